import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { range } from '../../../../pipeline/matrix/rows.js';
import { ornmf, smoothAlongOrder, SMOOTHING } from '../../../../pipeline/methods/structured/ornmf.js';
import { plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { accuracy, planted } from '../../../support/planted.js';
import {
  columnLengths,
  denseResiduals,
  denseStepInW,
  exactly,
  expectFactors,
  onTiny,
  product,
  quiet,
  total,
  expectFit,
  startedFrom,
  tiny,
} from '../../../support/residuals.js';
import { matrixOfRows } from '../../../support/tables.js';

const { matrix, classes } = planted({ signal: 0.12 });
/** Ten runs of thirty documents: each topic comes twice. */
const order = range(300).sort((a, b) => Math.floor((a % 60) / 30) - Math.floor((b % 60) / 30) || a - b);
const scrambled = (count) => range(count).map((place) => (place * 67) % count);

test.each([false, true])('the objective never rises when the topics are left unscaled, with ncw %s', (ncw) => {
  const { objective } = fitWith(ornmf, matrix, { k: 5, order, alpha: 0.3, unitTopics: false, ncw, ...exactly(100) });
  expect(largestRise(objective)).toBeLessThan(1e-12);
});

test.each([false, true])('agrees with the rules written with a difference matrix, with unitTopics %s', (unitTopics) =>
  onTiny((residuals, dense) => {
    const [{ X, W, H }, alpha] = [dense, 0.3];
    const sequence = scrambled(X.columns);
    const [plus, minus] = [1, 0].map((step) =>
      Matrix.zeros(X.columns, X.columns - 1).apply(function (row, link) {
        this.set(row, link, Number(sequence[link + step] === row));
      }),
    );
    const jumps = () => columnLengths(H.mmul(Matrix.sub(plus, minus)), SMOOTHING.jump);
    const importance = new Float64Array(X.columns).fill(1);
    const settings = { alpha, unitTopics, importance, ...exactly(10) };
    for (const found of smoothAlongOrder(residuals, sequence, settings, quiet)) {
      const d = denseResiduals(dense, SMOOTHING.residual).map((r) => 1 / r);
      const [D1, D2, Wt] = [Matrix.diag(d), Matrix.diag(jumps().map((g) => 1 / g)), W.transpose()];
      const pull = (left, right) => product(H, left, D2, right.transpose()).mul(alpha);
      const numerator = product(Wt, X, D1).add(pull(plus, minus)).add(pull(minus, plus));
      H.mul(numerator.div(product(Wt, W, H, D1).add(pull(plus, plus)).add(pull(minus, minus))).sqrt());
      denseStepInW(dense, d);
      if (unitTopics) {
        H.mulColumnVector(columnLengths(W));
        W.divRowVector(columnLengths(W));
      }
      expect(found).toBeCloseTo(total(denseResiduals(dense, SMOOTHING.residual)) + alpha * total(jumps()), 8);
    }
    expectFactors(residuals, dense);
  }),
);

test('with alpha 0 it is L2,1-NMF, and ignores the order', () => {
  const [one, other] = [order, scrambled(300)].map((order) =>
    fitWith(ornmf, matrix, { k: 5, order, alpha: 0, ncw: false, iterations: 20 }),
  );
  expect(one).toEqual(other);
  expect(one.objective.at(-1)).toBeCloseTo(total(one.noise.values), 6);
});

test('a meaningful order recovers faint topics, and a scrambled one does not', () => {
  const score = (options) => accuracy(classes, fitWith(ornmf, matrix, { k: 5, ...options }).homes);
  const [usual, strong, without] = [{}, { alpha: 0.1 }, { alpha: 0 }].map((options) => score({ order, ...options }));
  expect(usual).toBeGreaterThan(without + 0.03);
  expect(strong).toBeGreaterThan(0.9);
  expect(score({ order: scrambled(300), alpha: 0.1 })).toBeLessThan(without);
});

test.each([
  [{ alpha: 0.1 }, { start: 'nndsvd', how: 'largest', alpha: 0.1, isOurs: true }],
  [{ preset: 'paper' }, { start: 'random', how: 'kmeans', alpha: 0.3, isOurs: false }],
])('a fit with %o follows the rules from start to read-off', (options, { start, how, alpha, isOurs }) => {
  const X = plain(tiny).transpose();
  const cuts = X.transpose()
    .mmul(X)
    .sum('row')
    .map((degree) => (isOurs ? 1 / degree : 1));
  const importance = cuts.map((cut) => (cut * 18) / total(cuts));
  const scales = importance.map(Math.sqrt);
  const { W, H } = startedFrom(start, matrixOfRows(plain(tiny).mulColumnVector(scales).to2DArray()));
  H.divRowVector(scales);
  const [dense, sequence] = [{ X, W, H }, scrambled(18)];
  const R = Matrix.zeros(18, 17).apply(function (row, link) {
    this.set(row, link, Number(sequence[link + 1] === row) - Number(sequence[link] === row));
  });
  for (let iteration = 0; iteration < 10; iteration++) {
    const d = denseResiduals(dense, SMOOTHING.residual).map((r, document) => importance[document] / r);
    const L = product(R, Matrix.diag(columnLengths(H.mmul(R), SMOOTHING.jump).map((g) => alpha / g)), R.transpose());
    const [D, Wt, own] = [Matrix.diag(d), W.transpose(), Matrix.diag(L.diag())];
    H.mul(
      product(Wt, X, D)
        .add(H.mmul(Matrix.sub(own, L)))
        .div(product(Wt, W, H, D).add(H.mmul(own)))
        .sqrt(),
    );
    denseStepInW(dense, d);
    if (!isOurs) continue;
    H.mulColumnVector(columnLengths(W));
    W.divRowVector(columnLengths(W));
  }
  expectFit(fitWithPreset(ornmf, tiny, { k: 3, order: sequence, ...options, ...exactly(10) }), dense, how);
});

test('the default alpha is dropped for an order no better than chance, and another is kept, each with a warning', () => {
  const fit = (options) => fitWith(ornmf, matrix, { k: 5, order: scrambled(300), iterations: 5, ...options });
  const [usual, without, strong] = [{}, { alpha: 0 }, { alpha: 0.1 }].map(fit);
  expect(usual).toEqual({ ...without, warnings: [expect.stringContaining('was ignored')] });
  expect(strong.warnings).toEqual([expect.stringContaining('may do harm')]);
  expect([without.warnings, fit({ order }).warnings]).toEqual([[], []]);
});

test('it does not stop on the plateau on which a start leaves it', () => {
  const fit = (options) => fitWith(ornmf, matrix, { k: 5, order, alpha: 0, ...options }).objective;
  expect(fit({}).at(-1) / fit({ tolerance: 0 }).at(-1)).toBeLessThan(1 + 1e-5);
  expect(fit({ start: 'random', tolerance: 0.01 })).toHaveLength(100);
});
