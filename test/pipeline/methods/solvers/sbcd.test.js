import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { InputError } from '../../../../pipeline/core/errors.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { randomStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { positiveStart } from '../../../../pipeline/algorithms/nmf/positive-starts.js';
import { aHals } from '../../../../pipeline/methods/solvers/a-hals.js';
import * as divergences from '../../../../pipeline/methods/solvers/divergences.js';
import { descend, sbcd } from '../../../../pipeline/methods/solvers/sbcd.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';

const { matrix, classes } = planted({ sizes: [40, 40, 40, 40], background: 300 });
const tiny = planted({ sizes: [7, 7, 7], length: 12, words: 6, background: 30 }).matrix;
const penalty = { lasso: 0.02, ridge: 0.1 };

const kl = (x, y) => (x > 0 ? x * Math.log(x / y) : 0) - x + y;
const LOSSES = {
  frobenius: { loss: (x, y) => (x - y) ** 2 / 2, weight: () => 1 },
  kullbackLeibler: { loss: kl, weight: (y, least) => 1 / Math.max(y, least) },
  itakuraSaito: { loss: (x, y) => x / y - Math.log(x / y) - 1, weight: (y, least) => Math.max(y, least) ** -2 },
  cubic: { loss: (x, y) => (x ** 3 - y ** 3 - 3 * y * y * (x - y)) / 6, weight: (y) => y },
};
const cellwise = (X, Y, value) => new Matrix(X.to2DArray().map((row, i) => row.map((x, j) => value(x, Y.get(i, j)))));
const product = (F, G) => F.mmul(G.transpose());

/** Calls `check` for each half of a sweep, from factors whose products lie on both sides of the weights' bound. */
const forBothFactors = (check) =>
  withOperator({ matrix: tiny, threads: 1 }, (X) => {
    const { W, H } = positiveStart(X, 3, 1, 'nndsvd');
    check(X, H.copy(), W);
    check(X.t, W.copy(), H);
  });

test.each(Object.keys(LOSSES))('the %s loss and its sweep agree with the dense formulas', (name) =>
  forBothFactors((X, factor, other) => {
    const { loss, weight } = LOSSES[name];
    const [data, F, G] = [X, factor, other].map(plain);
    if (name === 'itakuraSaito') data.add(data.mean());
    const expected = cellwise(data, product(F, G), loss).sum();
    expect(divergences[name].of(X, { H: factor, W: other }) / expected).toBeCloseTo(1, 10);

    const B = cellwise(data, product(F, G), (_, y) => weight(y, 0.1 * data.mean()));
    for (let p = 0; p < F.columns; p++) {
      const topic = G.getColumnVector(p);
      const pulls = Matrix.sub(data, product(F, G)).mul(B).mmul(topic);
      const curvatures = B.mmul(Matrix.mul(topic, topic));
      F.getColumn(p).forEach((old, row) => {
        const move =
          (pulls.get(row, 0) - penalty.lasso - penalty.ridge * old) / (curvatures.get(row, 0) + penalty.ridge);
        F.set(row, p, Math.max(1e-12, old + move));
      });
    }
    divergences[name].sweep(X, factor, other, penalty);
    expectClose(factor, F);
  }),
);

test('the sparse steps for kl are Newton steps on the dense loss', () =>
  forBothFactors((X, factor, other) => {
    const [data, F, G] = [X, factor, other].map(plain);
    for (let p = 0; p < F.columns; p++) {
      const topic = G.getColumnVector(p);
      const slopes = cellwise(data, product(F, G), (x, y) => 1 - x / y).mmul(topic);
      const curvatures = cellwise(data, product(F, G), (x, y) => x / y ** 2).mmul(Matrix.mul(topic, topic));
      F.getColumn(p).forEach((old, row) => {
        const move =
          (slopes.get(row, 0) + penalty.lasso + penalty.ridge * old) / (curvatures.get(row, 0) + penalty.ridge);
        F.set(row, p, Math.max(old / 10, old - move));
      });
    }
    divergences.sparseKullbackLeibler.sweep(X, factor, other, penalty);
    expectClose(factor, F);
  }));

test.each([
  [{ divergence: 'kl' }, 0.95],
  [{ divergence: 'kl', steps: 'newton' }, 0.95],
  [{ divergence: 'frobenius' }, 0.95],
  [{ divergence: 'itakura-saito' }, 0.75],
  [{ divergence: 'beta' }, 0.7],
])('with %o, the objective falls and planted topics are found', (options, least) => {
  const { objective, homes, form } = fitWith(sbcd, matrix, { k: 4, iterations: 25, ...options });
  expect(largestRise(objective)).toBeLessThanOrEqual(0);
  expect(objective.at(-1)).toBeLessThan(objective[0]);
  expect(accuracy(classes, homes)).toBeGreaterThan(least);
  expect(form !== undefined).toBe(options.steps === 'newton');
});

test('with squared error, it ends where HALS does', () => {
  const [own, hals] = [
    [sbcd, { divergence: 'frobenius' }],
    [aHals, { alpha: 0 }],
  ].map(([method, options]) => fitWith(method, matrix, { k: 4, tolerance: 1e-12, ...options }));
  expect(2 * own.objective.at(-1)).toBeCloseTo(hals.objective.at(-1), 6);
  expect(own.homes).toEqual(hals.homes);
});

const solve = (divergence, options, measure) =>
  withOperator({ matrix, threads: 1 }, (X) => {
    const factors = randomStart(X, 4, 1, 0.5);
    descend(X, factors, divergence, { alpha: 0, mu: 0, iterations: 40, tolerance: 0, ...options }, () => {});
    return measure(X, factors);
  });

test('both kinds of step for kl reach a lower loss than squared error does', () => {
  const { frobenius, kullbackLeibler, sparseKullbackLeibler } = divergences;
  const [plainNmf, ...own] = [frobenius, kullbackLeibler, sparseKullbackLeibler].map((divergence) =>
    solve(divergence, {}, kullbackLeibler.of),
  );
  expect(Math.max(...own)).toBeLessThan(0.995 * plainNmf);
});

test('alpha gives documents fewer topics', () => {
  const zeros = (options) =>
    solve(divergences.frobenius, options, (_, { H }) => H.cells.filter((value) => value < 1e-9).length);
  expect(zeros({ alpha: 0.02, mu: 0.1 })).toBeGreaterThan(1.1 * zeros({}));
});

test.each([
  [{ steps: 'published' }, /Set steps=newton/],
  [{ divergence: 'itakura-saito' }, /Set divergence=kl/],
  [{ divergence: 'beta' }, /Set divergence=kl/],
  [{ divergence: 'frobenius', steps: 'newton' }, /only for divergence=kl/],
])('refuses %o on a wide matrix, and names the cure', (options, cure) => {
  const fit = () => fitWith(sbcd, { ...matrix, terms: 100_000 }, { k: 50, ...options });
  expect(fit).toThrow(InputError);
  expect(fit).toThrow(cure);
});

test('takes Newton steps on a wide matrix, and says so', () => {
  expect(fitWith(sbcd, { ...matrix, terms: 40_000 }, { k: 4, iterations: 2, start: 'random' }).form).toMatch(/Newton/);
});
