import type { SharedMatrix } from './rows.js';
import type { Team } from './team.js';

/** The matrix under normalised-cut weighting: each document over the root of its summed similarity to all of them. */
export function withNormalisedCut({ arena }: Team, matrix: SharedMatrix): SharedMatrix {
  const { starts, indices, values } = matrix;
  const totals = new Float64Array(matrix.columns);
  for (let entry = 0; entry < indices.length; entry++) totals[indices[entry]] += values[entry];
  const rowScales = arena.f32(matrix.rows);
  for (let row = 0; row < matrix.rows; row++) {
    let degree = 0;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      degree += values[entry] * totals[indices[entry]];
    }
    rowScales[row] = degree > 0 ? 1 / Math.sqrt(degree) : 0;
  }
  return { ...matrix, rowScales };
}
