import { newJobId, type Purpose } from '../../data/jobs.js';
import type { Progress } from '../../pipeline/core/progress.js';
import type { ActionContext } from './context.js';
import { nameFromPath } from './names.js';
import type { CorpusRequest } from './open-corpus.js';

const RETRY_EVERY_MS = 100;

export interface JobContext extends ActionContext {
  /** Call inside the write that stores the result, so that no kill can come between the two. */
  finishJob: () => void;
}

/** Does long work with a record of it in the workspace, which stays only if the process is ended meanwhile. */
export async function recordJob<Result>(
  context: ActionContext,
  purpose: Purpose,
  work: (context: JobContext) => Promise<Result>,
): Promise<Result> {
  const { jobs } = context.workspace;
  const { id = newJobId(), ...origin } = context.job ?? {};
  const record = { id, purpose, origin, started: new Date().toISOString() };
  const tries = keepTrying(() => jobs.begin(record));
  const progress: Progress = (stage, fraction) => {
    tries.tryIfDue();
    context.progress(stage, fraction);
  };
  const finishJob = () => {
    tries.stop();
    jobs.finish(record);
  };

  let done = false;
  try {
    const result = await work({ ...context, progress, finishJob });
    done = true;
    return result;
  } finally {
    tries.stop();
    jobs.end(record, { done });
  }
}

/** Tries now, and again until it succeeds: on a timer while the process waits, and on `tryIfDue` while it computes. */
function keepTrying(attempt: () => boolean) {
  let due = 0;
  let timer: NodeJS.Timeout | undefined;
  const stop = () => {
    clearTimeout(timer);
    due = Infinity;
  };
  const tryNow = () => {
    stop();
    if (attempt()) return;
    due = performance.now() + RETRY_EVERY_MS;
    timer = setTimeout(tryNow, RETRY_EVERY_MS).unref();
  };
  tryNow();
  return { stop, tryIfDue: () => void (performance.now() >= due && tryNow()) };
}

export const titleOf = (request: CorpusRequest): string =>
  'corpus' in request ? request.corpus : (request.name ?? nameFromPath(request.paths[0]));
