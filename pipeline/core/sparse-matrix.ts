/**
 * A documents × terms matrix in compressed rows. Document d's entries lie at `starts[d]` up to `starts[d + 1]`,
 * in no particular order, each term at most once. Terms are numbered from the most widespread to the rarest,
 * which keeps the busy part of any per-term table in cache.
 */
export interface SparseMatrix {
  /** The number of rows. */
  documents: number;
  /** The number of columns. */
  terms: number;
  starts: Uint32Array;
  /** Per entry: its term. */
  indices: Uint32Array;
  /** Per entry: its weight or count. */
  values: Float32Array;
}

/** A corpus's matrix before any weighting. */
export interface Counts extends SparseMatrix {
  /** It holds measurements, not counts of terms, and its columns are in the order given. */
  numeric?: boolean;
}

/** The given documents, in the given order, as a matrix of their own. */
export function selectDocuments(matrix: SparseMatrix, documents: ArrayLike<number>): SparseMatrix {
  const starts = new Uint32Array(documents.length + 1);
  for (let row = 0; row < documents.length; row++) {
    starts[row + 1] = starts[row] + matrix.starts[documents[row] + 1] - matrix.starts[documents[row]];
  }
  const indices = new Uint32Array(starts[documents.length]);
  const values = new Float32Array(indices.length);
  for (let row = 0; row < documents.length; row++) {
    const from = matrix.starts[documents[row]];
    const to = matrix.starts[documents[row] + 1];
    indices.set(matrix.indices.subarray(from, to), starts[row]);
    values.set(matrix.values.subarray(from, to), starts[row]);
  }
  return { documents: documents.length, terms: matrix.terms, starts, indices, values };
}

/** The matrix less its documents without terms, unless they are `spared`, sharing its entries; `kept` maps each row back. */
export function withoutEmptyDocuments(
  matrix: SparseMatrix,
  spared?: (document: number) => boolean,
): { matrix: SparseMatrix; kept: Uint32Array } {
  const kept = new Uint32Array(matrix.documents);
  const starts = new Uint32Array(matrix.documents + 1);
  let documents = 0;
  for (let document = 0; document < matrix.documents; document++) {
    if (matrix.starts[document + 1] === matrix.starts[document] && !spared?.(document)) continue;
    kept[documents] = document;
    starts[++documents] = matrix.starts[document + 1];
  }
  return { matrix: { ...matrix, documents, starts: starts.slice(0, documents + 1) }, kept: kept.slice(0, documents) };
}

/** The product of a document's row with a vector that has a value for every term. */
export function dot({ starts, indices, values }: SparseMatrix, document: number, vector: Float32Array): number {
  let product = 0;
  for (let entry = starts[document], end = starts[document + 1]; entry < end; entry++) {
    product += values[entry] * vector[indices[entry]];
  }
  return product;
}

export function squareOf(vector: Float32Array): number {
  let square = 0;
  for (let at = 0; at < vector.length; at++) square += vector[at] * vector[at];
  return square;
}

/** How a matrix's values are scaled for a method: not at all, each row to unit length, or by TF-IDF and then that. */
export const WEIGHTINGS = ['none', 'unit', 'tfidf'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];
