// Starts for multiplicative steps, which can never move a cell that is zero.
import { kmeans } from '../kmeans/kmeans.js';
import { pointsOf } from '../kmeans/points.js';
import { sum } from '../../core/lists.js';
import type { Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import type { Factors } from './factors.js';
import { nndsvdStart, partitionStart, randomStart, scaleToFit, type Start } from './starts.js';

const KMEANS_STARTS = 3;

/** Adds to each factor a share of its mean cell. */
function lifted(X: Operator, factors: Factors, shares: { W: number; H: number }): Factors {
  for (const name of ['W', 'H'] as const) {
    const { cells } = factors[name];
    const lift = (shares[name] * sum(cells)) / cells.length;
    for (let at = 0; at < cells.length; at++) cells[at] += lift;
  }
  scaleToFit(X, factors);
  return factors;
}

/** NNDSVD, without zeros. */
export const positiveSvdStart = (X: Operator, k: number, seed: number): Factors =>
  lifted(X, nndsvdStart(X, k, seed), { W: 0.1, H: 0.1 });

/** For a method with the option `start`. Random cells are at least `least`. */
export const positiveStart = (X: Operator, k: number, seed: number, start: Start, least = 0): Factors =>
  start === 'random'
    ? randomStart(X, k, seed, least)
    : start === 'kmeans'
      ? positiveKmeansStart(X, k, seed, () => {})
      : positiveSvdStart(X, k, seed);

/** The same for exact solvers, which can leave a zero. */
export const plainStart = (X: Operator, k: number, seed: number, start: Start): Factors =>
  start === 'nndsvd' ? nndsvdStart(X, k, seed) : positiveStart(X, k, seed, start);

/** The clusters of cosine k-means, with enough weight on the others for a document to move. */
export function positiveKmeansStart(X: Operator, k: number, seed: number, checkpoint: () => void): Factors {
  const clusters = X.pool.arena.scoped(() => {
    const points = pointsOf(X.pool, X, range(X.rows)).X;
    return kmeans(
      points,
      k,
      seed,
      { distance: 'cosine', starts: KMEANS_STARTS },
      checkpoint,
    ).clustering.clusters.slice();
  });
  return lifted(X, partitionStart(X, k, clusters), { W: 0.01, H: 0.2 });
}
