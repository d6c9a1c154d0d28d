import type { JobKind } from '../../core/executor.js';
import { serveThread, type RequestContext } from '../../core/thread.js';
import { JOBS } from './jobs.js';

export interface ThreadJob {
  kind: JobKind;
  input: unknown;
  threads: number;
}

const handlers = {
  run: ({ kind, input, threads }: ThreadJob, { progress }: RequestContext): unknown =>
    JOBS[kind](input as never, { threads, progress }),
};

export type JobHandlers = typeof handlers;
serveThread(handlers);
