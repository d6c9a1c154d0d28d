import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { Thread } from '../../../pipeline/core/thread.js';
import { openRun } from '../open-run.js';
import type { ClassifyHandlers } from './classify-worker.js';
import { modelOf, readingOf, type RunModel } from './run-model.js';

/** A smaller run's model is made before a thread could have started. */
const FEWEST_DOCUMENTS_FOR_THREAD = 10_000;
/** What a thread takes, in MB, with its copy of the model and the words that it has met. */
const THREAD_MEMORY = 300;

export interface RunChoice {
  run: Run;
  cut?: number;
}

/** A model that may still be in the making, while the documents are read. */
export interface ModelSource extends Pick<RunModel, 'reading'> {
  model: Promise<RunModel>;
  /** The thread that makes it, and can go on to classify with it. */
  thread?: Thread<ClassifyHandlers>;
  mostThreads: number;
  close(this: void): Promise<unknown>;
}

export const startClassifyThread = (): Thread<ClassifyHandlers> =>
  new Thread(builtFile('server/actions/classify/classify-worker.js'));

/** How many threads can classify within a run's budget. */
export const mostThreadsFor = ({ streamed }: Pick<Run, 'streamed'>): number =>
  streamed ? Math.max(1, Math.floor(streamed.memory / THREAD_MEMORY)) : Infinity;

export const readyModel = (model: RunModel, mostThreads = Infinity): ModelSource => ({
  reading: model.reading,
  model: Promise.resolve(model),
  mostThreads,
  close: () => Promise.resolve(),
});

export function modelFromRun(workspace: Workspace, { run, cut }: RunChoice, threads: number): ModelSource {
  const mostThreads = mostThreadsFor(run);
  const isLarge = workspace.matrices.get(run.matrix)!.documents >= FEWEST_DOCUMENTS_FOR_THREAD;
  if (!isLarge || Math.min(threads, mostThreads) === 1)
    return readyModel(modelOf(openRun(workspace, run, cut)), mostThreads);
  const reading = readingOf(workspace, run);
  const thread = startClassifyThread();
  const model = thread.request('makeModel', { file: workspace.file, run, cut });
  // A thread that is stopped inside SQLite can take the process down.
  const stop = () => thread.stop();
  return { reading, model, thread, mostThreads, close: () => model.then(stop, stop) };
}
