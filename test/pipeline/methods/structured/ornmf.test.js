import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { range } from '../../../../pipeline/matrix/rows.js';
import { ornmf, smoothAlongOrder, SMOOTHING } from '../../../../pipeline/methods/structured/ornmf.js';
import { fitWith, largestRise } from '../../../support/fit.js';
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
} from '../../../support/residuals.js';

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
