import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { neighbourGraph } from '../../../../pipeline/matrix/neighbours.js';
import { nmfFlat } from '../../../../pipeline/methods/nmf-flat.js';
import { graphAffinity, memberStep, s4nmf, voteAffinity } from '../../../../pipeline/methods/supervised/s4nmf.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted, everyNthLabel } from '../../../support/planted.js';
import { labelledPairs, matrixOf, randomMatrix, sorted, squares, tiny, twoGroupings, unnamedTopic } from './support.js';

const { matrix, classes, labels } = tiny();
const h = randomMatrix(18, 3, 1);

function graph(X) {
  const { S } = neighbourGraph(X, 4, Math.exp, () => {});
  return [graphAffinity(S), plain(S)];
}

function vote({ pool }) {
  const [one, two] = [Int32Array.from(classes), Int32Array.from(classes, (_, document) => document % 3)];
  const a = matrixOf(18, 18, (i, j) => 0.7 * (one[i] === one[j]) + 0.3 * (two[i] === two[j]));
  return [voteAffinity(pool, [one, two], [0.7, 0.3], 3), a];
}

describe.each([graph, vote].map((make) => [make.name, make]))('on the %s', (_, make) => {
  const withAffinity = (work) => withOperator({ matrix, threads: 1 }, (X) => work(denseFrom(X.pool, h), ...make(X)));

  // Without the label terms, the reference is symmetric NMF.
  test.each([
    [3, 2],
    [0, 0],
  ])('a step and its error are the dense ones, with weights %d and %d', (lambda1, lambda2) =>
    withAffinity((H, A, a) => {
      const error = memberStep(H.pool, labels, lambda1, lambda2)(A, H);
      const [S, D] = [labelledPairs(labels, (i, j) => i === j), labelledPairs(labels, (i, j) => i !== j)];
      const hh = h.mmul(h.transpose());
      const up = Matrix.mul(S, lambda2).add(a);
      const down = Matrix.diag(S.sum('row'))
        .mul(lambda2)
        .add(Matrix.mul(D, lambda1 / 2))
        .add(hh);
      expectClose(H, up.mmul(h).div(down.mmul(h)).pow(0.25).mul(h));
      const gaps = matrixOf(18, 18, (i, j) => squares(h.getRowVector(i).sub(h.getRowVector(j))));
      expect(error).toBeCloseTo(
        squares(Matrix.sub(a, hh)) + lambda1 * D.mul(hh).sum() + lambda2 * S.mul(gaps).sum(),
        8,
      );
    }),
  );

  test('the error falls', () =>
    withAffinity((H, A) => {
      const step = memberStep(H.pool, labels, 100, 10);
      expect(largestRise(Array.from({ length: 100 }, () => step(A, H)))).toBeLessThan(1e-12);
    }));
});

test('follows the labels to the weaker of two groupings, which plain NMF misses', () => {
  const { matrix, classes, labels } = twoGroupings();
  const fit = fitWith(s4nmf, matrix, { labels });
  expect(sorted(fit, classes, labels)).toBeGreaterThan(0.9);
  expect(largestRise(fit.objective)).toBeLessThan(1e-12);
  expect(accuracy(classes, fitWith(nmfFlat, matrix, { k: 3 }).homes)).toBeLessThan(0.6);
});

test('on weak graphs, the vote improves on a single factorisation', () => {
  const gains = [0, 1, 2].map((seed) => {
    const { matrix, classes } = planted({ length: 60, signal: 0.08, seed });
    const labels = everyNthLabel(classes, 12);
    const score = (options) => sorted(fitWith(s4nmf, matrix, { labels, neighbours: 10, ...options }), classes, labels);
    return score({}) - score({ members: 1, rounds: 1 });
  });
  expect(Math.min(...gains)).toBeGreaterThan(0);
});

test('an extra topic finds the documents that no label describes', () => {
  const { matrix, classes, labels } = unnamedTopic();
  expect(sorted(fitWith(s4nmf, matrix, { labels, k: 4 }), classes, labels)).toBeGreaterThan(0.9);
});
