import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { neighbourGraph } from '../../../../pipeline/matrix/neighbours.js';
import { constraintsOf, s2mvnmf, viewStep } from '../../../../pipeline/methods/supervised/s2mvnmf.js';
import { splitVocabulary } from '../../../../pipeline/methods/supervised/split-vocabulary.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { everyNthLabel, planted } from '../../../support/planted.js';
import { randomMatrix, sorted, tiny, unnamedTopic } from './support.js';

const { matrix, labels } = tiny();
const x = plain(matrix);

/** One step from random factors, which it gives with the results and the constraints, all as plain matrices. */
const stepOnce = (shared, weights) =>
  withOperator({ matrix, threads: 1 }, (X) => {
    const { T, M } = constraintsOf(X.pool, labels, 3, shared);
    const [w, z, star] = [X.columns, M.rows, M.rows].map((rows, seed) => randomMatrix(rows, 3, seed));
    const [W, Z, consensus] = [w, z, star].map((start) => denseFrom(X.pool, start));
    const graph = neighbourGraph(X, 3, Math.exp, () => {});
    viewStep({ X, graph, W, Z }, { T, M }, weights)(consensus);
    return { w, z, star, W: plain(W), Z: plain(Z), T: plain(T), M: plain(M), A: plain(graph.S) };
  });

test.each([
  [false, 2],
  [false, 1],
  [true, 2],
])('a step is the dense one, with shared rows %s and p = %d', (shared, p) => {
  const [alpha, beta, gamma] = [3, 0.5, 2];
  const { w, z, star, W, Z, T, M, A } = stepOnce(shared, { alpha, beta, gamma, p });
  expect([T.columns, M.sum()]).toEqual(shared ? [3 + 9, 3 * 2] : [18, 9 * 2]);
  const [D, h] = [Matrix.diag(A.sum('row')), T.mmul(z)];
  const errors = Matrix.sub(x, h.mmul(w.transpose())).pow(2).sum('row');
  const E = Matrix.diag(errors.map((square) => (p / 2) * square ** (p / 2 - 1)));
  const sums = (a, b, factor) => Matrix.diag(Matrix.mul(a, b).sum('column')).mul(factor);
  const up = sums(h, A.mmul(h), beta).add(sums(z, star, gamma));
  const down = sums(Matrix.mul(M, z), z, alpha)
    .add(sums(h, D.mmul(h), beta))
    .add(sums(z, z, gamma));
  const w1 = Matrix.mul(w, x.transpose().mmul(E).mmul(h).add(w.mmul(up))).div(
    w.mmul(h.transpose().mmul(E).mmul(h).add(down)),
  );
  const norms = w1.gram().diag().map(Math.sqrt);
  w1.divRowVector(norms);
  const h1 = T.mmul(z.mulRowVector(norms));
  const over = T.transpose().mmul(E.mmul(x).mmul(w1).add(A.mmul(h1).mul(beta)));
  const under = T.transpose().mmul(E.mmul(h1).mmul(w1.gram()).add(D.mmul(h1).mul(beta)));
  expectClose(W, w1);
  expectClose(Z, Matrix.mul(z, over.add(star.mul(gamma))).div(under.add(M.mul(alpha).add(gamma).mul(z))));
});

test('without its penalties, a view is plain NMF', () => {
  const { w, z, W, Z } = stepOnce(false, { alpha: 0, beta: 0, gamma: 0, p: 2 });
  const w1 = Matrix.mul(w, x.transpose().mmul(z)).div(w.mmul(z.gram()));
  const z1 = Matrix.mul(z, x.mmul(w1)).div(z.mmul(w1.gram()));
  expectClose(Z.mmul(W.transpose()), z1.mmul(w1.transpose()));
});

test.each([{ p: 2 }, { p: 1 }, { p: 0.5 }, { variant: 'exmvcnmf' }])('the objective falls with %o', (options) => {
  const { objective } = fitWith(s2mvnmf, matrix, { labels, tolerance: 0, ...options });
  expect(largestRise(objective)).toBeLessThan(1e-9);
});

describe.each(['gdcmvnmf', 'exmvcnmf'])('%s', (variant) => {
  const fit = (views, labels, options) => {
    const terms = Math.max(...views.map((view) => view.terms));
    const wide = views.map((view) => ({ ...view, terms }));
    return fitWith(s2mvnmf, wide[0], { views: wide, labels, variant, ...options });
  };

  test('joins two views that each confuse some classes', () => {
    const [one, two] = ['00224', '01133'].map((merged, seed) =>
      planted({ seed, tokensOf: (tokens) => tokens.map((token) => token.replace(/^\d/, (topic) => merged[topic])) }),
    );
    const labels = everyNthLabel(one.classes, 12);
    const score = (...views) => sorted(fit(views, labels), one.classes, labels);
    expect(score(one.matrix, two.matrix)).toBeGreaterThan(0.85);
    expect(score(one.matrix, one.matrix)).toBeLessThan(0.7);
  });

  test('sorts documents that a view lacks by the other view', () => {
    const { matrix, classes } = planted();
    const end = matrix.starts[270];
    const partial = { ...matrix, starts: matrix.starts.map((start) => Math.min(start, end)) };
    const labels = everyNthLabel(classes, 12);
    const result = fit([matrix, partial], labels, { p: 1 });
    expect(sorted(result, classes, labels)).toBeGreaterThan(0.97);
    expect(result.form).toBeUndefined();
  });

  test('an extra topic finds the documents that no label describes', () => {
    const { matrix, classes, labels } = unnamedTopic();
    expect(sorted(fitWith(s2mvnmf, matrix, { labels, variant, k: 4 }), classes, labels)).toBeGreaterThan(0.9);
  });
});

test('one column is split into halves that share no term, and the fit says so', () => {
  const [one, two] = splitVocabulary(matrix, 1).map(plain);
  expect(Matrix.mul(one, two).sum()).toBe(0);
  expectClose(Matrix.add(one, two).sign(), Matrix.sign(x));
  for (const square of Matrix.pow(one, 2).sum('row')) if (square > 0) expect(square).toBeCloseTo(1, 5);
  expect(fitWith(s2mvnmf, matrix, { labels }).form).toMatch(/artificial/);
});
