import { Operator, type Entries } from '../../matrix/operator.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';

/** Sums of multiples of 2⁻³⁰ are exact, so a row that leaves a cluster leaves no trace in it. */
const GRID = 2 ** 30;

/** Some rows of a matrix as k-means takes them, each times its scale. X has only the columns in use, which `used` lists. */
export function pointsOf(
  pool: KernelPool,
  matrix: Entries & { columns: number; rowScales?: ArrayLike<number> },
  rows: Uint32Array,
): { X: Operator; used: number[] } {
  const starts = new Uint32Array(rows.length + 1);
  const isUsed = new Uint8Array(matrix.columns);
  rows.forEach((row, place) => (starts[place + 1] = starts[place] + matrix.starts[row + 1] - matrix.starts[row]));
  const indices = new Uint32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  for (let place = 0, at = 0; place < rows.length; place++) {
    const scale = (matrix.rowScales?.[rows[place]] ?? 1) * GRID;
    for (let entry = matrix.starts[rows[place]]; at < starts[place + 1]; entry++, at++) {
      isUsed[(indices[at] = matrix.indices[entry])] = 1;
      values[at] = Math.floor(matrix.values[entry] * scale + 0.5) / GRID;
    }
  }
  const used: number[] = [];
  const places = new Uint32Array(matrix.columns);
  for (let column = 0; column < matrix.columns; column++) if (isUsed[column]) places[column] = used.push(column) - 1;
  for (let at = 0; at < indices.length; at++) indices[at] = places[indices[at]];
  return { X: Operator.from(pool, { starts, indices, values }, used.length), used };
}
