import type { Comparison } from '../../../data/comparisons.js';
import { FitThread } from '../../../pipeline/fit-thread.js';
import type { Hints } from '../../../pipeline/hints/hints.js';
import type { ActionContext } from '../context.js';
import { Recorder } from './recorder.js';
import { trialsOf, type Trial } from './trials.js';

/** Does the fits that a comparison still lacks or that failed, one to a thread, and stores each result as it comes. */
export async function runComparison(comparison: Comparison, context: ActionContext): Promise<void> {
  const { workspace, threads, progress } = context;
  workspace.write(() => workspace.comparisons.forgetFailures(comparison.id));
  const trials = trialsOf(comparison);
  const settled = new Set(
    workspace.comparisons.results(comparison.id).map(({ entry, k, seed }) => [entry, k, seed].join()),
  );
  const waiting = trials.filter(({ entry, k, recipe }) =>
    k.some((each) => !settled.has([entry, each, recipe.seed].join())),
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
  const recorder = new Recorder(workspace, comparison);
  const lanes = waiting.slice(0, threads).map(() => new FitThread(recorder.evidence));

  // A lane rests while its result is stored, so that no more threads are busy than there are lanes.
  const work = async (lane: FitThread) => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const trial = next;
      advance(trial, 0);
      if (!recorder.reuse(trial)) {
        const started = performance.now();
        const attempt = async (hints: Hints) => {
          return { hints, fit: await lane.run({ recipe: trial.recipe, hints }, (share) => advance(trial, share)) };
        };
        await recorder
          .hintsFor(trial)
          .then(attempt)
          .then(
            ({ fit, hints }) => recorder.store(trial, fit, hints, started),
            (error: Error) => recorder.fail(trial, error.message),
          );
      }
      advance(trial, 1);
    }
  };
  try {
    await Promise.race([interrupted, Promise.all(lanes.map(work))]);
  } finally {
    waiting.length = 0;
    await Promise.all(lanes.map((lane) => lane.close()));
  }
}
