import { basename, resolve } from 'node:path';
import type { Comparison } from '../../data/comparisons.js';
import type { Corpus } from '../../data/corpora.js';
import type { Run } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import { InputError } from '../../pipeline/core/errors.js';
import { STANDARD_INPUT } from '../../pipeline/read/files.js';
import { NotFoundError } from '../user-errors.js';

const RUN_NAME = /^run-(\d+)$/;
const COMPARISON_NAME = /^comparison-(\d+)$/;
const LONGEST_NAME = 100;

export const runName = (id: number): string => `run-${id}`;
export const isRunName = (name: string): boolean => RUN_NAME.test(name);
export const comparisonName = (id: number): string => `comparison-${id}`;
export const isComparisonName = (name: string): boolean => COMPARISON_NAME.test(name);
const isReserved = (name: string) => isRunName(name) || isComparisonName(name);

/** People type the file's name for the corpus that was read from it. */
function whereToLook(workspace: Workspace, name: string): string {
  const meant = name && workspace.corpora.named(nameFromPath(name));
  return meant ? `Did you mean the corpus "${meant.name}"?` : '"topictree list" shows what the workspace holds.';
}

/** A run by its name; a corpus's name stands for its latest run. */
export function findRun(workspace: Workspace, name: string): Run {
  const corpus = workspace.corpora.named(name);
  const run = corpus ? workspace.runs.of(corpus.id)[0] : workspace.runs.get(Number(RUN_NAME.exec(name)?.[1] ?? 0));
  if (run) return run;
  if (corpus) throw new NotFoundError(`The corpus "${name}" has no run yet. Make one with "topictree run".`);
  throw new NotFoundError(`There is no run "${name}". ${whereToLook(workspace, name)}`);
}

export function findCorpus(workspace: Workspace, name: string): Corpus {
  const corpus = workspace.corpora.named(name);
  if (corpus) return corpus;
  throw new NotFoundError(`There is no corpus "${name}". ${whereToLook(workspace, name)}`);
}

export function findComparison(workspace: Workspace, name: string): Comparison {
  const comparison = workspace.comparisons.get(Number(COMPARISON_NAME.exec(name)?.[1] ?? 0));
  if (comparison) return comparison;
  throw new NotFoundError(`There is no comparison "${name}". "topictree list" shows what the workspace holds.`);
}

export function checkCorpusName(name: string): void {
  const usable = /[^.\s]/.test(name) && name.length <= LONGEST_NAME && !/\p{Cc}/u.test(name);
  if (!usable) throw new InputError(`A corpus's name needs 1 to ${LONGEST_NAME} printable characters. Choose another.`);
  if (isReserved(name))
    throw new InputError(`"${name}" is the form that the names of runs or comparisons have. Choose another name.`);
}

/** A name for a corpus read from this path: the file's, less its endings. */
export function nameFromPath(path: string): string {
  if (path === STANDARD_INPUT) return 'stdin';
  const stem = basename(resolve(path)).replace(/(?<=.)(\.[a-z]\w{0,6})?(\.gz)?$/i, '');
  const name = stem
    .normalize()
    .replace(/\p{Cc}/gu, ' ')
    .trim()
    .slice(0, LONGEST_NAME - 10);
  return !/[^.]/.test(name) || isReserved(name) ? `corpus${name && `-${name}`}` : name;
}

export function freeCorpusName(workspace: Workspace, wanted: string): string {
  const stem = isReserved(`${wanted}-2`) ? `corpus-${wanted}` : wanted;
  let name = wanted;
  for (let number = 2; workspace.corpora.named(name); number++) name = `${stem}-${number}`;
  return name;
}
