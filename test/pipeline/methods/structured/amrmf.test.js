import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { AdaptiveGraph } from '../../../../pipeline/algorithms/nmf/adaptive-graph.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { largestColumns } from '../../../../pipeline/algorithms/nmf/read-off.js';
import { partitionStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { orthonormal } from '../../../../pipeline/matrix/small.js';
import { resolveOptions } from '../../../../pipeline/core/options.js';
import { amrmf, solveAmrmf } from '../../../../pipeline/methods/structured/amrmf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { cosines, laplacian, nearest, quadratic, residual, rowLengths, T, tiny, total } from './support.js';

const corpus = planted({ signal: 0.2 });
const spoilt = (classes, k) =>
  classes.map((topic, document) => (document % 4 === 0 ? (topic + 1 + (document % (k - 1))) % k : topic));

const solvedFrom = ({ matrix, classes }, k, given) =>
  withOperator({ matrix, threads: 1 }, (X) => {
    const H = orthonormal(partitionStart(X, k, spoilt(classes, k)).H);
    const start = plain(H);
    const { Z, objective } = solveAmrmf(
      X,
      H,
      resolveOptions('amrmf', amrmf.options, { tolerance: 0, ...given }),
      () => {},
    );
    return { start, objective, H: plain(H), Z: plain(Z), clusters: largestColumns(Z) };
  });

function onSimplex(values) {
  const sorted = values.toSorted((a, b) => b - a);
  const level = sorted
    .map((_, at) => (total(sorted.slice(0, at + 1)) - 1) / (at + 1))
    .findLast((level, at) => sorted[at] > level);
  return values.map((value) => Math.max(0, value - level));
}

test('agrees with the same rounds on a dense residual and multiplier', () => {
  const [gamma, beta] = [1, 2];
  const found = solvedFrom(tiny, 3, { gamma, beta, neighbours: 3, iterations: 25 });
  const X = plain(tiny.matrix);
  const [d, candidates] = [cosines(X).mul(-2).add(2), nearest(X, 9)];
  const alpha =
    total(candidates.map((row, i) => total(row.slice(0, 3).map((j) => d.get(i, row[3]) - d.get(i, j))))) / (2 * X.rows);
  let [H, Z, W, E, mu] = [found.start, found.start, T(X).mmul(found.start), Matrix.mul(X, 0), 4];
  const [Lambda, Y, scale] = [Matrix.mul(X, 0), Matrix.mul(H, 0), W.norm() ** 2 / 3];
  for (const reported of found.objective) {
    const S = Matrix.zeros(X.rows, X.rows);
    const apart = (F, i, j) => F.getRowVector(i).sub(F.getRowVector(j));
    candidates.forEach((row, i) => {
      const costs = row.map((j) => d.get(i, j) + ((scale * gamma) / beta) * apart(Z, i, j).dot(apart(H, i, j)));
      onSimplex(costs.map((cost) => -cost / (2 * alpha))).forEach((link, at) => S.set(i, row[at], link));
    });
    const L = laplacian(Matrix.add(S, T(S)).div(2));
    mu = Math.max(mu, 2 * gamma * (Math.max(...L.diag()) + 1));
    const target = Matrix.div(Lambda, mu).add(X).sub(E);
    const M = Matrix.div(Y, mu)
      .add(Z)
      .sub(L.mmul(Z).mul((2 * gamma) / mu))
      .mul(scale)
      .add(target.mmul(W));
    const svd = new SingularValueDecomposition(M);
    H = svd.leftSingularVectors.mmul(T(svd.rightSingularVectors));
    W = T(target).mmul(H);
    const R = residual(X, W, H);
    E = Matrix.div(Lambda, mu).add(R);
    E.mulColumnVector(rowLengths(E).map((length) => Math.max(0, 1 - 1 / (mu * length))));
    Lambda.add(Matrix.sub(R, E).mul(mu));
    Z = Matrix.div(Y, -mu)
      .add(H)
      .sub(L.mmul(H).mul((2 * gamma) / mu));
    Z.add(Matrix.abs(Z)).div(2);
    Y.add(Matrix.sub(Z, H).mul(mu));
    mu *= 1.05;
    const graphCost = Matrix.mul(S, alpha).add(d).mul(S).sum();
    expect(reported).toBeCloseTo(total(rowLengths(R)) + 2 * scale * gamma * quadratic(L, H) + beta * graphCost, 4);
  }
  expectClose(found.H, H, 1e-5);
  expectClose(found.Z, Z, 1e-5);
});

test('repairs a rough start, and ends orthonormal and all but non-negative', () => {
  const { H, Z, clusters } = solvedFrom(corpus, 5, {});
  expect(accuracy(corpus.classes, spoilt(corpus.classes, 5))).toBe(0.75);
  expect(accuracy(corpus.classes, clusters)).toBeGreaterThan(0.95);
  expectClose(T(H).mmul(H), Matrix.eye(5));
  expect(Matrix.sub(Z, H).abs().max()).toBeLessThan(2e-3);
});

test('settles on short texts, where a few documents draw very many links', () => {
  const tokensOf = (_, document) => [
    `topic${Math.floor(document / 60)}`,
    ...(document % 60 === 1 ? [] : [`own${document}`]),
  ];
  const short = planted({ sizes: [60, 60, 60], tokensOf });
  const { H, Z } = solvedFrom(short, 3, { gamma: 1, beta: 1 });
  expect(Matrix.sub(Z, H).norm()).toBeLessThan(0.02);
});

test('moves its links, which sum to 1 for each document, into the clusters', () => {
  const { matrix, classes } = corpus;
  const [before, after] = withOperator({ matrix, threads: 1 }, (X) => {
    const [graph, { H }] = [new AdaptiveGraph(X, 10, () => {}), partitionStart(X, 5, classes)];
    return [0, 0.1].map((weight) => {
      const S = graph.links(H, H, weight);
      for (const links of S.rowSums()) expect(links).toBeCloseTo(1, 10);
      return total(S.map((link, from, to) => (classes[from] === classes[to] ? link : 0)).values) / X.rows;
    });
  });
  expect(1 - after).toBeLessThan((1 - before) / 3);
});

test('keeps planted topics under a heavy gamma, and finds the document that fits none', () => {
  const { matrix, classes } = planted({
    tokensOf: (tokens, document) => (document === 7 ? tokens.map((token) => `${token}!`) : tokens),
  });
  const { homes, noise } = fitWith(amrmf, matrix, { k: 5, gamma: 6 });
  expect(accuracy(classes, homes)).toBeGreaterThan(0.95);
  expect(noise.values.indexOf(Math.max(...noise.values))).toBe(7);
});
