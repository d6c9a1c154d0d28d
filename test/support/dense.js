// Slow, obvious algebra to check the sparse and threaded kind against.
import { Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { Dense } from '../../pipeline/matrix/dense.js';

/** A Dense, an Operator or a SparseMatrix, as an ml-matrix. */
export function plain(source) {
  if (source.cells) return Matrix.from1DArray(source.rows, source.columns, [...source.cells]);
  const { starts, indices, values } = source;
  const result = Matrix.zeros(starts.length - 1, source.columns ?? source.terms);
  for (let row = 0; row < result.rows; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) result.set(row, indices[entry], values[entry]);
  }
  return result;
}

export const denseFrom = (pool, matrix) =>
  new Dense(pool, matrix.rows, matrix.columns, (row, column) => matrix.get(row, column));

/** Equal but for a share of the expected matrix's length. */
export function expectClose(actual, expected, share = 1e-10) {
  const found = actual instanceof Matrix ? actual : plain(actual);
  expect([found.rows, found.columns]).toEqual([expected.rows, expected.columns]);
  expect(Matrix.sub(found, expected).norm()).toBeLessThanOrEqual(share * expected.norm());
}
