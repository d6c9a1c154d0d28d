import { kmeansOfRows } from '../../algorithms/kmeans/rows.js';
import type { Factors } from '../../algorithms/nmf/factors.js';
import { ofClusters } from '../../algorithms/nmf/read-off.js';
import type { Fit, KnownClasses } from '../../core/method.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import { range } from '../../matrix/rows.js';

/**
 * The read-off by k-means, for a method that ties the weights of a class's labelled documents. Those lie apart from
 * all others, and would take the clusters for themselves. So the unlabelled rows are clustered, and each class joins
 * the nearest cluster. `byDirection` first gives the rows unit length.
 */
export function clusterUnlabelled(
  factors: Factors,
  { classes }: KnownClasses,
  { k, seed, byDirection = false }: { k: number; seed: number; byDirection?: boolean },
): Fit {
  const { H } = factors;
  const rows = byDirection ? H.scaledRows(reciprocals(H.rowDots(H).map(Math.sqrt))) : H;
  const unlabelled = range(H.rows).filter((row) => classes[row] < 0);
  const chosen = unlabelled.length >= k ? unlabelled : range(H.rows);
  const own = new Dense(H.pool, chosen.length, H.columns, (at, topic) => rows.at(chosen[at], topic));
  // Rows that point nearly the same way would be merged by the rounding in k-means. This changes no distance.
  const sums = own.columnSums();
  const found = kmeansOfRows(
    own.map((value, _, topic) => value - sums[topic] / own.rows),
    k,
    seed,
    'euclidean',
  );

  const centres = Array.from({ length: k }, () => ({ size: 0, sum: new Float64Array(H.columns) }));
  found.forEach((cluster, at) => {
    centres[cluster].size++;
    own.row(at).forEach((value, topic) => (centres[cluster].sum[topic] += value));
  });
  const clusters = new Int32Array(H.rows).map((_, row) => {
    const distances = centres.map(({ size, sum }) =>
      size === 0 ? Infinity : sum.reduce((total, value, topic) => total + (value / size - rows.at(row, topic)) ** 2, 0),
    );
    return distances.indexOf(Math.min(...distances));
  });
  return ofClusters(factors, clusters);
}
