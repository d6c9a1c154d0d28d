// All that browsing remembers. Ids are never reused and a corpus only grows, so no key below can go stale.
import type { Workspace } from '../../../data/workspace.js';
import { Mixer } from '../../../pipeline/browse/mix.js';
import { readingOrder } from '../../../pipeline/browse/order.js';
import { leavesAt } from '../../../pipeline/classify/themes/match-clauses.js';
import { themesAtCut } from '../../../pipeline/classify/themes/themes-at-cut.js';
import { findInParts } from '../../../pipeline/search/find.js';
import type { Clause } from '../../../pipeline/search/query.js';
import { wordKeys } from '../../../pipeline/search/word-keys.js';
import { createAnalyser } from '../../../pipeline/text/analyser.js';
import { leavesOf, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import type { OpenRun } from '../open-run.js';
import { lruCachePerOwner } from '../../query/lru-cache.js';
import { columnNumber } from '../../query/browsable.js';
import { nearestInMeaning } from '../../../pipeline/search/by-meaning.js';
import { cosinesTo } from '../../../pipeline/vectors/similar.js';
import { prepare } from './prepare.js';
import { startIndexing } from './search-index.js';

/** Remembers up to `capacity` results of `make` for each workspace, by what `keyOf` says that they depend on. */
function perWorkspace<Value, Rest extends unknown[]>(
  capacity: number,
  keyOf: (opened: OpenRun) => unknown,
  make: (opened: OpenRun, ...rest: Rest) => Value,
) {
  const remember = lruCachePerOwner<Workspace, Value>(capacity);
  return (opened: OpenRun, ...rest: Rest) =>
    remember(opened.workspace, JSON.stringify([keyOf(opened), rest]), () => make(opened, ...rest));
}

const byRows = ({ run, documents, columns, roles }: OpenRun) => [run.corpus, documents.length, columns, roles];
const byMatrix = ({ run }: OpenRun) => run.matrix;
const byVectors = ({ run }: OpenRun) => [run.matrix, run.config.meaning];
const byTexts = ({ run, roles }: OpenRun) => [run.matrix, roles.title];

export const columnOf = perWorkspace(12, byRows, (opened, name: string) =>
  prepare(opened, 'column', columnNumber(opened.columns, name)),
);
export const datesOf = perWorkspace(4, byRows, (opened) => prepare(opened, 'dates'));
export const rankedColumnsOf = perWorkspace(16, byRows, (opened) => prepare(opened, 'rankedColumns'));
export const vectorsOf = perWorkspace(2, byVectors, (opened) => prepare(opened, 'vectors'));

/** How far each index has got, by the promise of it. */
const progress = new WeakMap<object, () => number>();

export const indexOf = perWorkspace(2, byTexts, (opened) => {
  const { parts, done } = startIndexing(opened);
  progress.set(parts, done);
  return parts;
});

/** The share of the search index that is made. Asking starts it. */
export const indexedShare = (opened: OpenRun): number => progress.get(indexOf(opened))!();

export const languageOf = perWorkspace(4, byMatrix, ({ workspace, run }) => {
  const analysis = workspace.matrices.analysis(run.matrix);
  return { keys: wordKeys(analysis), analyser: createAnalyser(analysis) };
});

/** Per document: 1 if the query finds it. A page asks several things about one search. */
export const foundBy = perWorkspace(8, byTexts, async (opened, query: Clause[]) =>
  findInParts(await indexOf(opened), query, languageOf(opened).keys),
);

/** The documents that mean much the same as a query, nearest first. */
export const foundByMeaning = perWorkspace(8, byVectors, async (opened, query: string) => {
  const { queryVector } = await import('./by-meaning.js');
  const [vector, { meaning }] = await Promise.all([queryVector(opened, query), vectorsOf(opened)]);
  return nearestInMeaning(cosinesTo(meaning!, vector));
});

/** Remembers the result of `make` for as long as the tree that it depends on is in use. */
function perTree<Value>(which: 'whole' | 'tree', make: (opened: OpenRun) => Value) {
  const remember = lruCachePerOwner<TopicTree, Value>(1);
  return (opened: OpenRun) => remember(opened[which], '', () => make(opened));
}

// A topic has the same documents at every cut, so these two serve all cuts.
export const orderOf = perTree('whole', ({ whole }) => readingOrder(whole));
export const profilesOf = perTree('whole', async (opened) => {
  const { topics, homes } = opened.whole;
  return prepare(opened, 'profiles', { matrix: (await vectorsOf(opened)).tfIdf, topics, homes });
});

const clausesOf = perWorkspace(2, byMatrix, (opened) => prepare(opened, 'clauses'));
const clauseLeavesOf = perTree('whole', async (opened) => {
  const [{ tfIdf }, clauses] = await Promise.all([vectorsOf(opened), clausesOf(opened)]);
  return prepare(opened, 'clauseLeaves', { tree: opened.whole, matrix: tfIdf, clauses });
});
export const themesOf = perTree('tree', async (opened) => {
  const found = await clauseLeavesOf(opened);
  return themesAtCut(opened.tree, opened.whole.topics, (position) => leavesAt(found, position));
});

export const mixerOf = perTree('tree', async (opened) => {
  const leaves = leavesOf(opened.tree.topics).map(({ id }) => id);
  return new Mixer(leaves, await profilesOf(opened), (await vectorsOf(opened)).tfIdf.terms);
});
