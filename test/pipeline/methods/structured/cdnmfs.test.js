import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { nmfFlat } from '../../../../pipeline/methods/nmf-flat.js';
import { cdnmfs, solveCdnmfs } from '../../../../pipeline/methods/structured/cdnmfs.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { laplacian, nearest, plainNmf, quadratic, residual, rowLengths, solved, T, tiny, total } from './support.js';

const X = plain(tiny.matrix);
const topicSize = X.norm() ** 2 / 3;

function graphOf(rows) {
  const S = Matrix.zeros(rows.rows, rows.rows);
  nearest(rows, 3).forEach((others, row) => others.forEach((other) => S.set(row, other, 1).set(other, row, 1)));
  return S;
}

test.each([1, 1.5, 2])(
  'with p = %d, follows the dense rules, and each step lowers the objective at its own σ',
  (power) => {
    const given = { bandwidth: 2, lambda: 0.05, alpha: 0.01, mu: 0.005, power, neighbours: 3, iterations: 12 };
    const found = solved(cdnmfs, solveCdnmfs, given);
    const [{ W, H }, A, B] = [found.start, graphOf(X), graphOf(T(X))];
    const [lambda, alpha, mu] = [0.05, 0.01 * topicSize, 0.005 * topicSize];
    const errors = () => rowLengths(T(residual(X, W, H))).map((length) => length ** 2);
    for (const reported of found.objective) {
      const variance = (2 * total(errors())) / X.columns;
      const weights = () => errors().map((error) => Math.exp(-error / (2 * variance)));
      const objective = () =>
        2 * variance * (X.columns - total(weights())) +
        lambda * quadratic(laplacian(A), H) +
        alpha * quadratic(laplacian(B), W) +
        2 * mu * Matrix.pow(W, power).sum();
      const [before, Q] = [objective(), Matrix.diag(weights())];
      const cost = Q.mmul(W)
        .mmul(T(H).mmul(H))
        .add(Matrix.diag(B.sum('row')).mmul(W).mul(alpha))
        .add(Matrix.pow(W, power - 1).mul(mu * power));
      W.mul(Q.mmul(T(X)).mmul(H).add(B.mmul(W).mul(alpha)).div(cost));
      H.mul(
        X.mmul(Q)
          .mmul(W)
          .add(A.mmul(H).mul(lambda))
          .div(H.mmul(T(W).mmul(Q).mmul(W)).add(Matrix.diag(A.sum('row')).mmul(H).mul(lambda))),
      );
      expect(reported).toBeCloseTo(objective(), 8);
      expect(reported).toBeLessThan(before);
    }
    expectClose(found.W, W);
    expectClose(found.H, H);
  },
);

test('is plain NMF with a wide kernel and no penalties', () => {
  const { start, W, H } = solved(cdnmfs, solveCdnmfs, { bandwidth: 1e6, lambda: 0, alpha: 0, mu: 0, iterations: 20 });
  const expected = plainNmf(X, start, 20);
  expectClose(H.mmul(T(W)), expected.H.mmul(T(expected.W)), 1e-4);
});

test('ignores heavy stray terms that mislead plain NMF', () => {
  const junk = Array.from({ length: 8 }, (_, at) => new Array(100).fill(`junk${at}`));
  const { matrix, classes, words } = planted({
    length: 20,
    signal: 0.6,
    words: 40,
    tokensOf: (tokens, _, random) => [...tokens, ...junk.filter(() => random() < 0.15).flat()],
  });
  expect(accuracy(classes, fitWith(nmfFlat, matrix, { k: 5 }).homes)).toBeLessThan(0.6);
  const { homes, nodes } = fitWith(cdnmfs, matrix, { k: 5, bandwidth: 1 });
  expect(accuracy(classes, homes)).toBeGreaterThan(0.95);
  const shown = nodes.slice(1).flatMap(({ terms }) => terms.indices.slice(0, 10).map((term) => words[term]));
  expect(shown.filter((word) => word.startsWith('junk'))).toEqual([]);
});
