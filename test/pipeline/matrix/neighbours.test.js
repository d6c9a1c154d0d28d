import { expect, test } from 'vitest';
import { withOperator } from '../../../pipeline/algorithms/nmf/factors.js';
import { Dense } from '../../../pipeline/matrix/dense.js';
import { nearestNeighbours, neighbourGraph, roughness } from '../../../pipeline/matrix/neighbours.js';
import { plain } from '../../support/dense.js';
import { dot, drawCorpus, forRandomMatrices, sum } from './generate.js';

const checkpoint = () => {};

test('the neighbours of documents and of terms are those that a full search finds', () => {
  forRandomMatrices(
    (matrix) =>
      withOperator({ matrix, threads: 1 }, (documents) => {
        for (const X of [documents, documents.t]) {
          const rows = plain(X).to2DArray();
          const cosine = (a, b) => dot(rows[a], rows[b]) / (Math.hypot(...rows[a]) * Math.hypot(...rows[b]));
          const nearest = nearestNeighbours(X, 4, checkpoint);
          for (const row of rows.keys()) {
            const all = [...rows.keys()].filter((other) => other !== row).map((other) => cosine(row, other));
            const best = all
              .filter((value) => value > 0)
              .sort((a, b) => b - a)
              .slice(0, 4)
              .map((value) => expect.closeTo(value, 10));
            expect(nearest(row).map((found) => found.cosine)).toEqual(best);
            expect(nearest(row).map((found) => cosine(row, found.row))).toEqual(best);
          }
        }
      }),
    { runs: 15 },
  );
});

test('a graph is symmetric, measures roughness, and is searched for once per matrix', () => {
  const { matrix } = drawCorpus({ groups: 3, noise: 0.3 });
  const checkpoints = [0, 0];
  for (const turn of [0, 1]) {
    withOperator({ matrix, threads: 1 }, (X) => {
      const graph = neighbourGraph(
        X,
        3 + turn,
        () => 1,
        () => checkpoints[turn]++,
      );
      const S = plain(graph.S);
      expect(S.isSymmetric() && Math.min(...graph.degrees) >= 3).toBe(true);
      const F = new Dense(X.pool, X.rows, 1, (row) => Math.sin(row));
      const squares = S.to2DArray().flatMap((weights, a) =>
        weights.map((weight, b) => weight * (Math.sin(a) - Math.sin(b)) ** 2),
      );
      expect(roughness(graph, F)).toBeCloseTo(sum(squares) / 2, 8);
    });
  }
  expect(checkpoints).toEqual([1, 0]);
});
