import { basename, isAbsolute } from 'node:path';
import type { MatrixSummary } from '../../data/matrices.js';
import type { Run } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import { scoreTree, unseenClasses } from '../../pipeline/evaluate/scores.js';
import { nodesOf } from '../../pipeline/core/public-form.js';
import { runName } from './names.js';
import { openRun, type OpenRun } from './open-run.js';
import type { CorpusReport, RunReport } from '../schemas/runs.js';

/** `classes` is the class column, if the caller has read it already. */
export function reportRun(workspace: Workspace, run: Run, cut?: number, classes?: Iterable<string>): RunReport {
  const opened = openRun(workspace, run, cut);
  const nodes = nodesOf(opened.tree);
  const { objective, form, noise, seen } = workspace.runs.own(run.id);
  const summaries = workspace.edits.summaries(run.id);
  const matrix = workspace.matrices.get(run.matrix)!;
  const { wordings = {}, questions = [] } = workspace.corpora.get(run.corpus)!;
  const { method, seed, options } = run.config;
  return {
    run: runName(run.id),
    method,
    seed,
    options,
    meaning: reportMeaning(workspace, run),
    themes: Boolean(run.config.themes),
    // A document with no terms has a topic if it has a meaning.
    corpus: { ...reportCorpus(workspace, matrix), empty: matrix.documents - opened.whole.topics[0].size },
    stopWords: matrix.settings.options.stopWords,
    keepWords: matrix.settings.options.keepWords ?? [],
    keepNonAnswers: Boolean(matrix.settings.options.keepNonAnswers),
    columns: run.columns,
    roles: run.roles,
    wordings,
    questions,
    nodes,
    outliers: nodes.reduce((sum, { outliers }) => sum + outliers, 0),
    scores: isAsFitted(opened)
      ? run.scores
      : scoreTree(opened.tree, unseenClasses(classes ?? classCells(opened), seen)),
    labelled: seen?.length ?? null,
    objective: objective ?? null,
    form: form ?? null,
    noise: noise?.meaning ?? null,
    seconds: run.seconds,
    stopped: run.stopped,
    streamed: run.streamed ?? null,
    warnings: run.warnings,
    cures: run.cures,
    revision: run.revision,
    edits: { made: run.step, undo: summaries[run.step - 1] ?? null, redo: summaries[run.step] ?? null },
    banned: opened.whole.banned ?? [],
  };
}

export function reportMeaning({ meanings }: Workspace, { matrix, config: { meaning } }: Run): RunReport['meaning'] {
  if (!meaning) return null;
  const { encoder, vectors } = meaning;
  // Reports are passed on, and should not show the user's folders.
  const shown = (name?: string) => (name === undefined ? null : isAbsolute(name) ? basename(name) : name);
  return { encoder: shown(encoder), vectors: shown(vectors), ...meanings.counts(matrix, meaning) };
}

export const isAsFitted = ({ run, tree, whole }: OpenRun): boolean => run.step === 0 && tree === whole;

export function reportCorpus(
  workspace: Workspace,
  { corpus, documents, empty, nonAnswers, terms }: MatrixSummary,
): CorpusReport {
  return { name: workspace.corpora.get(corpus)!.name, documents, empty, nonAnswers, terms };
}

export function classesOf({ columns, roles, documents }: Pick<OpenRun, 'columns' | 'roles' | 'documents'>) {
  return roles.label === undefined ? undefined : documents.column(columns.indexOf(roles.label));
}

const classCells = ({ columns, roles, documents }: OpenRun) =>
  roles.label === undefined ? undefined : documents.cells(columns.indexOf(roles.label));
