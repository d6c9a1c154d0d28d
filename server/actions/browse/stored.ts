import { corpusRemoved } from '../../../data/errors.js';
import { nonAnswersOf } from '../non-answers.js';
import type { OpenRun } from '../open-run.js';
import type { Browsable } from '../../query/browsable.js';
import {
  columnOf,
  datesOf,
  foundBy,
  foundByMeaning,
  languageOf,
  orderOf,
  rankedColumnsOf,
  themesOf,
  vectorsOf,
} from './derived.js';
import { mixesOf } from './mixes.js';
import { streamedAccess } from './streamed.js';

export function cellsAt({ documents }: OpenRun, position: number): string[] {
  const cells = documents.at(position);
  if (!cells) throw corpusRemoved();
  return cells;
}

export const browsable = (opened: OpenRun): Browsable => ({
  columns: opened.columns,
  roles: opened.roles,
  wordings: opened.corpus.wordings,
  tree: opened.tree,
  whole: opened.whole,
  cellsAt: (position) => cellsAt(opened, position),
  rowOf: (position) => position,
  order: () => orderOf(opened),
  nonAnswers: () => nonAnswersOf(opened),
  keys: () => languageOf(opened).keys,
  found: (query) => foundBy(opened, query),
  about: (query) => foundByMeaning(opened, query),
  column: (name) => columnOf(opened, name),
  dates: () => datesOf(opened),
  rankedColumns: () => rankedColumnsOf(opened),
  vectors: () => vectorsOf(opened),
  themes: opened.run.config.themes ? () => themesOf(opened) : undefined,
  mixOf: async (position) => (await mixesOf(opened))(position),
  streamed: opened.run.streamed && streamedAccess(opened),
});

/** One of the answers, as an action on a run in the workspace. */
export const onStored =
  <Rest extends unknown[], Answer>(answer: (run: Browsable, ...rest: Rest) => Answer) =>
  (opened: OpenRun, ...rest: Rest): Answer =>
    answer(browsable(opened), ...rest);
