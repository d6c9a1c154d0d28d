import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import {
  emmf,
  minimiseEntropy,
  minimiseEntropyOnGraph,
  normalisedGraph,
} from '../../../../pipeline/methods/robust/emmf.js';
import { plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { accuracy, planted } from '../../../support/planted.js';
import {
  amongHeavyOutliers,
  columnLengths,
  denseResiduals,
  denseStepInH,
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

const epsilon = 0.01;
const { matrix, classes } = planted();
const weightsOf = (r) => r.map((length) => -Math.log(length / total(r)) / length);
const entropyOf = (r) => -total(r.map((length) => length * Math.log(length / total(r))));

test('the objective never rises', () => {
  expect(largestRise(fitWith(emmf, matrix, { k: 7, ...exactly(80) }).objective)).toBeLessThan(1e-12);
});

test('agrees with the dense rules', () =>
  onTiny((residuals, dense) => {
    for (const found of minimiseEntropy(residuals, { epsilon, ...exactly(10) }, quiet)) {
      const q = weightsOf(denseResiduals(dense, epsilon));
      denseStepInW(dense, q);
      denseStepInH(dense, q);
      expect(found).toBeCloseTo(entropyOf(denseResiduals(dense, epsilon)), 8);
    }
    expectFactors(residuals, dense);
  }));

test('is plain NMF when epsilon makes all weights equal', () =>
  onTiny((residuals, dense) => {
    minimiseEntropy(residuals, { epsilon: 1e12, ...exactly(10) }, quiet);
    const ones = new Array(dense.X.columns).fill(1);
    for (let iteration = 0; iteration < 10; iteration++) {
      denseStepInW(dense, ones);
      denseStepInH(dense, ones);
    }
    expectFactors(residuals, dense);
  }));

test('the graph form agrees with the dense rules', () =>
  onTiny((residuals, dense) => {
    const [graph, lambda, { X, W, H }] = [normalisedGraph(residuals.X, 3, quiet), 2, dense];
    const A = Matrix.sign(plain(graph));
    const D = Matrix.diag(A.sum('row').map((degree) => degree ** -0.5));
    const S = product(D, A, D);
    const normalise = () => {
      const lengths = columnLengths(H.transpose());
      H.divColumnVector(lengths);
      W.mulRowVector(lengths);
    };
    normalise();
    for (const found of minimiseEntropyOnGraph(residuals, graph, { epsilon, lambda, ...exactly(10) }, quiet)) {
      const q = weightsOf(denseResiduals(dense, epsilon));
      denseStepInW(dense, q);
      const [Q, Wt, HtH] = [Matrix.diag(q), W.transpose(), H.transpose().mmul(H)];
      const [N, P] = [product(Wt, X, Q).add(H.mmul(S).mul(2 * lambda)), product(Matrix.diag(Wt.mmul(W).diag()), H, Q)];
      H.mul(P.mmul(HtH).add(N).div(N.mmul(HtH).add(P)).sqrt());
      normalise();
      const misfit = Matrix.sub(S, H.transpose().mmul(H)).norm() ** 2;
      expect(found).toBeCloseTo(entropyOf(denseResiduals(dense, epsilon)) + (lambda / 2) * misfit, 8);
    }
    expectFactors(residuals, dense);
  }));

test('the graph form finds planted topics, and its objective ends below its start', () => {
  const { homes, objective } = fitWith(emmf, matrix, { k: 5, graph: true });
  expect(accuracy(classes, homes)).toBeGreaterThan(0.95);
  expect(objective.at(-1)).toBeLessThan(objective[0]);
});

test('keeps its topics among heavy outliers that cost plain NMF a whole topic, and marks them', () => {
  const found = amongHeavyOutliers((residuals) => minimiseEntropy(residuals, { epsilon, ...exactly(150) }, quiet));
  expect(found.plain).toBeLessThan(0.85);
  expect(found.robust).toBeGreaterThan(0.95);
  expect(found.noisiest).toEqual([0, 1, 2, 3, 4, 5]);
});

test('copies that are fitted exactly leave everything finite', () => {
  const copies = planted({ tokensOf: (tokens, document) => (document < 20 ? ['same', 'again'] : tokens) });
  const { weights, noise } = fitWith(emmf, copies.matrix, { k: 6, epsilon: 1e-12 });
  expect(noise.values[0]).toBeLessThan(1e-3);
  expect([...weights, ...noise.values].every(Number.isFinite)).toBe(true);
});

test.each([
  [{}, 0.01, 1],
  [{ entropy: false }, 0.01, 1],
  [{ preset: 'paper' }, 1e-12, 0.5],
])('a fit with %o follows the rules from start to read-off', (options, epsilon, power) => {
  const dense = startedFrom('kmeans');
  for (let iteration = 0; iteration < 10; iteration++) {
    const q = weightsOf(denseResiduals(dense, epsilon)).map((weight) => (options.entropy === false ? 1 : weight));
    denseStepInW(dense, q, power);
    denseStepInH(dense, q, power);
  }
  expectFit(fitWithPreset(emmf, tiny, { k: 3, ...options, ...exactly(10) }), dense, 'largest');
});

test.each([
  [{ preset: 'paper', lambda: 2 }, 2, 1e-12],
  [{ steps: 'printed', lambda: 2 }, (2 * 18) / 3, 0.01],
])('a fit of the graph form with %o follows the printed rules', (options, lambda, epsilon) => {
  const dense = startedFrom('kmeans');
  const { X, W, H } = dense;
  const S = withOperator({ matrix: tiny, threads: 1 }, (rows) => plain(normalisedGraph(rows, 5, quiet)));
  W.mulRowVector(columnLengths(H.transpose()));
  H.divColumnVector(columnLengths(H.transpose()));
  for (let iteration = 0; iteration < 10; iteration++) {
    const q = weightsOf(denseResiduals(dense, epsilon));
    denseStepInW(dense, q, 0.5);
    const [Q, Wt, HtH] = [Matrix.diag(q), W.transpose(), H.transpose().mmul(H)];
    const [N, P] = [product(Wt, X, Q).add(H.mmul(S).mul(2 * lambda)), product(Wt, W, H, Q)];
    H.mul(P.mmul(HtH).add(N).div(N.mmul(HtH).add(P)).sqrt());
  }
  expectFit(fitWithPreset(emmf, tiny, { k: 3, graph: true, ...options, ...exactly(10) }), dense, 'largest');
});
