// Texts come as rows of unit length that point many ways. A table's rows may have any length, and be much alike.
import type { SparseMatrix } from '../../core/sparse-matrix.js';

/** Single precision leaves a unit row's length this far from 1, at most. */
const ROUNDING = 1e-3;
/** Texts on one subject have a mean cosine to their centre of about 0.3, and measurements one of nearly 1. */
const ALIKE = 0.8;

function lengthsOf({ documents, starts, values }: SparseMatrix): Float64Array {
  const lengths = new Float64Array(documents);
  for (let row = 0; row < documents; row++) {
    let square = 0;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) square += values[entry] * values[entry];
    lengths[row] = Math.sqrt(square);
  }
  return lengths;
}

const areUnit = (lengths: Float64Array) => lengths.every((length) => length === 0 || Math.abs(length - 1) < ROUNDING);

/** The matrix with rows of unit length: itself, if they are so already. */
export function withUnitRows(matrix: SparseMatrix): SparseMatrix {
  const lengths = lengthsOf(matrix);
  return areUnit(lengths) ? matrix : scaledToUnitRows(matrix, lengths);
}

/** A copy in which each row that is not all zeros has unit length. */
export function scaledToUnitRows(matrix: SparseMatrix, lengths = lengthsOf(matrix)): SparseMatrix {
  const values = matrix.values.slice();
  lengths.forEach((length, row) => {
    for (let entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) values[entry] /= length || 1;
  });
  return { ...matrix, values };
}

/** The matrix in a `unit` at which its longest row is about 1 long. That is a power of two, so no digit is lost. */
export function atUnitScale(matrix: SparseMatrix): { matrix: SparseMatrix; unit: number } {
  const longest = lengthsOf(matrix).reduce((most, length) => Math.max(most, length), 0);
  const unit = 2 ** Math.round(Math.log2(longest || 1));
  return { matrix: unit === 1 ? matrix : { ...matrix, values: matrix.values.map((value) => value / unit) }, unit };
}

/** Whether the rows all point much the same way. */
export function rowsAreAlike(matrix: SparseMatrix): boolean {
  const { starts, indices, values, documents } = matrix;
  const centre = new Float64Array(matrix.terms);
  lengthsOf(matrix).forEach((length, row) => {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) centre[indices[entry]] += values[entry] / length;
  });
  return Math.sqrt(centre.reduce((square, cell) => square + cell * cell, 0)) > ALIKE * documents;
}

export const isSigned = ({ values }: SparseMatrix): boolean => values.some((value) => value < 0);

export const UNWEIGHTED_FORM = 'Normalised-cut weighting was left out, since it is not defined for negative numbers.';
