import type { MatrixSummary } from '../../data/matrices.js';
import type { Workspace } from '../../data/workspace.js';
import type { Columns } from '../../pipeline/read/roles.js';
import { codeVersion } from '../../pipeline/core/code-version.js';
import type { WorkContext } from '../../pipeline/core/progress.js';
import { checkRoomFor } from '../../pipeline/read/heap-need.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { matrixFromFeatures } from '../../pipeline/text/feature-matrix.js';
import { TEXT_RULES } from '../../pipeline/text/rules.js';
import { matrixFromTermLists } from '../../pipeline/text/term-lists.js';
import { buildTermMatrix, type TermMatrix, type Texts } from '../../pipeline/text/term-matrix.js';
import type { OpenCorpus } from './open-corpus.js';

/** A corpus's matrix under its text options: the stored one if this very code made it, or else a new one. */
export interface OpenMatrix {
  stored?: MatrixSummary;
  terms: TermMatrix;
  /** Stores it, and its corpus, if they are new. Call inside a write. */
  save(): MatrixSummary;
}

export async function openMatrix(
  workspace: Workspace,
  corpus: OpenCorpus,
  context: WorkContext,
  rules = TEXT_RULES,
): Promise<OpenMatrix> {
  checkRoomFor(corpus);
  const { features } = corpus.roles;
  const settings = {
    columns: features ?? corpus.roles.text,
    options: corpus.textOptions,
    rules,
    code: codeVersion(),
    ...(features && { numeric: true }),
  };
  const find = (id: number) => workspace.matrices.find(id, corpus.documents.length, settings);
  const stored = corpus.stored && find(corpus.stored.id);
  if (stored) return { stored, terms: workspace.matrices.load(stored.id), save: () => stored };

  const { textOptions, warmThread: warm, earlyTokens: early } = corpus;
  const build = async () => {
    if (features)
      return matrixFromFeatures({ columns: corpus.columns, features, rows: corpus.documents }, textOptions, rules);
    if (!hasTexts(corpus)) return matrixFromTermLists(textsOf(corpus), textOptions, rules);
    return buildTermMatrix(textsOf(corpus), textOptions, context, { warm, early, rules });
  };
  const matrix = await build().finally(() => void warm?.stop());
  const save = () => {
    const { id } = corpus.save();
    return find(id) ?? workspace.matrices.add(id, settings, matrix);
  };
  return { terms: matrix, save };
}

/** False for a table of numbers and for a ready-made matrix. */
export const hasTexts = ({ findings, roles }: Pick<OpenCorpus, 'findings' | 'roles'>): boolean =>
  findings.inputFormat !== 'mtx' && !roles.features;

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
