import { z } from 'zod';
import type { Workspace } from '../../../data/workspace.js';
import { breakDown, countMatches, listFacets, traceOverTime } from '../../actions/browse/counts.js';
import { indexedShare } from '../../actions/browse/derived.js';
import { listDocuments, listPositions, showDocument } from '../../actions/browse/documents.js';
import { findInsights } from '../../actions/browse/insights.js';
import { warmUp } from '../../actions/browse/make-ready.js';
import { offerFor } from '../../actions/browse/offer.js';
import { showOwnDocuments } from '../../actions/browse/own.js';
import { detachPreparations } from '../../actions/browse/prepare.js';
import { showTopic } from '../../actions/browse/topic.js';
import { showTree } from '../../actions/browse/tree.js';
import { findRun } from '../../actions/names.js';
import { openRun } from '../../actions/open-run.js';
import * as schemas from '../../schemas/browse.js';
import { insights, insightsQuery } from '../../schemas/insights.js';
import { meaningOffer } from '../../schemas/jobs.js';
import { runReport } from '../../schemas/runs.js';
import { route, type Route } from '../route.js';

const { cut, filter, paging, scope } = schemas;

/** Everything that the page asks about a run. */
export function browseRoutes(workspace: Workspace): Route[] {
  detachPreparations(workspace);
  const open = (params: Record<string, string>, cut?: number) =>
    openRun(workspace, findRun(workspace, params.run), cut);
  return [
    route({
      method: 'get',
      path: '/runs/:run',
      summary: 'A run and its tree',
      query: z.object({ cut }),
      answer: runReport,
      handle({ params, query }) {
        const opened = open(params, query.cut);
        warmUp(opened);
        return showTree(opened, query.cut);
      },
    }),
    route({
      method: 'get',
      path: '/runs/:run/meaning',
      summary: 'What a refit with meaning would cost, and whether it is recommended',
      answer: z.object({ offer: meaningOffer.nullable().describe('Null if the run has no texts, or is streamed.') }),
      handle: ({ params }) => ({ offer: offerFor(open(params)) }),
    }),
    route({
      method: 'get',
      path: '/runs/:run/topics/:topic',
      summary: "A topic's terms and typical sentences",
      query: filter,
      answer: schemas.topicDetail,
      handle: ({ params, query }) => showTopic(open(params), params.topic, query),
    }),
    route({
      method: 'get',
      path: '/runs/:run/topics/:topic/own',
      summary: 'The documents of a topic that the method singles out, if it does',
      answer: schemas.ownDocuments,
      handle: ({ params }) => showOwnDocuments(open(params), params.topic),
    }),
    route({
      method: 'get',
      path: '/runs/:run/documents',
      summary: 'A page of documents, best first',
      query: scope.extend(paging.shape),
      answer: schemas.documentPage,
      handle: ({ params, query }) => listDocuments(open(params, query.cut), query, query),
    }),
    route({
      method: 'get',
      path: '/runs/:run/positions',
      summary: 'The positions of all of some documents but the empty ones, for an edit',
      query: scope,
      answer: schemas.positionList,
      handle: ({ params, query }) => listPositions(open(params, query.cut), query),
    }),
    route({
      method: 'get',
      path: '/runs/:run/documents/:position',
      summary: 'A document, with its mix of topics and similar documents',
      query: z.object({ q: filter.shape.q, match: filter.shape.match, cut }),
      answer: schemas.documentDetail,
      handle: ({ params, query }) =>
        showDocument(
          open(params, query.cut),
          /^\d+$/.test(params.position) ? Number(params.position) : NaN,
          query.q,
          query.match,
        ),
    }),
    route({
      method: 'get',
      path: '/runs/:run/matches',
      summary: "Where in the tree a filter's documents fall",
      query: filter.extend({ cut }),
      answer: schemas.matches,
      handle: ({ params, query }) => countMatches(open(params, query.cut), query),
    }),
    route({
      method: 'get',
      path: '/runs/:run/search-index',
      summary: 'How far the search index has got. A search waits for it.',
      answer: schemas.searchIndex,
      handle: ({ params }) => ({ progress: indexedShare(open(params)) }),
    }),
    route({
      method: 'get',
      path: '/runs/:run/facets',
      summary: 'The columns and dates to filter by',
      answer: schemas.facets,
      handle: ({ params }) => listFacets(open(params)),
    }),
    route({
      method: 'get',
      path: '/runs/:run/breakdown',
      summary: "A column's values among some documents, beside the whole corpus",
      query: scope.extend({
        by: z.string().describe('The column to group by.'),
        grouped: schemas.grouped,
        ...paging.shape,
      }),
      answer: schemas.breakdown,
      handle: ({ params, query }) => breakDown(open(params, query.cut), query, query.by, query, query.grouped),
    }),
    route({
      method: 'get',
      path: '/runs/:run/insights',
      summary: "Every topic's share, trend, mean score, segments and quotes",
      query: insightsQuery,
      answer: insights,
      handle: ({ params, query }) => findInsights(open(params, query.cut), query),
    }),
    route({
      method: 'get',
      path: '/runs/:run/timeline',
      summary: 'Some documents by calendar period, beside the whole corpus',
      query: scope.extend({ period: z.string().optional().describe('If absent or unsuitable, one is chosen.') }),
      answer: schemas.timeline,
      handle: ({ params, query }) => traceOverTime(open(params, query.cut), query, query.period),
    }),
  ];
}
