import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { seededRandom } from '../../matrix/random.js';
import { eigen, orthonormal } from '../../matrix/small.js';
import { normaliseTopics, type Factors } from './factors.js';

const STARTS = ['nndsvd', 'random', 'kmeans'] as const;
export type Start = (typeof STARTS)[number];

/** The option `start` of a flat factorisation. `own` are its further starts, each with what it does. */
export const startOption = <const Own extends string = never>(
  value: Start | NoInfer<Own>,
  own = {} as Record<Own, string>,
) =>
  ({
    type: 'choice',
    choices: [...STARTS, ...(Object.keys(own) as Own[])] as readonly (Start | Own)[],
    default: value,
    description: [
      'From the leading singular vectors, from random numbers, or from the clusters of k-means.',
      ...Object.entries<string>(own).map(([name, meaning]) => `"${name}": ${meaning}`),
    ].join(' '),
  }) as const;

export const START_OPTION = startOption('nndsvd');

/** Uniform numbers from `least` to `least` + 1, scaled to fit X as well as they can, with unit topics. */
export function randomStart(X: Operator, k: number, seed: number, least = 0): Factors {
  const random = seededRandom(seed);
  const [W, H] = [X.columns, X.rows].map((rows) => new Dense(X.pool, rows, k, () => least + random()));
  scaleToFit(X, { W, H });
  return { W, H };
}

/** Gives W unit columns, and H the scale at which H·Wᵀ is nearest to X. */
export function scaleToFit(X: Operator, { W, H }: Factors): void {
  normaliseTopics({ W, H });
  X.pool.arena.scoped(() => H.set(H.scaled(H.dot(X.times(W)) / W.gram().dot(H.gram()))));
}

const EXTRA_DIRECTIONS = 10;
const POWER_ITERATIONS = 5;

/**
 * NNDSVD (Boutsidis and Gallopoulos, 2008): each topic is the larger non-negative part of a pair of singular vectors.
 * Those come from a randomised SVD (Halko, Martinsson and Tropp, 2011).
 */
export function nndsvdStart(X: Operator, k: number, seed: number): Factors {
  const { pool } = X;
  const [W, H] = [X.columns, X.rows].map((rows) => new Dense(pool, rows, k));
  pool.arena.scoped(() => {
    const random = seededRandom(seed);
    const basis = new Dense(pool, X.rows, k + EXTRA_DIRECTIONS, () => random() - 0.5);
    for (let turn = 0; turn < POWER_ITERATIONS; turn++) {
      pool.arena.scoped(() => basis.set(orthonormal(X.times(X.t.times(basis)))));
    }
    const projected = X.t.times(basis);
    const { vectors } = eigen(projected.gram());
    const leading = new Dense(pool, vectors.rows, k, (row, column) => vectors.at(row, column));
    // The right vectors carry the singular values.
    const [left, right] = [basis.times(leading), projected.times(leading)];
    const [plus, minus] = [1, -1].map((sign) =>
      [left, right].map((side) => side.map((value) => Math.max(0, sign * value)).columnNorms()),
    );
    const signs = plus[0].map((_, topic) =>
      plus[0][topic] * plus[1][topic] >= minus[0][topic] * minus[1][topic] ? 1 : -1,
    );
    H.set(left.map((value, _, topic) => Math.max(0, signs[topic] * value)));
    W.set(right.map((value, _, topic) => Math.max(0, signs[topic] * value)));
  });
  normaliseTopics({ W, H });
  return { W, H };
}

/** W holds the clusters' unit centroids, and H is 1 where a document is in a cluster. −1 is in none. */
export function partitionStart(X: Operator, k: number, clusters: ArrayLike<number>): Factors {
  const H = new Dense(X.pool, X.rows, k, (document, topic) => Number(clusters[document] === topic));
  const W = X.t.times(H);
  X.pool.arena.scoped(() => W.set(W.unitColumns()));
  return { W, H };
}
