import { describe, expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { cf } from '../../../../pipeline/methods/concept/cf.js';
import { PLAIN_START } from '../../../../pipeline/methods/concept/concept-options.js';
import { conceptsIn } from '../../../../pipeline/methods/concept/kernel-concepts.js';
import { lccf } from '../../../../pipeline/methods/concept/lccf.js';
import { plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { literalGraph, literalLccf, mapped, skewed, tiny } from './literal-lccf.js';

const { matrix } = planted({ sizes: [40, 30, 20] });

describe.each([
  ['linear', false],
  ['linear', true],
  ['quadratic', false],
  ['quadratic', true],
])('kernel %s, ncw %s', (kernel, ncw) => {
  test("follows the paper's dense steps", () => {
    const start = withOperator({ matrix: tiny, threads: 1 }, (X) => {
      const { G, H } = conceptsIn(kernel, X, { k: 3, seed: 0, progress() {} });
      return { G: plain(G), H: plain(H) };
    });
    const X = plain(tiny);
    const K = mapped(X.mmul(X.transpose()), (cosine) => (kernel === 'linear' ? cosine : cosine ** 2));
    const weights = K.sum('row').map((degree) => (ncw ? 1 / degree : 1));
    const gamma = weights.map((weight) => (weight * weights.length) / weights.reduce((a, b) => a + b));
    const settings = { lambda: 0.5, iterations: 30 };
    const expected = literalLccf({ K, ...start, ...literalGraph(X, 3, (cosine) => cosine), gamma, ...settings });
    const { objective } = fitWith(lccf, tiny, { k: 3, kernel, ncw, neighbours: 3, ...PLAIN_START, ...settings });
    expect(objective).toEqual(expected.objective.map((value) => expect.closeTo(value, 4)));
  });

  test('the objective never rises', () => {
    for (const lambda of [0.1, 100])
      expect(largestRise(fitWith(lccf, matrix, { k: 3, kernel, ncw, lambda, iterations: 80 }).objective)).toBeLessThan(
        1e-9,
      );
  });

  test('with lambda 0 it is cf', () => {
    const given = { k: 3, kernel, ncw, iterations: 20, start: 'random', starts: 2, warmUp: 5 };
    expect(fitWith(lccf, matrix, { ...given, lambda: 0 })).toEqual(fitWith(cf, matrix, given));
  });
});

test('the graph keeps a huge topic whole, which cf splits', () => {
  const meanAccuracy = (method, options) =>
    [0, 1, 2]
      .map(skewed)
      .reduce(
        (sum, { matrix, classes }) =>
          sum +
          accuracy(classes, fitWith(method, matrix, { k: 5, ...PLAIN_START, iterations: 300, ...options }).homes) / 3,
        0,
      );
  expect(meanAccuracy(lccf, { ncw: false })).toBeGreaterThan(meanAccuracy(cf) + 0.1);
  expect(meanAccuracy(lccf, { ncw: true })).toBeGreaterThan(0.95);
});
