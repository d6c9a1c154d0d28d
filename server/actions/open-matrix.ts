import type { MatrixSummary } from '../../data/matrices.js';
import type { Workspace } from '../../data/workspace.js';
import type { Columns } from '../../pipeline/read/roles.js';
import type { WorkContext } from '../../pipeline/core/progress.js';
import { checkRoomFor } from '../../pipeline/read/heap-need.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { matrixFromTermLists } from '../../pipeline/text/term-lists.js';
import { buildTermMatrix, type TermMatrix, type Texts } from '../../pipeline/text/term-matrix.js';
import type { OpenCorpus } from './open-corpus.js';

/** A corpus's matrix under its text options: the stored one, or else a new one. */
export interface OpenMatrix {
  stored?: MatrixSummary;
  terms: TermMatrix;
  /** Stores it, and its corpus, if they are new. Call inside a write. */
  save(): MatrixSummary;
}

export async function openMatrix(workspace: Workspace, corpus: OpenCorpus, context: WorkContext): Promise<OpenMatrix> {
  checkRoomFor(corpus);
  const settings = { columns: corpus.roles.text, options: corpus.textOptions };
  const find = (id: number) => workspace.matrices.find(id, corpus.documents.length, settings);
  const stored = corpus.stored && find(corpus.stored.id);
  if (stored) return { stored, terms: workspace.matrices.load(stored.id), save: () => stored };

  const build: typeof buildTermMatrix = corpus.findings.inputFormat === 'mtx' ? matrixFromTermLists : buildTermMatrix;
  const matrix = await build(textsOf(corpus), corpus.textOptions, context, corpus.warmThread).finally(
    () => void corpus.warmThread?.stop(),
  );
  const save = () => {
    const { id } = corpus.save();
    return find(id) ?? workspace.matrices.add(id, settings, matrix);
  };
  return { terms: matrix, save };
}

export function textsOf({ columns, roles, documents }: Pick<OpenCorpus, 'columns' | 'roles' | 'documents'>): Texts {
  const { analysed } = cellReader(columns, roles);
  return {
    length: documents.length,
    at: (position) => analysed(documents.at(position) ?? []),
    *[Symbol.iterator]() {
      for (const cells of documents) yield analysed(cells);
    },
  };
}

export const columnsOf = ({
  columns,
  roles,
  documents,
}: Pick<OpenCorpus, 'columns' | 'roles' | 'documents'>): Columns => ({
  names: columns,
  roles,
  read: (name) => documents.column(columns.indexOf(name)),
});
