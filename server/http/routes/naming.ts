import type { Run } from '../../../data/runs.js';
import { findRun } from '../../actions/names.js';
import { namingRequest, namingStatus } from '../../schemas/naming.js';
import { route, type Route } from '../route.js';
import type { Services } from '../services.js';

const path = '/runs/:run/naming';

export function namingRoutes({ workspace, namer }: Services): Route[] {
  const statusAfter = (name: string, act?: (run: Run) => void) => {
    const run = findRun(workspace, name);
    act?.(run);
    return namer.status(run);
  };
  return [
    route({
      method: 'get',
      path,
      summary: 'What naming a run with a chat model would send, and how far it is.',
      answer: namingStatus,
      handle: ({ params }) => statusAfter(params.run),
    }),
    route({
      method: 'post',
      path,
      summary: 'Start naming a run with the chat model that the server was started with.',
      body: namingRequest,
      answer: namingStatus,
      handle: ({ params, body }) => statusAfter(params.run, (run) => namer.start(run, body.revision)),
    }),
    route({
      method: 'delete',
      path,
      summary: 'Stop naming a run, which then keeps its names.',
      answer: namingStatus,
      handle: ({ params }) => statusAfter(params.run, (run) => namer.stop(run)),
    }),
  ];
}
