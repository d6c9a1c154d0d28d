// RANMF's step for H, which keeps a topic from resting on a few documents.
import type { Dense } from '../../matrix/dense.js';

/** Gives the allowed column that is nearest to the one wanted. */
export type Cap = (wanted: Float64Array) => Float64Array;

const FLOOR = 1e-16;

/** One HALS pass, column by column, since a cap may tie a column's cells together. */
export function cappedHalsStep({ cells, rows, columns: k }: Dense, gram: Dense, targets: Dense, cap: Cap): void {
  const wanted = new Float64Array(rows);
  for (let p = 0; p < k; p++) {
    const line = gram.row(p);
    for (let row = 0; row < rows; row++) {
      let pull = targets.cells[row * k + p];
      for (let q = 0; q < k; q++) pull -= cells[row * k + q] * line[q];
      wanted[row] = cells[row * k + p] + pull / line[p];
    }
    const allowed = cap(wanted);
    for (let row = 0; row < rows; row++) cells[row * k + p] = Math.max(FLOOR, allowed[row]);
  }
}

/** No cell is above `bound`. */
export const clipAt =
  (bound: number): Cap =>
  (wanted) =>
    wanted.map((value) => Math.min(bound, value));

/** No cell is above 1/√`count` of the column's length, so at least `count` of them are positive. */
export const spreadOver =
  (count: number): Cap =>
  (wanted) => {
    const positive = wanted.map((value) => Math.max(0, value));
    const largest = positive.reduce((most, value) => Math.max(most, value));
    if (count * largest ** 2 <= dot(positive, positive)) return positive;
    const direction = cappedDirection(wanted, count);
    const length = Math.max(0, dot(direction, wanted));
    return direction.map((value) => length * value);
  };

/** The unit vector with cells from 0 to η = 1/√`count` that points most nearly along `wanted`. */
function cappedDirection(wanted: Float64Array, count: number): Float64Array {
  const eta = 1 / Math.sqrt(count);
  const rising = wanted.filter((value) => value > FLOOR).sort();
  let [squares, scale] = [0, 0];
  // As many of the smallest cells as can be are scaled alike, and the others are held at η.
  rising.forEach((value, at) => {
    squares += value * value;
    const room = 1 - (rising.length - 1 - at) / count;
    if (room > 0 && room * value * value * count <= squares) scale = Math.sqrt(room / squares);
  });
  if (scale > 0) return wanted.map((value) => (value > FLOOR ? Math.min(eta, scale * value) : 0));

  // Too few cells are positive, so the least negative ones make up the number.
  const direction = new Float64Array(wanted.length);
  const falling = [...wanted.keys()].sort((first, second) => wanted[second] - wanted[first]);
  for (let at = 0; at < count; at++) direction[falling[at]] = eta * Math.sqrt(Math.min(1, count - at));
  return direction;
}

const dot = (first: Float64Array, second: Float64Array): number =>
  first.reduce((total, value, at) => total + value * second[at], 0);
