// The slow work behind browsing. Each takes and gives plain data, and only reads the workspace.
import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { codeColumn } from '../../../pipeline/browse/columns.js';
import { codeLargeColumn } from '../../../pipeline/browse/large-column.js';
import { readingOrder } from '../../../pipeline/browse/order.js';
import { selectCells } from '../../../pipeline/browse/select-values.js';
import { ownProfilesInShards, weighed } from '../../../pipeline/browse/sharded-vectors.js';
import { ownProfilesIn, sumTopics } from '../../../pipeline/browse/topic-sums.js';
import { clauseVectors, type ClauseVectors } from '../../../pipeline/classify/themes/clause-vectors.js';
import { matchClauses, type Placed } from '../../../pipeline/classify/themes/match-clauses.js';
import { buildIndex } from '../../../pipeline/search/build-index.js';
import { kernelWords } from '../../../pipeline/search/kernel-words.js';
import { wordKeys } from '../../../pipeline/search/word-keys.js';
import { rankColumns } from '../../../pipeline/browse/rank-columns.js';
import { dateColumn } from '../../../pipeline/browse/timeline.js';
import { inverseFrequenciesOf, selectFromShards } from '../../../pipeline/core/sharded-matrix.js';
import type { SparseMatrix } from '../../../pipeline/core/sparse-matrix.js';
import { parseDate } from '../../../pipeline/read/dates.js';
import { cellReader, roleValues } from '../../../pipeline/read/roles.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import type { Branching, TopicTree } from '../../../pipeline/core/topic-tree.js';
import { withTypes } from '../../query/groups.js';
import { meaningOfRun } from '../open-meaning.js';
import { limitsOf } from './limits.js';
import { matchClausesInBatches } from './streamed-themes.js';

/** A run, and the number of documents that it covers. */
export interface RunExtent {
  run: Run;
  length: number;
}

/** A range of documents to index. How far that has got, from 0 to 1, is written to `done`, in shared memory. */
export interface IndexRange {
  from: number;
  to: number;
  done: Float32Array;
}

/** Roughly the share of an index's time that goes on the texts. The rest goes on the words' keys. */
const READING_SHARE = 0.6;

const cellsOf = (workspace: Workspace, { run, length }: RunExtent, at: number) =>
  workspace.corpora.documents(run.corpus, length).cells(at);

export const PREPARATIONS = {
  column(workspace: Workspace, source: RunExtent, at: number) {
    const { run, length } = source;
    const read = () => workspace.corpora.range(run.corpus, 0, length).column(at);
    if (!run.streamed) return codeColumn(read(), (cell) => cell);
    const documents = workspace.corpora.documents(run.corpus, length);
    return codeLargeColumn({ length, at: (position) => documents.at(position)?.[at] ?? '', [Symbol.iterator]: read });
  },

  cellsWith: (workspace: Workspace, source: RunExtent, wanted: { at: number; texts: string[]; isList: boolean }) =>
    selectCells(cellsOf(workspace, source, wanted.at), source.length, wanted.texts, wanted.isList),

  dates(workspace: Workspace, source: RunExtent) {
    const { columns, roles } = source.run;
    if (roles.date === undefined) return dateColumn(codeColumn(new Uint8Array(source.length), () => ''));
    const cells = roleValues(roles, 'date', (name) => cellsOf(workspace, source, columns.indexOf(name)));
    return dateColumn(codeColumn(cells, (cell) => parseDate(cell, roles.dateOrder) ?? ''));
  },

  rankedColumns(workspace: Workspace, { run, length }: RunExtent) {
    const documents = workspace.corpora.documents(run.corpus, length);
    return withTypes(rankColumns(documents, run.columns, run.roles), run.columns, documents);
  },

  index(workspace: Workspace, { run }: RunExtent, { from, to, done }: IndexRange) {
    const { title, body } = cellReader(run.columns, run.roles);
    function* texts() {
      let read = 0;
      for (const cells of workspace.corpora.range(run.corpus, from, to).rows()) {
        yield [title(cells), body(cells)];
        done[0] = (READING_SHARE * ++read) / (to - from);
      }
    }
    const onKeys = (share: number) => (done[0] = READING_SHARE + 0.95 * (1 - READING_SHARE) * share);
    const keys = wordKeys(workspace.matrices.analysis(run.matrix));
    const segmentWords = Math.max(1, limitsOf(run).rangeCharacters / 4);
    return buildIndex(texts(), keys, { newScanner: kernelWords, segmentWords, onKeys });
  },

  order: (_: Workspace, __: RunExtent, tree: TopicTree) => readingOrder(tree),

  /** In shared memory, so that later preparations can read it without a copy. The weights overwrite the counts. */
  vectors(workspace: Workspace, { run }: RunExtent) {
    const { counts, keys, words } = workspace.matrices.load(run.matrix, { shared: true });
    const meaning = meaningOfRun(workspace, run)?.meaning;
    return { ...documentVectors(counts, { into: counts, meaning }), keys, words };
  },

  /** The vectors of some documents of a streamed run, whose positions must rise. */
  rows(workspace: Workspace, { run }: RunExtent, positions: Uint32Array) {
    const { counts } = workspace.matrices.open(run.matrix);
    return { positions, tfIdf: weighed(selectFromShards(counts, positions), inverseFrequenciesOf(counts)) };
  },

  /** From the shards, if the run is streamed and so has no `matrix`. */
  topicSums(
    workspace: Workspace,
    { run }: RunExtent,
    of: { matrix?: SparseMatrix; topics: Branching[]; homes: Int32Array },
  ) {
    const { counts, ...vocabulary } = workspace.matrices.open(run.matrix);
    const { passBytes, centroidTerms } = limitsOf(run);
    const own = of.matrix ? ownProfilesIn(of.matrix, of.homes) : ownProfilesInShards(counts, of.homes, passBytes);
    return sumTopics(of.topics, own, vocabulary, Math.ceil((2 * centroidTerms) / (of.topics.length + 1)));
  },

  clauses(workspace: Workspace, { run, length }: RunExtent) {
    const { analysed } = cellReader(run.columns, run.roles);
    function* texts() {
      for (const cells of workspace.corpora.range(run.corpus, 0, length).rows()) yield analysed(cells);
    }
    return clauseVectors(texts(), workspace.matrices.load(run.matrix));
  },

  clauseLeaves: (_: Workspace, __: RunExtent, of: { tree: Placed; matrix: SparseMatrix; clauses: ClauseVectors }) =>
    matchClauses(of.tree, of.matrix, of.clauses),

  streamedClauseLeaves: (workspace: Workspace, { run }: RunExtent, tree: Placed) =>
    matchClausesInBatches(workspace, run, tree),
};

export type Preparation = keyof typeof PREPARATIONS;
export type Detail<Name extends Preparation> = Parameters<(typeof PREPARATIONS)[Name]>[2];
export type Prepared<Name extends Preparation> = ReturnType<(typeof PREPARATIONS)[Name]>;
