import { expect, test } from 'vitest';
import { rowOf } from '../../../pipeline/core/meaning.js';
import { approximateNeighbours } from '../../../pipeline/matrix/approximate-neighbours.js';
import { withPool } from '../../../pipeline/matrix/kernel-pool.js';
import { dotOf, SharedVectors } from '../../../pipeline/matrix/vectors.js';
import { plantedVectors } from '../../support/planted-vectors.js';

const COUNT = 8;
const neighboursOf = (rows) =>
  withPool(1, 1, (pool) => approximateNeighbours(SharedVectors.from(pool, rows), COUNT, 1).slice());

function recallOf(documents) {
  const rows = plantedVectors(
    Array.from({ length: documents }, (_, at) => at % 12),
    { dimensions: 24 },
  );
  const found = neighboursOf(rows);
  let hits = 0;
  for (let row = 0; row < 50; row++) {
    const cosines = Array.from({ length: documents }, (_, other) => dotOf(rowOf(rows, row), rowOf(rows, other)));
    const nearest = [...cosines.keys()].sort((a, b) => cosines[b] - cosines[a]).slice(1, COUNT + 1);
    hits += nearest.filter((other) => found.subarray(row * COUNT, (row + 1) * COUNT).includes(other)).length;
  }
  return hits / (50 * COUNT);
}

test('few rows get their exact neighbours, and many get nearly all', () => {
  expect(recallOf(300)).toBe(1);
  expect(recallOf(6000)).toBeGreaterThan(0.95);
});

test('copies of one vector are no trap', () => {
  const found = neighboursOf({ dimensions: 1, values: new Float32Array(5000).fill(1) });
  expect(found.every((other, at) => other < 5000 && other !== Math.floor(at / COUNT))).toBe(true);
});
