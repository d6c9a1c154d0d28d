import { curesAmong } from '../../pipeline/core/cure.js';
import type { Run, RunDetails } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import { codeVersion } from '../../pipeline/core/code-version.js';
import { scoreTree, unseenClasses } from '../../pipeline/evaluate/scores.js';
import type { FittedTopics } from '../../pipeline/fit/fit-topics.js';
import type { FitConfig } from '../../pipeline/fit/fit-config.js';
import { leavesOf } from '../../pipeline/core/topic-tree.js';
import type { OpenCorpus } from './open-corpus.js';

type CorpusRows = Pick<OpenCorpus, 'columns' | 'roles' | 'documents'>;

/** The latest run by this very code of this method, options and seed on this matrix, with the columns in the same roles. */
export function findSameRun(
  workspace: Workspace,
  matrix: { id: number; corpus: number },
  { config, roles }: Pick<Run, 'config' | 'roles'>,
): Run | undefined {
  const keyOf = (config: FitConfig, roles: Run['roles']) => JSON.stringify([config, Object.entries(roles).sort()]);
  const wanted = keyOf(config, roles);
  const code = codeVersion();
  return workspace.runs
    .of(matrix.corpus)
    .find((run) => run.matrix === matrix.id && run.code === code && keyOf(run.config, run.roles) === wanted);
}

export function detailsOf(
  corpus: CorpusRows,
  { tree, own, stopped, warnings, cures }: FittedTopics,
  made: { config: FitConfig; threads: number },
): Omit<RunDetails, 'seconds'> {
  const { label } = corpus.roles;
  const classes = label === undefined ? undefined : corpus.documents.cells(corpus.columns.indexOf(label));
  return {
    config: made.config,
    code: codeVersion(),
    columns: corpus.columns,
    roles: corpus.roles,
    threads: made.threads,
    leaves: leavesOf(tree.topics).length,
    scores: scoreTree(tree, unseenClasses(classes, own.seen)),
    stopped,
    warnings,
    cures: curesAmong(warnings, cures),
  };
}

/** `started` is when the work on this run began, by `performance.now`. */
export const secondsOf = (fitted: FittedTopics, started: number): RunDetails['seconds'] => ({
  fit: fitted.seconds,
  total: (performance.now() - started) / 1000,
});
