import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { kmeansOfRows } from '../../../../pipeline/algorithms/kmeans/rows.js';
import { AdaptiveGraph } from '../../../../pipeline/algorithms/nmf/adaptive-graph.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { largestColumns } from '../../../../pipeline/algorithms/nmf/read-off.js';
import { partitionStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { orthonormal } from '../../../../pipeline/matrix/small.js';
import { resolveOptions } from '../../../../pipeline/core/options.js';
import { amrmf, solveAmrmf } from '../../../../pipeline/methods/structured/amrmf.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { matrixOfRows, measurements } from '../../../support/tables.js';
import { expectFactors, expectFit, fitted, K, largestOf, SEED, startOf, uneven } from './outer-support.js';
import { cosines, laplacian, nearest, plainNmf, quadratic, residual, rowLengths, T, total } from './support.js';

const corpus = planted({ signal: 0.2 });
const spoilt = (classes, k) =>
  classes.map((topic, document) => (document % 4 === 0 ? (topic + 1 + (document % (k - 1))) % k : topic));

const solvedFrom = ({ matrix, classes }, k, given) =>
  withOperator({ matrix, threads: 1 }, (X) => {
    const H = orthonormal(partitionStart(X, k, spoilt(classes, k)).H);
    const { Z } = solveAmrmf(X, H, resolveOptions('amrmf', amrmf.options, { tolerance: 0, ...given }), () => {});
    return { H: plain(H), Z: plain(Z), clusters: largestColumns(Z) };
  });

function onSimplex(values) {
  const sorted = values.toSorted((a, b) => b - a);
  const level = sorted
    .map((_, at) => (total(sorted.slice(0, at + 1)) - 1) / (at + 1))
    .findLast((level, at) => sorted[at] > level);
  return values.map((value) => Math.max(0, value - level));
}

/** The clusters of the start, which are numbered as the fit's are. */
function firstClusters(X, start) {
  if (start === 'kmeans')
    return withOperator({ matrix: uneven, threads: 1 }, ({ pool }) => [
      ...kmeansOfRows(denseFrom(pool, X), K, SEED, 'euclidean'),
    ]);
  const { W, H } = plainNmf(X, startOf(X, start), 30);
  return largestOf(H.mulRowVector(rowLengths(T(W))));
}

test.each([
  ['by default', {}, { gamma: 0.5, beta: 0.5, first: 4, growth: 1.05 }],
  [
    'from a random start and a small μ',
    { start: 'random', mu: 1, growth: 1.2 },
    { gamma: 0.5, beta: 0.5, first: 1, growth: 1.2 },
  ],
  ['as published', { preset: 'paper' }, { gamma: 1, beta: 1, first: 4, growth: 1.05 }],
])('%s, a fit is the same rounds on a dense residual and multiplier', (_, given, { gamma, beta, first, growth }) => {
  const fit = fitted(amrmf, uneven, { ...given, neighbours: 3, iterations: 15, tolerance: 0 });
  const [printed, data] = [given.preset === 'paper', plain(uneven)];
  const unit = printed ? 1 : data.norm() / Math.sqrt(data.rows);
  const X = Matrix.div(data, unit);
  const rows = [...Array(X.rows).keys()];
  const d = printed
    ? new Matrix(rows.map((i) => rows.map((j) => X.getRowVector(i).sub(X.getRowVector(j)).norm() ** 2)))
    : cosines(X).mul(-2).add(2);
  const candidates = printed
    ? rows.map((i) => rows.filter((j) => j !== i).sort((a, b) => d.get(i, a) - d.get(i, b)))
    : nearest(X, 9);
  const alpha =
    total(candidates.map((row, i) => total(row.slice(0, 3).map((j) => d.get(i, row[3]) - d.get(i, j))))) / (2 * X.rows);
  const start = Matrix.zeros(X.rows, K);
  firstClusters(X, printed ? 'kmeans' : (given.start ?? 'nndsvd')).forEach((cluster, row) =>
    start.set(row, cluster, 1),
  );
  start.divRowVector(rowLengths(T(start)));
  let [H, Z, W, E, mu] = [start, start, T(X).mmul(start), Matrix.mul(X, 0), first];
  const [Lambda, Y, scale] = [Matrix.mul(X, 0), Matrix.mul(H, 0), printed ? 1 : W.norm() ** 2 / K];
  expect(fit.objective).toHaveLength(15);
  for (const reported of fit.objective) {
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
    mu *= growth;
    const graphCost = Matrix.mul(S, alpha).add(d).mul(S).sum();
    expect(reported).toBeCloseTo(total(rowLengths(R)) + 2 * scale * gamma * quadratic(L, H) + beta * graphCost, 3);
  }
  const factors = { W: T(data).mmul(Z), H: Z };
  if (printed) {
    expectFactors(fit, factors);
    expect([...fit.homes]).toEqual(largestOf(H).map((cluster) => cluster + 1));
  } else expectFit(fit, factors, 'largest');
  expectClose(Matrix.rowVector([...fit.noise.values]), Matrix.rowVector(rowLengths(residual(X, W, H))).mul(unit), 1e-4);
});

test.each(['default', 'paper'])('with preset=%s, clusters signed data', (preset) => {
  const { rows, classes } = measurements();
  const signed = matrixOfRows(rows.map((row) => row.map((value, column) => (column % 2 ? value : -value))));
  expect(accuracy(classes, fitted(amrmf, signed, { preset }).homes)).toBeGreaterThan(0.75);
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
    const [graph, { H }] = [
      new AdaptiveGraph(X, { neighbours: 10, reach: 3, distance: 'cosine' }, () => {}),
      partitionStart(X, 5, classes),
    ];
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
