import type { Run, RunDetails } from '../../data/runs.js';
import type { Warned } from '../../pipeline/core/cure.js';
import type { TopicTree } from '../../pipeline/core/topic-tree.js';
import type { FitConfig } from '../../pipeline/fit/fit-config.js';
import type { FittedTopics } from '../../pipeline/fit/fit-topics.js';
import type { OpenCorpus } from './open-corpus.js';
import type { JobContext } from './record-job.js';
import { detailsOf, secondsOf } from './store-run.js';
import { curesOf, skipWarnings } from './understood.js';

interface Made extends Pick<RunDetails, 'streamed'> {
  config: FitConfig;
  fitted: FittedTopics;
  /** What counting and encoding the texts warned of. */
  text: Warned;
  /** What an earlier run's edits became on the new tree. */
  carried?: { warnings: string[]; edit?: { summary: string; tree: TopicTree } };
  /** By `performance.now`. */
  started: number;
}

/** Scores a fit and gathers its warnings, so that the write, which calls `store` with the matrix's id, is short. */
export function newRun(corpus: OpenCorpus, made: Made, context: JobContext) {
  const { config, fitted, text, carried, started, streamed } = made;
  const { workspace, threads } = context;
  const warnings = [corpus.warnings, text.warnings, skipWarnings(corpus), fitted.warnings, carried?.warnings ?? []];
  const warned = { ...fitted, warnings: warnings.flat(), cures: curesOf(corpus, text) };
  const details = { ...detailsOf(corpus, warned, { config, threads }), ...(streamed && { streamed }) };
  const store = (matrix: number): Run => {
    const added = workspace.runs.add(matrix, { ...details, seconds: secondsOf(fitted, started) }, fitted);
    if (carried?.edit) workspace.edits.add(added, carried.edit.summary, fitted.tree, carried.edit.tree);
    context.finishJob();
    return workspace.runs.get(added.id)!;
  };
  return { leaves: details.leaves, store };
}
