import { createRequire } from 'node:module';
import type * as MlMatrix from 'ml-matrix';
import { Dense } from './dense.js';

/** Loaded on first use, since every command loads the methods. */
export const mlMatrix = () => createRequire(import.meta.url)('ml-matrix') as typeof MlMatrix;

/** An eigenvalue below this share of the largest is rounding. */
const NEGLIGIBLE = 1e-12;

/** A small symmetric matrix's eigenvalues, the largest first, with its eigenvectors as columns. */
export function eigen({ pool, rows, cells }: Dense): { values: Float64Array; vectors: Dense } {
  const { EigenvalueDecomposition, Matrix } = mlMatrix();
  const matrix = Matrix.from1DArray(rows, rows, [...cells]);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const values = Float64Array.from(realEigenvalues).reverse();
  return {
    values: values.map((value) => (value > NEGLIGIBLE * values[0] ? value : 0)),
    vectors: new Dense(pool, rows, rows, (row, column) => eigenvectorMatrix.get(row, rows - 1 - column)),
  };
}

/** A power of a small positive semidefinite matrix. Directions in which it is singular stay zero. */
export function matrixPower(matrix: Dense, power: number): Dense {
  const { values, vectors } = eigen(matrix);
  return vectors.scaledColumns(values.map((value) => (value > 0 ? value ** power : 0))).times(vectors.transposed());
}

/** The nearest matrix with orthonormal columns. */
export const orthonormal = (tall: Dense): Dense => tall.times(matrixPower(tall.gram(), -0.5));
