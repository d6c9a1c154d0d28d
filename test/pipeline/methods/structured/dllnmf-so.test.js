import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { dllnmfSo, solveDllnmf } from '../../../../pipeline/methods/structured/dllnmf-so.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { cosines, nearest, plainNmf, quadratic, residual, rowLengths, solved, T, tiny, total } from './support.js';

const X = plain(tiny.matrix);
const topicSize = X.norm() ** 2 / 3;
const corpus = { ...planted({ signal: 0.25 }), k: 5 };

function localLaplacian(rows) {
  const [K, misses] = [cosines(rows), Matrix.eye(rows.rows)];
  nearest(rows, 4).forEach((others, row) => {
    const ridge = Matrix.eye(others.length).mul(0.1 * others.length);
    const shares = solve(K.selection(others, others).add(ridge), K.selection(others, [row]));
    others.forEach((other, at) => misses.set(row, other, -shares.get(at, 0)));
  });
  return T(misses).mmul(misses);
}
const part = (L, sign) => Matrix.abs(L).add(Matrix.mul(L, sign)).div(2);

test.each([true, false])('with orthogonal=%s, follows the dense rules', (orthogonal) => {
  const given = { alpha: 0.3, beta: 0.02, theta: 0.01, lambda: 0.05, orthogonal, neighbours: 4, iterations: 10 };
  const found = solved(dllnmfSo, solveDllnmf, given);
  const [{ W, H }, documents, terms] = [found.start, localLaplacian(X), localLaplacian(T(X))];
  const [alpha, beta, theta, lambda] = [0.3, 0.02 * topicSize, 0.01 * topicSize, 0.05 * topicSize];
  for (const reported of found.objective) {
    const Q = Matrix.diag(rowLengths(W).map((length) => 0.5 / length));
    const gain = T(X)
      .mmul(H)
      .add(part(terms, -1).mmul(W).mul(beta))
      .add(Matrix.mul(W, orthogonal ? lambda : 0));
    const cost = W.mmul(T(H).mmul(H)).add(part(terms, 1).mmul(W).mul(beta)).add(Q.mmul(W).mul(theta));
    W.mul(gain.div(cost.add(Matrix.mul(orthogonal ? W.mmul(T(W).mmul(W)) : W, lambda))).sqrt());
    const push = H.mmul(T(W).mmul(W)).add(part(documents, 1).mmul(H).mul(alpha));
    H.mul(X.mmul(W).add(part(documents, -1).mmul(H).mul(alpha)).div(push).sqrt());
    const overlap = orthogonal ? T(W).mmul(W).sub(Matrix.eye(3)).norm() ** 2 / 2 : W.norm() ** 2;
    const local = alpha * quadratic(documents, H) + beta * quadratic(terms, W);
    expect(reported).toBeCloseTo(
      residual(X, W, H).norm() ** 2 + local + theta * total(rowLengths(W)) + lambda * overlap,
      8,
    );
  }
  expectClose(found.W, W);
  expectClose(found.H, H);
});

test('takes half steps of plain NMF without its penalties', () => {
  const { start, W } = solved(dllnmfSo, solveDllnmf, { alpha: 0, beta: 0, theta: 0, lambda: 0, iterations: 20 });
  expectClose(W, plainNmf(X, start, 20, 0.5).W);
});

test('lowers its objective in both forms, and only the orthogonal one pushes topics apart', () => {
  const [none, printed, orthogonal] = [{ lambda: 0 }, { lambda: 0.05, orthogonal: false }, { lambda: 0.05 }].map(
    (given) => {
      const { W, objective } = solved(dllnmfSo, solveDllnmf, { ...given, neighbours: 4, iterations: 100 }, corpus);
      expect(largestRise(objective)).toBeLessThan(1e-12);
      return (cosines(T(W)).sum() - 5) / 20;
    },
  );
  expect(printed).toBeGreaterThan(0.8 * none);
  expect(orthogonal).toBeLessThan(0.6 * none);
});

test('finds planted topics', () => {
  expect(accuracy(corpus.classes, fitWith(dllnmfSo, corpus.matrix, { k: 5 }).homes)).toBeGreaterThan(0.95);
});

test("refuses the paper's weights, which leave nothing of text", () => {
  const given = { alpha: 0.1, beta: 2000 / 60, theta: 50 / 60, lambda: 40_000 / 60, orthogonal: false };
  expect(() => fitWith(dllnmfSo, corpus.matrix, { k: 5, ...given })).toThrow(/left nothing of the topics/);
});
