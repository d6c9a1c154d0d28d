import { expect, test } from 'vitest';
import { withOperator } from '../../../pipeline/algorithms/nmf/factors.js';
import { euclideanNeighbours } from '../../../pipeline/matrix/euclidean-neighbours.js';
import { matrixOfRows } from '../../support/tables.js';

const matrix = matrixOfRows([
  [1, 0],
  [10, 0],
  [0, 2],
  [-1, 0],
]);
const nearest = (count) => withOperator({ matrix, threads: 1 }, (X) => euclideanNeighbours(X, count, () => {}));

test('ranks by distance, whatever the direction or sign', () => {
  expect(nearest(2).map((row) => [...row.keys()])).toEqual([
    [3, 2],
    [0, 2],
    [0, 3],
    [0, 2],
  ]);
});

test('gives all other rows when there are too few, with their squared distances', () => {
  expect([...nearest(9)[0].values()]).toEqual([4, 5, 81]);
});
