import type { Dense } from '../../matrix/dense.js';
import { euclideanNeighbours } from '../../matrix/euclidean-neighbours.js';
import { nearestNeighbours, squareOperator } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';

/** The squared distance between unit documents that share no term. */
const FARTHEST = 2;
/** Keeps α above zero when all candidates are equally near. */
const MIN_ALPHA = 1e-6;

export interface GraphOptions {
  neighbours: number;
  /** A document may link to this many times the neighbours that it is expected to keep. */
  reach: number;
  distance: 'cosine' | 'euclidean';
}

/** Learns each document's links S to its nearest, which sum to 1, at a cost of Σ dᵢⱼ·Sᵢⱼ + α·Sᵢⱼ². */
export class AdaptiveGraph {
  /** The squared distances d from each document to its candidates. */
  readonly distances: Operator;
  /** Such that distance alone leaves a document about `neighbours` links (Nie, Wang and Huang, 2014). */
  readonly alpha: number;

  constructor(X: Operator, { neighbours, reach, distance }: GraphOptions, checkpoint: () => void) {
    const rows = (distance === 'cosine' ? cosineNeighbours : euclideanNeighbours)(X, reach * neighbours, checkpoint);
    let gaps = 0;
    for (const candidates of rows) {
      const sorted = [...candidates.values()];
      const beyond = sorted[neighbours] ?? (distance === 'cosine' ? FARTHEST : sorted.at(-1));
      for (const near of sorted.slice(0, neighbours)) gaps += beyond - near;
    }
    this.distances = squareOperator(X.pool, rows);
    this.alpha = Math.max(gaps / (2 * X.rows), MIN_ALPHA);
  }

  /** The cheapest links when each dᵢⱼ is increased by weight · (zᵢ − zⱼ)·(hᵢ − hⱼ). */
  links(Z: Dense, H: Dense, weight: number): Operator {
    const { distances, alpha } = this;
    const { starts, indices, values } = distances;
    const [own, links, back] = [Z.rowDots(H), distances.sample(Z, H), distances.sample(H, Z)];
    for (let row = 0; row < distances.rows; row++) {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        const apart = own[row] + own[indices[entry]] - links[entry] - back[entry];
        links[entry] = -(values[entry] + weight * apart) / (2 * alpha);
      }
      projectOntoSimplex(links.subarray(starts[row], starts[row + 1]));
    }
    return distances.withValues(links);
  }

  cost({ values: links }: Operator): number {
    const { values } = this.distances;
    let total = 0;
    for (let entry = 0; entry < links.length; entry++)
      total += links[entry] * (values[entry] + this.alpha * links[entry]);
    return total;
  }
}

/** With the squared distances that the rows would have at unit length. */
function cosineNeighbours(X: Operator, count: number, checkpoint: () => void): Map<number, number>[] {
  const nearest = nearestNeighbours(X, count, checkpoint);
  return Array.from(
    { length: X.rows },
    (_, own) => new Map(nearest(own).map(({ row, cosine }) => [row, 2 - 2 * cosine])),
  );
}

/** The row sums of (S + Sᵀ) / 2. */
export function degreesOf(S: Operator): Float64Array {
  const incoming = S.t.rowSums();
  return S.rowSums().map((outgoing, row) => (outgoing + incoming[row]) / 2);
}

/** L·F, for the Laplacian L of (S + Sᵀ) / 2. */
export const laplacianTimes = (S: Operator, F: Dense): Dense =>
  F.scaledRows(degreesOf(S)).plus(S.times(F).plus(S.t.times(F)), -0.5);

/** Michelot's method: the level rises until all that lies above it sums to 1. */
function projectOntoSimplex(values: Float64Array): void {
  let level = -Infinity;
  for (;;) {
    let [total, count] = [0, 0];
    for (let at = 0; at < values.length; at++) {
      if (values[at] <= level) continue;
      total += values[at];
      count++;
    }
    if (count === 0 || !((total - 1) / count > level)) break;
    level = (total - 1) / count;
  }
  for (let at = 0; at < values.length; at++) values[at] = Math.max(0, values[at] - level);
}
