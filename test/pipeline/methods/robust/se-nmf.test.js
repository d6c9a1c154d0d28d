import { describe, expect, test } from 'vitest';
import { paceElastically, seNmf } from '../../../../pipeline/methods/robust/se-nmf.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { planted } from '../../../support/planted.js';
import {
  amongHeavyOutliers,
  denseResiduals,
  denseStepInH,
  denseStepInW,
  exactly,
  expectFactors,
  onTiny,
  quiet,
  total,
  expectFit,
  startedFrom,
  tiny,
} from '../../../support/residuals.js';

const { matrix } = planted();

describe.each(['soft', 'hard'])('%s', (variant) => {
  test('the objective falls while lambda is fixed', () => {
    const { objective } = fitWith(seNmf, matrix, { k: 5, variant, scale: 5, lambda: 18, mu: 1, ...exactly(60) });
    expect(largestRise(objective)).toBeLessThan(1e-12);
  });

  test('agrees with the dense rules on a scaled matrix, with easy and hard documents side by side', () =>
    onTiny((residuals, dense) => {
      const objective = paceElastically(residuals, { variant, scale: 5, lambda: 6, mu: 1.05, ...exactly(10) }, quiet);
      dense.X.mul(5);
      dense.H.mul(5);
      let p;
      objective.forEach((found, iteration) => {
        const lambda = 6 * 1.05 ** iteration;
        const zeta = lambda / 2;
        const soft = (loss) =>
          loss <= (zeta * lambda) / (zeta + lambda) ? 1 : loss >= lambda ? 0 : zeta / loss - zeta / lambda;
        const before = denseResiduals(dense, 1e-12);
        p = before.map((e) => (variant === 'soft' ? soft(e * e - e) : Number(e * e - e < lambda)));
        const d = before.map((e, j) => p[j] + (1 - p[j]) / (2 * e));
        denseStepInW(dense, d);
        denseStepInH(dense, d);
        const penalty = (share) => (variant === 'soft' ? zeta * Math.log(share + zeta / lambda) : lambda * share);
        const terms = denseResiduals(dense, 1e-12).map((e, j) => p[j] * e * e + (1 - p[j]) * e - penalty(p[j]));
        expect(found).toBeCloseTo(total(terms), 6);
      });
      expect(Math.max(...p) - Math.min(...p)).toBeGreaterThan(0.5);
      expectFactors(residuals, { W: dense.W, H: dense.H.div(5) });
    }));

  test('at scale 1 it is plain NMF', () =>
    onTiny((residuals, dense) => {
      paceElastically(residuals, { variant, scale: 1, lambda: 9, mu: 1.004, ...exactly(10) }, quiet);
      const ones = new Array(dense.X.columns).fill(1);
      for (let iteration = 0; iteration < 10; iteration++) {
        denseStepInW(dense, ones);
        denseStepInH(dense, ones);
      }
      expectFactors(residuals, dense);
    }));

  test('keeps its topics among heavy outliers that cost plain NMF a whole topic, and marks them', () => {
    const options = { variant, scale: 3, lambda: 9, mu: 1.002, ...exactly(150) };
    const { plain, robust, noisiest } = amongHeavyOutliers((residuals) => paceElastically(residuals, options, quiet));
    expect(plain).toBeLessThan(0.85);
    expect(robust).toBeGreaterThan(0.95);
    expect(noisiest).toEqual([0, 1, 2, 3, 4, 5]);
  });
});

test('with lambda 0 it minimises the L2,1 norm', () => {
  const { objective, noise } = fitWith(seNmf, matrix, { k: 5, variant: 'hard', scale: 5, lambda: 0, ...exactly(20) });
  expect(objective.at(-1)).toBeCloseTo(5 * total(noise.values), 4);
  expect(largestRise(objective)).toBeLessThan(1e-12);
});

test('a loose tolerance does not stop it while lambda still matters', () => {
  const lengthAt = (mu) => fitWith(seNmf, matrix, { k: 5, scale: 3, lambda: 9, mu, tolerance: 0.1 }).objective.length;
  expect([lengthAt(1), lengthAt(1.02)]).toEqual([2, 36]);
});

test.each([
  [{}, { start: 'kmeans', how: 'largest', lambda: 9, mu: 1.006, scale: 3, divisor: 2 }],
  [{ elastic: false }, { start: 'kmeans', how: 'largest', lambda: Infinity, mu: 1, scale: 3, divisor: 2 }],
  [{ preset: 'paper' }, { start: 'random', how: 'kmeans', lambda: 9, mu: 1.002, scale: 1, divisor: 1 }],
])('a fit with %o of rows of length 5 follows the rules from start to read-off', (options, rules) => {
  const long = { ...tiny, values: tiny.values.map((value) => 5 * value) };
  const dense = startedFrom(rules.start, long);
  const factor = options.preset ? 1 : rules.scale / 5;
  for (let iteration = 0; iteration < 12; iteration++) {
    const lambda = rules.lambda * rules.mu ** iteration;
    const d = denseResiduals(dense, 0).map((length) => {
      const e = factor * length;
      const p = e * e - e <= lambda / 3 ? 1 : Math.max(0, lambda / (2 * (e * e - e)) - 0.5);
      return p + (1 - p) / (rules.divisor * e);
    });
    denseStepInW(dense, d);
    denseStepInH(dense, d);
  }
  expectFit(fitWithPreset(seNmf, long, { k: 3, ...options, ...exactly(12) }), dense, rules.how);
});

test('the default schedule ends with every document easy', () => {
  const { lambda, mu, scale, iterations } = seNmf.options;
  expect(lambda.default * mu.default ** (iterations.default / 2)).toBeGreaterThan(
    3 * scale.default * (scale.default - 1),
  );
});
