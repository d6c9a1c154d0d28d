import { sum } from '../../core/lists.js';
import type { Operator } from '../../matrix/operator.js';
import type { Distance } from './clustering.js';

/** Rows this close are copies of each other, but for rounding. */
const SAME = 1e-9;
const SAME_POINT = 1e-14;
const DENSE_SHARE = 0.25;

/**
 * Greedy k-means++ (Arthur and Vassilvitskii 2007), by 1 − cosine, which for unit rows is half the squared distance.
 * Gives each row the cluster of its nearest seed, or −1 if it is like none. With fewer than k distinct rows, there are
 * fewer clusters.
 *
 * Dense points may differ in length alone, so for them the Euclidean distance is taken as it is. Among sparse ones it
 * would only pick the longest. If `uniform`, every row that is no copy of a seed is as likely to be the next.
 */
export function plusPlusStart(
  X: Operator,
  rowSquares: Float64Array,
  { distance, uniform }: { distance: Distance; uniform: boolean },
  k: number,
  random: () => number,
  checkpoint: () => void,
): Int32Array {
  const byDistance = distance === 'euclidean' && (uniform || X.values.length >= DENSE_SHARE * X.rows * X.columns);
  const scales = rowSquares.map((square) => (byDistance ? 1 : square > 0 ? 1 / Math.sqrt(square) : 0));
  const clusters = new Int32Array(X.rows).fill(-1);
  const gaps = new Float64Array(X.rows).fill(1);
  let [best, tried] = [new Float64Array(X.rows), new Float64Array(X.rows)];
  for (let cluster = 0; cluster < k; cluster++) {
    const odds = uniform ? gaps.map(Math.sign) : gaps;
    const total = sum(odds);
    if (total === 0) break;
    let mostGain = -1;
    for (let draws = cluster === 0 || uniform ? 1 : 2 + Math.floor(Math.log(k)); draws > 0; draws--) {
      const seed = rowAt(odds, random() * total);
      writeDots(X, scales, seed, tried);
      for (let row = 0; row < tried.length; row++) {
        const squares = byDistance ? (rowSquares[row] + rowSquares[seed]) / 2 : 1;
        const gap = squares - tried[row] * scales[row];
        tried[row] = gap <= (byDistance ? SAME_POINT : SAME) * squares ? 0 : gap;
      }
      let gain = 0;
      for (let row = 0; row < gaps.length; row++) if (tried[row] < gaps[row]) gain += gaps[row] - tried[row];
      if (gain > mostGain) [mostGain, best, tried] = [gain, tried, best];
    }
    if (byDistance && cluster === 0) gaps.fill(Infinity);
    for (let row = 0; row < gaps.length; row++) {
      if (best[row] >= gaps[row]) continue;
      gaps[row] = best[row];
      clusters[row] = cluster;
    }
    checkpoint();
  }
  return clusters;
}

/** The row at which the running sum of the gaps passes `mark`. */
function rowAt(gaps: Float64Array, mark: number): number {
  let row = 0;
  for (let passed = gaps[0]; passed < mark;) passed += gaps[++row];
  return row;
}

/** Every row's product with the scaled seed. Going by the seed's columns touches only the rows that share one. */
function writeDots(X: Operator, scales: Float64Array, seed: number, dots: Float64Array): void {
  const { starts, indices, values } = X.t;
  dots.fill(0);
  for (let entry = X.starts[seed]; entry < X.starts[seed + 1]; entry++) {
    const column = X.indices[entry];
    const weight = X.values[entry] * scales[seed];
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) dots[indices[at]] += weight * values[at];
  }
}
