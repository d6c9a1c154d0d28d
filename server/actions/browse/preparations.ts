// The slow work behind browsing. Each takes and gives plain data, and only reads the workspace.
import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { profileTopics } from '../../../pipeline/describe/profiles.js';
import { codeColumn, surveyColumns } from '../../../pipeline/explore/columns.js';
import { buildIndex } from '../../../pipeline/explore/search/build-index.js';
import { wordKeys } from '../../../pipeline/explore/search/word-keys.js';
import { dateColumn } from '../../../pipeline/explore/timeline.js';
import type { SparseMatrix } from '../../../pipeline/matrix/sparse.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { documentFrequencies, tfIdf } from '../../../pipeline/text/tf-idf.js';
import type { Branching } from '../../../pipeline/tree/topic-tree.js';

/** A run, and the number of documents that it covers. */
export interface Source {
  run: Run;
  length: number;
}

const rowsOf = (workspace: Workspace, { run, length }: Source) => workspace.corpora.documents(run.corpus, length);

export const PREPARATIONS = {
  column: (workspace: Workspace, source: Source, at: number) =>
    codeColumn(rowsOf(workspace, source), (cells) => cells[at] ?? ''),

  dates(workspace: Workspace, source: Source) {
    const { date } = cellReader(source.run.columns, source.run.roles);
    return dateColumn(codeColumn(rowsOf(workspace, source), (cells) => date(cells) ?? ''));
  },

  survey: (workspace: Workspace, source: Source) =>
    surveyColumns(rowsOf(workspace, source), source.run.columns, source.run.roles),

  index(workspace: Workspace, source: Source) {
    const { title, body } = cellReader(source.run.columns, source.run.roles);
    function* texts() {
      for (const cells of rowsOf(workspace, source)) yield [title(cells), body(cells)];
    }
    return buildIndex(texts(), wordKeys(workspace.matrices.analysis(source.run.matrix)));
  },

  /** In shared memory, so that later preparations can read it without a copy. */
  vectors(workspace: Workspace, { run }: Source) {
    const { counts, keys, words } = workspace.matrices.load(run.matrix);
    const { starts, indices, values } = tfIdf(counts);
    const matrix: SparseMatrix = {
      ...counts,
      starts: new Uint32Array(shared(starts)),
      indices: new Uint32Array(shared(indices)),
      values: new Float32Array(shared(values)),
    };
    return { matrix, keys, words, frequencies: documentFrequencies(counts) };
  },

  profiles: (_: Workspace, __: Source, tree: { matrix: SparseMatrix; topics: Branching[]; homes: Int32Array }) =>
    profileTopics(tree.matrix, tree.topics, tree.homes),
};

export type Preparation = keyof typeof PREPARATIONS;
export type Detail<Name extends Preparation> = Parameters<(typeof PREPARATIONS)[Name]>[2];
export type Prepared<Name extends Preparation> = ReturnType<(typeof PREPARATIONS)[Name]>;

export interface Order<Name extends Preparation = Preparation> {
  name: Name;
  source: Source;
  detail?: Detail<Name>;
}

export const carryOut = <Name extends Preparation>(workspace: Workspace, { name, source, detail }: Order<Name>) =>
  PREPARATIONS[name](workspace, source, detail as never) as Prepared<Name>;

function shared({ buffer, byteOffset, byteLength }: ArrayBufferView): SharedArrayBuffer {
  const copy = new SharedArrayBuffer(byteLength);
  new Uint8Array(copy).set(new Uint8Array(buffer, byteOffset, byteLength));
  return copy;
}
