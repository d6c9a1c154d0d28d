import { expect, test } from 'vitest';
import { Concepts } from '../../../../pipeline/algorithms/nmf/concepts.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { cf } from '../../../../pipeline/methods/concept/cf.js';
import { PLAIN_START } from '../../../../pipeline/methods/concept/concept-options.js';
import { gcnmf, makeConvex } from '../../../../pipeline/methods/concept/gcnmf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { literalGraph, literalLccf, skewed, tiny } from './literal-lccf.js';

const withStart = (use) => withOperator({ matrix: tiny, threads: 1 }, (X) => use(new Concepts(X, 3, 0)));

test("takes lccf's dense steps, on edges of weight 1", () => {
  const X = plain(tiny);
  const start = withStart(({ G, H }) => ({ G: plain(G), H: plain(H) }));
  const settings = { lambda: 0.5, iterations: 30 };
  const gamma = new Array(X.rows).fill(1);
  const expected = literalLccf({
    K: X.mmul(X.transpose()),
    ...start,
    ...literalGraph(X, 3, () => 1),
    gamma,
    ...settings,
  });
  const { objective } = fitWith(gcnmf, tiny, { k: 3, neighbours: 3, ...PLAIN_START, ...settings });
  expect(objective).toEqual(expected.objective.map((value) => expect.closeTo(value, 4)));
});

test("the objective never rises, and with lambda 0 it is cf's", () => {
  const { matrix } = planted({ sizes: [40, 30, 20] });
  const course = (method, options) =>
    fitWith(method, matrix, { k: 3, iterations: 80, tolerance: 0, ...PLAIN_START, ...options }).objective;
  for (const lambda of [0.1, 1, 100]) expect(largestRise(course(gcnmf, { lambda }))).toBeLessThan(1e-9);
  expect(course(gcnmf, { lambda: 0 })).toEqual(course(cf));
});

test('its scaling makes each topic an average of documents, and changes no fitted weight', () => {
  withStart((concepts) => {
    const fitted = () => plain(concepts.H).mmul(plain(concepts.W).transpose());
    const before = fitted();
    makeConvex(concepts);
    for (const sum of concepts.G.columnSums()) expect(sum).toBeCloseTo(1, 12);
    expectClose(fitted(), before);
  });
});

test('keeps a huge topic whole, which is split without the graph, even under heavy smoothing', () => {
  const { matrix, classes } = skewed(0);
  const score = (method, options) =>
    accuracy(classes, fitWith(method, matrix, { k: 5, ...PLAIN_START, iterations: 300, ...options }).homes);
  expect(score(gcnmf, { lambda: 0 })).toBeLessThan(0.8);
  expect(score(gcnmf, { lambda: 10 })).toBeGreaterThan(0.95);
  expect(score(gcnmf, { lambda: 100 })).toBeGreaterThan(0.95);
});
