import type { Comparison } from '../../../data/comparisons.js';
import type { SideInputs } from '../../../pipeline/fit/side-inputs.js';
import { ExecutorError, forEachConcurrently } from '../../../pipeline/core/executor.js';
import { ThreadExecutor } from '../../../pipeline/fit/distributed/thread-executor.js';
import type { ActionContext } from '../context.js';
import { comparisonName } from '../names.js';
import { recordJob } from '../record-job.js';
import type { MeaningChoice } from '../../../pipeline/embed/choice.js';
import { textsOf } from '../open-matrix.js';
import { openMeaning } from '../open-meaning.js';
import { Recorder } from './recorder.js';
import { trialsOf, type Trial } from './trials.js';

/** Does the fits that a comparison still lacks or that failed, one to a thread, and stores each result as it comes. */
export function runComparison(comparison: Comparison, context: ActionContext): Promise<void> {
  const title = context.workspace.corpora.get(comparison.corpus)!.name;
  const purpose = { kind: 'compare', title, comparison: comparisonName(comparison.id) } as const;
  return recordJob(context, purpose, (context) => fitWhatIsLacking(comparison, context));
}

async function fitWhatIsLacking(comparison: Comparison, context: ActionContext): Promise<void> {
  const { workspace, threads, progress } = context;
  workspace.write(() => workspace.comparisons.forgetFailures(comparison.id));
  const trials = trialsOf(comparison);
  const settled = new Set(
    workspace.comparisons.results(comparison.id).map(({ entry, k, seed }) => [entry, k, seed].join()),
  );
  const waiting = trials.filter(({ entry, k, config }) =>
    k.some((each) => !settled.has([entry, each, config.seed].join())),
  );
  if (waiting.length === 0) return;

  let done = trials.length - waiting.length;
  const shares = new Map<Trial, number>();
  // Progress is reported from threads' messages, where a throw would reach nobody.
  let interrupt: (error: unknown) => void;
  const interrupted = new Promise((_, reject) => (interrupt = reject));
  const advance = (trial: Trial, share: number) => {
    done += share - (shares.get(trial) ?? 0);
    shares.set(trial, share);
    try {
      progress('fitting', done / trials.length);
    } catch (error) {
      waiting.length = 0;
      interrupt(error);
    }
  };
  const withMeaning = waiting.filter(({ config }) => config.meaning);
  const found =
    withMeaning.length > 0 ? await storeMeaning(comparison, withMeaning[0].config.meaning!, context) : undefined;
  for (const { config } of withMeaning) config.meaning = found!.choice;
  const recorders = [
    new Recorder(workspace, comparison),
    ...(found ? [new Recorder(workspace, comparison, found)] : []),
  ];
  const own = new ThreadExecutor(threads);
  const executor = context.executor ?? own;
  const releases = recorders.map(({ methodInput }) => executor.keep(methodInput));

  // A trial holds its place until its result is stored, so that no more threads are busy than were allowed.
  const work = async (trial: Trial) => {
    const recorder = recorders[trial.config.meaning ? 1 : 0];
    const { methodInput } = recorder;
    advance(trial, 0);
    if (!recorder.reuse(trial)) {
      const started = performance.now();
      const attempt = async (sideInputs: SideInputs) => {
        const progress = (share: number) => advance(trial, share);
        return {
          sideInputs,
          fit: await executor.run('fit', { methodInput, sideInputs, config: trial.config }, { progress }),
        };
      };
      await recorder
        .sideInputsFor(trial)
        .then(attempt)
        .then(
          ({ fit, sideInputs }) => recorder.store(trial, fit, sideInputs, started),
          (error: Error) => {
            if (error instanceof ExecutorError) throw error;
            recorder.fail(trial, error.message);
          },
        );
    }
    advance(trial, 1);
  };
  try {
    await Promise.race([interrupted, forEachConcurrently(executor, waiting, work)]);
  } finally {
    waiting.length = 0;
    for (const release of releases) release();
    await own.close();
  }
}

async function storeMeaning(
  { corpus, matrix, columns, roles }: Comparison,
  choice: MeaningChoice,
  context: ActionContext,
) {
  const { workspace } = context;
  const terms = workspace.matrices.load(matrix);
  const texts = textsOf({ columns, roles, documents: workspace.corpora.documents(corpus, terms.counts.documents) });
  const found = await openMeaning(choice, { matrix, terms, texts }, context);
  workspace.write(() => found.save(matrix));
  return found;
}
