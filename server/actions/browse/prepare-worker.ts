import { workerData } from 'node:worker_threads';
import { Workspace } from '../../../data/workspace.js';
import { serveThread, type RequestContext } from '../../../pipeline/core/thread.js';
import { carryOut, type PreparationRequest } from './carry-out.js';

/** The buffers inside a result, which are handed over instead of copied. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  if (typeof value !== 'object' || value === null) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(buffersIn);
}

const handlers = {
  prepare(request: PreparationRequest, { transfer }: RequestContext): unknown {
    const workspace = new Workspace(workerData as string, { create: false });
    try {
      const result = carryOut(workspace, request);
      transfer([...new Set(buffersIn(result))]);
      return result;
    } finally {
      workspace.close();
    }
  },
};

export type PrepareHandlers = typeof handlers;
serveThread(handlers);
