// The slow work behind browsing. Each takes and gives plain data, and only reads the workspace.
import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { profileTopics } from '../../../pipeline/describe/profiles.js';
import { codeColumn } from '../../../pipeline/browse/columns.js';
import { clauseVectors, type ClauseVectors } from '../../../pipeline/classify/themes/clause-vectors.js';
import { matchClauses, type Placed } from '../../../pipeline/classify/themes/match-clauses.js';
import { buildIndex } from '../../../pipeline/search/build-index.js';
import { kernelWords } from '../../../pipeline/search/kernel-words.js';
import { wordKeys } from '../../../pipeline/search/word-keys.js';
import { rankColumns } from '../../../pipeline/browse/rank-columns.js';
import { dateColumn } from '../../../pipeline/browse/timeline.js';
import type { SparseMatrix } from '../../../pipeline/core/sparse-matrix.js';
import { parseDate } from '../../../pipeline/read/dates.js';
import { cellReader, roleValues } from '../../../pipeline/read/roles.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { documentFrequencies } from '../../../pipeline/vectors/tf-idf.js';
import type { Branching } from '../../../pipeline/core/topic-tree.js';
import { meaningOfRun } from '../open-meaning.js';

/** A run, and the number of documents that it covers. */
export interface RunExtent {
  run: Run;
  length: number;
}

/** A range of documents to index. How far that has got, from 0 to 1, is written to `done`, in shared memory. */
interface IndexPart {
  from: number;
  to: number;
  done: Float32Array;
}

/** Roughly the share of an index's time that goes on the texts. The rest goes on the words' keys. */
const READING_SHARE = 0.8;

const cellsOf = (workspace: Workspace, { run, length }: RunExtent, at: number) =>
  workspace.corpora.range(run.corpus, 0, length).column(at);

export const PREPARATIONS = {
  column: (workspace: Workspace, source: RunExtent, at: number) =>
    codeColumn(cellsOf(workspace, source, at), (cell) => cell),

  dates(workspace: Workspace, source: RunExtent) {
    const { columns, roles } = source.run;
    const cells =
      roles.date === undefined
        ? new Array<string>(source.length).fill('')
        : roleValues(roles, 'date', (name) => [...cellsOf(workspace, source, columns.indexOf(name))]);
    return dateColumn(codeColumn(cells, (cell) => parseDate(cell, roles.dateOrder) ?? ''));
  },

  rankedColumns: (workspace: Workspace, { run, length }: RunExtent) =>
    rankColumns(workspace.corpora.documents(run.corpus, length), run.columns, run.roles),

  index(workspace: Workspace, { run }: RunExtent, { from, to, done }: IndexPart) {
    const { title, body } = cellReader(run.columns, run.roles);
    function* texts() {
      let read = 0;
      for (const cells of workspace.corpora.range(run.corpus, from, to).rows()) {
        yield [title(cells), body(cells)];
        done[0] = (READING_SHARE * ++read) / (to - from);
      }
    }
    const onKeys = (share: number) => (done[0] = READING_SHARE + (1 - READING_SHARE) * share);
    const keys = wordKeys(workspace.matrices.analysis(run.matrix));
    const index = buildIndex(texts(), keys, { scanner: kernelWords(), onKeys });
    done[0] = 1;
    return index;
  },

  /** In shared memory, so that later preparations can read it without a copy. The weights overwrite the counts. */
  vectors(workspace: Workspace, { run }: RunExtent) {
    const { counts, keys, words } = workspace.matrices.load(run.matrix, { shared: true });
    const meaning = meaningOfRun(workspace, run)?.meaning;
    return {
      ...documentVectors(counts, { into: counts, meaning }),
      keys,
      words,
      frequencies: documentFrequencies(counts),
    };
  },

  profiles: (_: Workspace, __: RunExtent, tree: { matrix: SparseMatrix; topics: Branching[]; homes: Int32Array }) =>
    profileTopics(tree.matrix, tree.topics, tree.homes),

  clauses(workspace: Workspace, { run, length }: RunExtent) {
    const { analysed } = cellReader(run.columns, run.roles);
    function* texts() {
      for (const cells of workspace.corpora.range(run.corpus, 0, length).rows()) yield analysed(cells);
    }
    return clauseVectors(texts(), workspace.matrices.load(run.matrix));
  },

  clauseLeaves: (_: Workspace, __: RunExtent, of: { tree: Placed; matrix: SparseMatrix; clauses: ClauseVectors }) =>
    matchClauses(of.tree, of.matrix, of.clauses),
};

export type Preparation = keyof typeof PREPARATIONS;
export type Detail<Name extends Preparation> = Parameters<(typeof PREPARATIONS)[Name]>[2];
export type Prepared<Name extends Preparation> = ReturnType<(typeof PREPARATIONS)[Name]>;

export interface PreparationRequest<Name extends Preparation = Preparation> {
  name: Name;
  source: RunExtent;
  detail?: Detail<Name>;
}

export const carryOut = <Name extends Preparation>(
  workspace: Workspace,
  { name, source, detail }: PreparationRequest<Name>,
) => PREPARATIONS[name](workspace, source, detail as never) as Prepared<Name>;
