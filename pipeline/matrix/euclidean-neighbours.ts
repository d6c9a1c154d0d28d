import type { Operator } from './operator.js';

const ROWS_PER_CHECKPOINT = 64;

/**
 * For each row, the squared Euclidean distances to its `count` nearest others, by row and nearest first. Rows may
 * have any length and sign. Every pair is compared, on one thread.
 */
export function euclideanNeighbours(X: Operator, count: number, checkpoint: () => void): Map<number, number>[] {
  const { starts, indices, values, t } = X;
  const squares = X.rowSums(2);
  const dots = new Float64Array(X.rows);
  return Array.from({ length: X.rows }, (_, row) => {
    if (row % ROWS_PER_CHECKPOINT === 0) checkpoint();
    dots.fill(0);
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      for (let at = t.starts[indices[entry]], end = t.starts[indices[entry] + 1]; at < end; at++)
        dots[t.indices[at]] += values[entry] * t.values[at];
    }
    const distances = dots.map((dot, other) => Math.max(0, squares[row] + squares[other] - 2 * dot));
    const nearest: number[] = [];
    for (let other = 0; other < X.rows; other++) {
      const distance = distances[other];
      if (other === row || (nearest.length === count && distance >= distances[nearest[count - 1]])) continue;
      let place = Math.min(nearest.length, count - 1);
      for (; place > 0 && distances[nearest[place - 1]] > distance; place--) nearest[place] = nearest[place - 1];
      nearest[place] = other;
    }
    return new Map(nearest.map((other) => [other, distances[other]]));
  });
}
