import type { Factors } from '../../algorithms/nmf/factors.js';
import { readOff, readOffBy } from '../../algorithms/nmf/read-off.js';
import type { FitWithFactors } from '../../core/factors.js';
import type { FitInput } from '../../core/method.js';
import { reciprocals } from '../../matrix/dense.js';

/**
 * The read-off by k-means, for rows of H that may point nearly the same way, which its rounding would merge.
 * Taking away their mean changes no distance. `byDirection` first gives them unit length.
 */
export function centredReadOff(
  { W, H }: Factors,
  input: Pick<FitInput, 'k' | 'seed'>,
  byDirection = false,
): FitWithFactors {
  const lengths = H.rowDots(H).map(Math.sqrt);
  const rows = byDirection ? H.scaledRows(reciprocals(lengths)) : H;
  const sums = rows.columnSums();
  const centred = rows.map((value, _, topic) => value - sums[topic] / H.rows);
  const { factors } = readOff({ W, H }) as FitWithFactors;
  return { ...readOffBy('kmeans', { W, H: centred }, input), weights: Float32Array.from(lengths), factors };
}
