import { reciprocals, type Dense } from '../../matrix/dense.js';
import { range } from '../../matrix/rows.js';
import { kmeans } from './kmeans.js';
import { pointsOf } from './points.js';

const STARTS = 5;

/**
 * Each row's cluster, from 0, by cosine k-means; cells may be negative. Rows that point in fewer than k directions
 * give fewer clusters. A row of zeros has no direction, and is put in cluster 0.
 */
export function kmeansOfRows(dense: Dense, k: number, seed: number): Int32Array {
  const { pool, rows, columns, cells } = dense;
  const rowScales = reciprocals(dense.rowDots(dense).map(Math.sqrt));
  const live = range(rows).filter((row) => rowScales[row] > 0);
  const clusters = new Int32Array(rows);
  if (live.length === 0) return clusters;
  const starts = range(rows + 1).map((row) => row * columns);
  const indices = range(cells.length).map((cell) => cell % columns);
  pool.arena.scoped(() => {
    const { X } = pointsOf(pool, { starts, indices, values: cells, columns, rowScales }, live);
    const { clustering } = kmeans(X, k, seed, { distance: 'cosine', starts: STARTS });
    live.forEach((row, place) => (clusters[row] = clustering.clusters[place]));
  });
  return clusters;
}
