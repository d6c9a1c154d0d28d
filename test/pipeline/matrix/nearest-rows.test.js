import { expect, test } from 'vitest';
import { Dense } from '../../../pipeline/matrix/dense.js';
import { nearestRows } from '../../../pipeline/matrix/nearest-rows.js';
import { seededRandom } from '../../../pipeline/matrix/random.js';
import { withPool } from '../../../pipeline/matrix/kernel-pool.js';

test.each([
  [2, 1, 1],
  [21, 3, 20],
  [1030, 5, 4],
])('among %i rows of %i columns, finds the %i nearest, and the earlier of equals', (rows, columns, count) => {
  const random = seededRandom(rows);
  withPool(1, 1, (pool) => {
    const dense = new Dense(pool, rows, columns, () => Math.floor(6 * random()) - 3);
    const { neighbours, distances } = nearestRows(dense, count, () => {});
    for (let row = rows - 1; row >= 0; row -= Math.ceil(rows / 30)) {
      const gap = (other) => dense.row(row).reduce((sum, value, at) => sum + (value - dense.at(other, at)) ** 2, 0);
      const others = [...Array(rows).keys()].filter((other) => other !== row);
      const nearest = others.sort((a, b) => gap(a) - gap(b)).slice(0, count);
      expect([...neighbours.subarray(row * count, (row + 1) * count)]).toEqual(nearest);
      expect([...distances.subarray(row * count, (row + 1) * count)]).toEqual(nearest.map(gap));
    }
  });
});
