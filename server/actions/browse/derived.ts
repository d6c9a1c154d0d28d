// All that browsing holds in memory, whether it was read from the workspace or made.
import type { CodedColumn } from '../../../pipeline/browse/columns.js';
import { Mixer, type Centroid } from '../../../pipeline/browse/mix.js';
import { readingOrder } from '../../../pipeline/browse/order.js';
import type { DateColumn } from '../../../pipeline/browse/timeline.js';
import {
  addCentroids,
  ownProfilesIn,
  sumTopics,
  type LeadingTerms,
  type TopicSums,
} from '../../../pipeline/browse/topic-sums.js';
import { leavesAt, type ClauseLeaves } from '../../../pipeline/classify/themes/match-clauses.js';
import { themesAtCut } from '../../../pipeline/classify/themes/themes-at-cut.js';
import { loaded } from '../../../pipeline/core/sliced.js';
import type { Clause } from '../../../pipeline/search/query.js';
import { wordKeys } from '../../../pipeline/search/word-keys.js';
import { createAnalyser } from '../../../pipeline/text/analyser.js';
import { leavesOf, subtreeOf, type Branching } from '../../../pipeline/core/topic-tree.js';
import type { OpenRun } from '../open-run.js';
import { nearestInMeaning } from '../../../pipeline/search/by-meaning.js';
import { cosinesTo } from '../../../pipeline/vectors/similar.js';
import { keptClauseLeaves, keptColumn, keptDates, keptOrder, keptRanking, keptSums } from './kept-values.js';
import { prepare } from './prepare.js';
import { byMatrix, byRun, perTree, perWorkspace } from './remember.js';
import { StoredIndex } from './search-index.js';

const byVectors = ({ run }: OpenRun) => [run.matrix, run.config.meaning];

/** The numbers of a column with too many to list stay on disk. */
export const columnOf = perWorkspace(12, byRun, async (opened, name: string): Promise<CodedColumn> => {
  const { measured, ...column } = await keptColumn(opened, name).get();
  return { ...loaded<CodedColumn>(column), measured: measured && { ...measured, spread: measured.spread.subarray() } };
});
export const datesOf = perWorkspace(4, byRun, async (opened) => loaded<DateColumn>(await keptDates(opened).get()));
export const rankedColumnsOf = perWorkspace(16, byRun, (opened) => keptRanking(opened).get());

export const vectorsOf = perWorkspace(2, byVectors, (opened) => {
  if (opened.run.streamed) throw new Error('The matrix of a streamed run must stay on disk.');
  return prepare(opened, 'vectors');
});
const matrixOf = async (opened: OpenRun) => (opened.run.streamed ? undefined : (await vectorsOf(opened)).tfIdf);

export const indexOf = perWorkspace(
  4,
  byRun,
  ({ workspace, run, corpus, columns, roles, documents }) =>
    new StoredIndex({ workspace, run, corpus, columns, roles, documents }),
);

/** The share of the search index that is made. Asking starts it. */
export function indexedShare(opened: OpenRun): number {
  const index = indexOf(opened);
  // The search that needs it reports a failure.
  index.build().catch(() => {});
  return index.done;
}

export const languageOf = perWorkspace(4, byMatrix, ({ workspace, run }) => {
  const analysis = workspace.matrices.analysis(run.matrix);
  return { keys: wordKeys(analysis), analyser: createAnalyser(analysis) };
});

/** Per document: 1 if the query finds it. A page asks several things about one search. */
export const foundBy = perWorkspace(8, byRun, (opened, query: Clause[]) =>
  indexOf(opened).find(query, languageOf(opened).keys),
);

/** The documents that mean much the same as a query, nearest first. */
export const foundByMeaning = perWorkspace(8, byVectors, async (opened, query: string) => {
  const { queryVector } = await import('./by-meaning.js');
  const vector = await queryVector(opened, query);
  return nearestInMeaning(cosinesTo((await vectorsOf(opened)).meaning!, vector));
});

/** Up to this many documents are sorted sooner than a thread starts. */
const SORTED_AT_ONCE = 200_000;
export const orderOf = perTree('whole', async (opened) =>
  opened.documents.length <= SORTED_AT_ONCE ? readingOrder(opened.whole) : (await keptOrder(opened).get()).subarray(),
);

export const storedSums = (opened: OpenRun) => keptSums(opened, matrixOf);
export const leadingTermsOf = perTree('whole', async (opened) =>
  loaded<Map<number, LeadingTerms>>((await storedSums(opened).get()).leading),
);

/** For a tree other than the run's own, such as that of some of its documents. */
export async function sumsOver(
  opened: OpenRun,
  { topics, homes }: { topics: Branching[]; homes: Int32Array },
): Promise<TopicSums> {
  if (opened.run.streamed) return prepare(opened, 'topicSums', { topics, homes });
  const vectors = await vectorsOf(opened);
  return sumTopics(topics, ownProfilesIn(vectors.tfIdf, homes), vectors);
}

const clausesOf = perWorkspace(2, byMatrix, (opened) => prepare(opened, 'clauses'));
const clauseLeavesOf = perTree('whole', async (opened) => {
  if (opened.run.streamed) return loaded<ClauseLeaves>(await keptClauseLeaves(opened).get());
  const [{ tfIdf }, clauses] = await Promise.all([vectorsOf(opened), clausesOf(opened)]);
  return prepare(opened, 'clauseLeaves', { tree: opened.whole, matrix: tfIdf, clauses });
});
export const themesOf = perTree('tree', async (opened) => {
  const found = await clauseLeavesOf(opened);
  return themesAtCut(opened.tree, opened.whole.topics, (position) => leavesAt(found, position));
});

export const mixerOf = perTree('tree', async (opened) => {
  const { own, frequencies } = await storedSums(opened).get();
  const leaves = leavesOf(opened.tree.topics).map(({ id }) => id);
  const centroidOf = (leaf: number) => {
    const parts = Array.from(subtreeOf(opened.whole.topics, leaf), (id) => loaded<Centroid>(own.get(id)!));
    return addCentroids(parts, frequencies.length);
  };
  return new Mixer(leaves, new Map(leaves.map((leaf) => [leaf, centroidOf(leaf)])), frequencies.length);
});
