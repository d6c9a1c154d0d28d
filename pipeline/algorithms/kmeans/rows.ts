import { reciprocals, type Dense } from '../../matrix/dense.js';
import { range } from '../../matrix/rows.js';
import { kmeans, type KmeansOptions } from './kmeans.js';
import { pointsOf } from './points.js';

const STARTS = 5;

/**
 * Each row's cluster, from 0, by k-means; cells may be negative. Fewer than k distinct rows, or by cosine
 * directions, give fewer clusters. By cosine, a row of zeros has no direction, and is put in cluster 0.
 */
export function kmeansOfRows(
  dense: Dense,
  k: number,
  seed: number,
  distance: KmeansOptions['distance'] = 'cosine',
): Int32Array {
  const { pool, rows, columns, cells } = dense;
  const lengths = dense.rowDots(dense).map(Math.sqrt);
  // Points are rounded to a grid, which suits lengths of about 1.
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  const rowScales = reciprocals(distance === 'cosine' ? lengths : lengths.fill(longest));
  const live = range(rows).filter((row) => rowScales[row] > 0);
  const clusters = new Int32Array(rows);
  if (live.length === 0) return clusters;
  const starts = range(rows + 1).map((row) => row * columns);
  const indices = range(cells.length).map((cell) => cell % columns);
  pool.arena.scoped(() => {
    const { X } = pointsOf(pool, { starts, indices, values: cells, columns, rowScales }, live);
    const { clustering } = kmeans(X, k, seed, { distance, starts: STARTS });
    live.forEach((row, place) => (clusters[row] = clustering.clusters[place]));
  });
  return clusters;
}
