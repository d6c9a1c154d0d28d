import { z } from 'zod';
import { findRun, runName } from '../../actions/names.js';
import { edited, editRequest } from '../../schemas/edits.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

export const editRoutes = ({ workspace, editor }: Services): Route[] => [
  route({
    method: 'post',
    path: '/runs/:run/edits',
    summary: 'Correct a run, or undo or redo a correction.',
    body: editRequest,
    answer: edited,
    handle: ({ params, body: { revision, ...edit } }) =>
      editor.edit({ run: runName(findRun(workspace, params.run).id), revision, edit }),
  }),
  route({
    method: 'get',
    path: '/runs/:run/edits',
    summary: "A run's edits, in order. Asking also gets the server ready for the next.",
    answer: z.object({ edits: z.array(z.object({ summary: z.string(), undone: z.boolean() })) }),
    handle({ params }) {
      const { id, step } = findRun(workspace, params.run);
      editor.prepare(runName(id));
      return { edits: workspace.edits.summaries(id).map((summary, at) => ({ summary, undone: at >= step })) };
    },
  }),
];
