import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { tfIdf } from '../../vectors/tf-idf.js';

/**
 * The TF-IDF of some rows of a large matrix, in its first `columns` columns. A row's length counts all of its terms.
 */
export const weighColumns = (
  counts: SparseMatrix,
  { idf, columns }: { idf: Float64Array; columns: number },
): SparseMatrix => firstColumns(tfIdf(counts, idf), columns);

/** The most widespread terms come first, so this leaves out the rarest. */
export function firstColumns(matrix: SparseMatrix, terms: number): SparseMatrix {
  if (terms >= matrix.terms) return matrix;
  const { documents } = matrix;
  const starts = new Uint32Array(documents + 1);
  const indices = new Uint32Array(matrix.indices.length);
  const values = new Float32Array(indices.length);
  let entries = 0;
  for (let row = 1, entry = 0; row <= documents; row++) {
    for (const end = matrix.starts[row]; entry < end; entry++) {
      if (matrix.indices[entry] >= terms) continue;
      indices[entries] = matrix.indices[entry];
      values[entries++] = matrix.values[entry];
    }
    starts[row] = entries;
  }
  return { documents, terms, starts, indices: indices.subarray(0, entries), values: values.subarray(0, entries) };
}
