import type { Operator } from './operator.js';
import type { SharedMatrix } from './rows.js';
import type { KernelPool } from './kernel-pool.js';

/** Normalised-cut weighting: for each document, 1 over the root of its summed similarity to all of them. */
export function normalisedCutScales({ rows, columns, starts, indices, values }: SharedMatrix | Operator): Float64Array {
  const totals = new Float64Array(columns);
  for (let entry = 0; entry < indices.length; entry++) totals[indices[entry]] += values[entry];
  const scales = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    let degree = 0;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      degree += values[entry] * totals[indices[entry]];
    }
    scales[row] = degree > 0 ? 1 / Math.sqrt(degree) : 0;
  }
  return scales;
}

/** The matrix under that weighting, for kernels that scale rows as they go. */
export function withNormalisedCut({ arena }: KernelPool, matrix: SharedMatrix): SharedMatrix {
  const rowScales = arena.f32(matrix.rows);
  rowScales.set(normalisedCutScales(matrix));
  return { ...matrix, rowScales };
}

/** X under that weighting. */
export function cutWeighted(X: Operator): Operator {
  const scales = normalisedCutScales(X);
  return X.map((value, document) => value * scales[document]);
}
