import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { Operator } from '../../../../pipeline/matrix/operator.js';
import { correntropySteps, csnmf } from '../../../../pipeline/methods/supervised/csnmf.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { everyNthLabel, planted } from '../../../support/planted.js';
import { labelledPairs, randomMatrix, sorted, tiny, unnamedTopic } from './support.js';

const { matrix, labels } = tiny();
const [x, w, h] = [plain(matrix), randomMatrix(matrix.terms, 3, 1).div(4), randomMatrix(18, 3, 2).div(2)];
const withFactors = (work) =>
  withOperator({ matrix, threads: 1 }, (X) => work(X, { W: denseFrom(X.pool, w), H: denseFrom(X.pool, h) }));

test('with the zeros stored as entries, a step is the dense one of the paper', () =>
  withFactors(({ pool }, factors) => {
    const [variance, lambda, values] = [0.1, 2, x.to1DArray()];
    const starts = Array.from({ length: 19 }, (_, row) => row * x.columns);
    const X = Operator.from(pool, { starts, indices: values.map((_, at) => at % x.columns), values }, x.columns);
    const objective = correntropySteps(X, factors, labels, variance, lambda).step();

    const S = labelledPairs(labels, (a, b) => (a === b) / 3);
    S.sub(Matrix.diag(S.diag()));
    const D = Matrix.diag(S.sum('row'));
    const Y = (H, W) => H.mmul(W.transpose());
    const P = (H, W) =>
      Matrix.sub(x, Y(H, W))
        .pow(2)
        .div(-2 * variance)
        .exp();
    const H = Matrix.mul(h, P(h, w).mul(x).mmul(w).add(S.mmul(h).mul(lambda))).div(
      P(h, w).mul(Y(h, w)).mmul(w).add(D.mmul(h).mul(lambda)),
    );
    const W = Matrix.mul(w, P(H, w).mul(x).transpose().mmul(H)).div(P(H, w).mul(Y(H, w)).transpose().mmul(H));
    expectClose(factors.H, H);
    expectClose(factors.W, W);
    const spread = Matrix.sub(D, S).mmul(H).mul(H).sum();
    expect(objective).toBeCloseTo(variance * (x.size - P(H, W).sum()) + (lambda / 2) * spread, 9);
  }));

test('with a wide kernel and no label term, it is plain NMF', () =>
  withFactors((X, factors) => {
    correntropySteps(X, factors, labels, 1e12, 0).step();
    const H = Matrix.mul(h, x.mmul(w)).div(h.mmul(w.gram()));
    expectClose(factors.H, H);
    expectClose(factors.W, Matrix.mul(w, x.transpose().mmul(H)).div(w.mmul(H.gram())));
  }));

test('the objective falls while the topics are not rescaled', () =>
  withFactors((X, factors) => {
    const { step } = correntropySteps(X, factors, labels, 0.1, 1);
    expect(largestRise(Array.from({ length: 50 }, step))).toBeLessThan(1e-12);
  }));

test('stuffed keywords lead no topic, and mark their documents as noise', () => {
  const isStuffed = (document) => document % 8 === 1;
  const { matrix, classes, words } = planted({
    tokensOf: (tokens, document) =>
      isStuffed(document) ? [...tokens, ...new Array(12).fill('spam' + Math.floor(document / 60))] : tokens,
  });
  const labels = everyNthLabel(classes, 12);
  const [robust, squared] = [2, 1e6].map((width) => fitWith(csnmf, matrix, { labels, width, anchor: 0 }));
  expect(sorted(robust, classes, labels)).toBeGreaterThan(0.97);
  const leaders = ({ nodes }) =>
    nodes.slice(1).flatMap(({ terms }) => terms.indices.slice(0, 5).map((term) => words[term]));
  expect(leaders(squared).join()).toContain('spam');
  expect(leaders(robust).join()).not.toContain('spam');
  const noisiest = [...classes.keys()].sort((a, b) => robust.noise.values[b] - robust.noise.values[a]);
  expect(noisiest.slice(0, 38).every(isStuffed)).toBe(true);
});

test('an extra topic finds the documents that no label describes', () => {
  const { matrix, classes, labels } = unnamedTopic();
  expect(sorted(fitWith(csnmf, matrix, { labels, k: 4 }), classes, labels)).toBeGreaterThan(0.9);
});
