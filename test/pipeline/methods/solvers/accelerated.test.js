import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { randomStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { halsStep } from '../../../../pipeline/matrix/nnls.js';
import { aHals } from '../../../../pipeline/methods/solvers/a-hals.js';
import { aMu, multiplicativeStep } from '../../../../pipeline/methods/solvers/a-mu.js';
import { accelerate } from '../../../../pipeline/methods/solvers/accelerated.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';

const { matrix, classes } = planted();
const tiny = planted({ sizes: [8, 8, 8], words: 6, background: 15 }).matrix;
const K = 3;

const literalMu = (F, B, A) => Matrix.mul(F, A).div(F.mmul(B));
function literalHals(old, B, A) {
  const F = old.clone();
  for (let p = 0; p < F.columns; p++) {
    const move = A.getColumnVector(p)
      .sub(F.mmul(B.getColumnVector(p)))
      .div(B.get(p, p));
    F.setColumn(
      p,
      move
        .add(F.getColumnVector(p))
        .to1DArray()
        .map((value) => Math.max(1e-16, value)),
    );
  }
  return F;
}

describe.each([
  ['a-mu', aMu, multiplicativeStep, literalMu],
  ['a-hals', aHals, halsStep, literalHals],
])('%s', (_, method, step, literal) => {
  test('finds planted topics, and its objective never rises', () => {
    const { homes, objective } = fitWith(method, matrix, { k: 5 });
    expect(accuracy(classes, homes)).toBeGreaterThan(0.95);
    expect(largestRise(objective)).toBeLessThan(1e-12);
  });

  test.each([
    ['plain', 0, 0.1],
    ['fixed-count', 1, 0],
    ['exit-rule', 100, 0.1],
    ['combined', 1, 0.3],
  ])('in its %s form, agrees with a dense reference', (_, alpha, epsilon) =>
    withOperator({ matrix: tiny, threads: 1 }, (X) => {
      const factors = randomStart(X, K, 1);
      const improve = (data, first, other) => {
        const rho = 1 + (tiny.values.length + other.rows * K) / (first.rows * K + first.rows);
        const course = [first];
        const move = (at) => Matrix.sub(course[at], course[at - 1]).norm();
        while (course.length <= Math.floor(1 + alpha * rho)) {
          course.push(literal(course.at(-1), other.transpose().mmul(other), data.mmul(other)));
          if (move(course.length - 1) <= epsilon * move(1)) break;
        }
        return course.at(-1);
      };
      let [W, H] = [plain(factors.W), plain(factors.H)];
      for (let iteration = 0; iteration < 3; iteration++) {
        W = improve(plain(X.t), W, H);
        H = improve(plain(X), H, W);
      }
      const objective = accelerate(X, factors, step, { alpha, epsilon, iterations: 3, tolerance: 0 }, () => {});
      expectClose(factors.W, W);
      expectClose(factors.H, H);
      expect(objective[2]).toBeCloseTo(plain(X).sub(H.mmul(W.transpose())).norm() ** 2, 10);
    }),
  );
});

test('a-mu needs fewer passes over the documents than plain multiplicative updates', () => {
  const medianPasses = (alpha) =>
    [1, 2, 3, 4, 5]
      .map((seed) => {
        const { objective } = fitWith(aMu, matrix, { k: 5, seed, alpha, start: 'random', iterations: 60 });
        return objective.findIndex((value) => objective[0] - value >= 0.99 * (objective[0] - objective.at(-1)));
      })
      .sort((first, second) => first - second)[2];
  expect(medianPasses(1)).toBeLessThan(0.7 * medianPasses(0));
});
