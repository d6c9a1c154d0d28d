import { z } from 'zod';
import { tabulateClasses } from '../../actions/versus/class-table.js';
import { listVersusDocuments } from '../../actions/versus/documents.js';
import { showVersus } from '../../actions/versus/versus.js';
import { cut } from '../../schemas/browse.js';
import * as schemas from '../../schemas/versus.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

export const versusRoutes = ({ workspace }: Services): Route[] => [
  route({
    method: 'get',
    path: '/versus',
    summary: 'How documents flow between the topics of two runs, as they were fitted',
    query: schemas.versusQuery,
    answer: schemas.versus,
    handle: ({ query }) => showVersus(workspace, query),
  }),
  route({
    method: 'get',
    path: '/versus/documents',
    summary: 'A page of the documents on which two runs disagree, or that two of their topics share',
    query: schemas.versusDocumentsQuery,
    answer: schemas.versusDocuments,
    handle: ({ query }) => listVersusDocuments(workspace, query),
  }),
  route({
    method: 'get',
    path: '/runs/:run/classes',
    summary: "A run's documents by topic and class, as it was fitted",
    query: z.object({ cut }),
    answer: schemas.classTable,
    handle: ({ params, query }) => tabulateClasses(workspace, params.run, query.cut),
  }),
];
