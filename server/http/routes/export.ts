import { startingWith } from '../../../pipeline/write/content.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import { exportRun } from '../../actions/export/export-run.js';
import { CSV_TYPE, EXPORT_FORMATS, FORMATS } from '../../actions/export/formats.js';
import { findRun } from '../../actions/names.js';
import { exportChoices, exportQuery } from '../../schemas/export.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

export const exportRoutes = ({ workspace }: Services): Route[] => [
  route({
    method: 'get',
    path: '/runs/:run/export',
    summary: 'A run, or a part of it, as a file',
    query: exportQuery,
    answer: 'file',
    async handle({ params, query }) {
      const { name, content } = await exportRun(workspace, findRun(workspace, params.run), query);
      const { type } = FORMATS[query.format];
      return { name, type, content: type === CSV_TYPE ? startingWith(BYTE_ORDER_MARK, content) : content };
    },
  }),
  route({
    method: 'get',
    path: '/runs/:run/export/choices',
    summary: 'The formats to export a run in',
    answer: exportChoices,
    handle: ({ params }) => {
      const { id, step } = findRun(workspace, params.run);
      const offered = EXPORT_FORMATS.filter((name) => name !== 'factors' || workspace.runs.hasFactors(id));
      const formats = offered.map((name) => {
        const { title, about, group, takes } = FORMATS[name];
        return { name, title, about, group, takes };
      });
      return { edited: step > 0, formats };
    },
  }),
];
