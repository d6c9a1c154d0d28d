import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { solveTnmf, tnmf } from '../../../../pipeline/methods/structured/tnmf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { plainNmf, residual, rowLengths, solved, T, tiny } from './support.js';

const X = plain(tiny.matrix);
const typicalLength = X.norm() / Math.sqrt(X.rows);
const corpus = { matrix: planted().matrix, k: 5 };
const RING = new Matrix([
  [1, 1, 0, 1],
  [1, 1, 1, 0],
  [0, 1, 1, 1],
  [1, 0, 1, 1],
]);

test.each([
  ['all', Matrix.ones(4, 4), (0.3 * typicalLength) / 4],
  ['ring', RING, (0.3 * typicalLength) / 3],
])('with %s pooling, follows the printed rules', (pooling, P, lambda) => {
  const found = solved(tnmf, solveTnmf, { tau: 0.3, pooling, unitTopics: false, iterations: 10 }, { ...tiny, k: 4 });
  const { W, H } = found.start;
  const pools = () => Matrix.pow(H, 2).mmul(T(P)).add(1e-8).sqrt();
  for (const reported of found.objective) {
    W.mul(
      T(X)
        .mmul(H)
        .div(W.mmul(T(H).mmul(H))),
    );
    H.mul(
      X.mmul(W).div(
        H.mmul(T(W).mmul(W)).add(
          pools()
            .pow(-1)
            .mmul(P)
            .mul(H)
            .mul(lambda / 2),
        ),
      ),
    );
    expect(reported).toBeCloseTo(residual(X, W, H).norm() ** 2 + lambda * pools().sum(), 8);
  }
  expectClose(found.W, W);
  expectClose(found.H, H);
});

test('is plain NMF without its penalty', () => {
  const { start, H } = solved(tnmf, solveTnmf, { tau: 0, unitTopics: false, iterations: 20 });
  expectClose(H, plainNmf(X, start, 20).H);
});

test('lowers its objective, and only the printed rule lets the topics grow', () => {
  const [unit, printed] = [true, false].map((unitTopics) =>
    solved(tnmf, solveTnmf, { tau: 0.1, unitTopics, iterations: 100 }, corpus),
  );
  for (const { objective } of [unit, printed]) expect(largestRise(objective)).toBeLessThan(1e-12);
  for (const length of rowLengths(T(unit.W))) expect(length).toBeCloseTo(1, 10);
  expect(Math.min(...rowLengths(T(printed.W)))).toBeGreaterThan(5);
});

test('removes just the documents whose match with the topics is below half of tau', () => {
  const { W, H } = solved(tnmf, solveTnmf, { tau: 0.5, iterations: 400 }, corpus);
  const [matches, kept] = [rowLengths(plain(corpus.matrix).mmul(W)), rowLengths(H)];
  const [below, above] = [kept.filter((_, at) => matches[at] < 0.24), kept.filter((_, at) => matches[at] > 0.26)];
  expect(Math.min(below.length, above.length)).toBeGreaterThan(10);
  expect(Math.max(...below)).toBeLessThan(1e-3);
  expect(Math.min(...above)).toBeGreaterThan(1e-3);
});

test('makes outliers of documents that match no topic, and marks them as noise', () => {
  const isStray = (document) => document % 30 === 0;
  const { matrix, classes } = planted({
    tokensOf: (tokens, document) =>
      isStray(document) ? tokens.map((token, at) => (at > 0 ? `${document}/${at}` : token)) : tokens,
  });
  const { homes, noise, warnings } = fitWith(tnmf, matrix, { k: 5, tau: 0.1 });
  expect([...homes].map((home) => home === 0)).toEqual(classes.map((_, document) => isStray(document)));
  expect(accuracy(classes, homes, (document) => !isStray(document))).toBeGreaterThan(0.95);
  expect(noise.values[0]).toBeGreaterThan(noise.values[1]);
  expect(warnings).toEqual([]);
});

test('warns when tau removes most documents', () => {
  expect(fitWith(tnmf, corpus.matrix, { k: 5, tau: 1.5 }).warnings[0]).toMatch(/Lower the option tau/);
});
