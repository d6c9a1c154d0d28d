import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { nndsvdStart, randomStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { seededRandom } from '../../../../pipeline/matrix/random.js';
import { clipAt, spreadOver } from '../../../../pipeline/methods/robust/capped-hals.js';
import { logPenalty, powerPenalty, withLambda } from '../../../../pipeline/methods/robust/outlier-penalties.js';
import { ranmf, separate } from '../../../../pipeline/methods/robust/ranmf.js';
import { aHals } from '../../../../pipeline/methods/solvers/a-hals.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { accuracy, planted } from '../../../support/planted.js';
import { columnLengths, exactly, expectFit } from '../../../support/residuals.js';

const isStuffed = (document) => document % 25 < 3;
const stuffed = planted({
  tokensOf: (tokens, document) =>
    isStuffed(document) ? [...tokens, ...new Array(100).fill(`spam${document % 25}`)] : tokens,
});
const clean = planted();
const tiny = planted({ sizes: [8, 8, 8], length: 12, words: 6, background: 30 }).matrix;

test.each([
  ['power', powerPenalty(0.3, 0.65)],
  ['ℓ1', powerPenalty(0.3, 1)],
  ['log', logPenalty(0.3)],
])('the %s penalty shrinks a residual as a search does', (_, { cost, shrink }) => {
  const sizes = Array.from({ length: 10_000 }, (_, at) => at / 10_000);
  for (const residual of [0.1, 0.29, 0.31, 0.6, 1]) {
    const totals = sizes.map((size) => cost(size) + (residual - size) ** 2 / 2);
    expect(shrink(residual)).toBeCloseTo(sizes[totals.indexOf(Math.min(...totals))], 3);
  }
});

test('the exact cap gives an allowed column, and no other allowed one is nearer', () => {
  const random = seededRandom(1);
  const draw = (shift) => new Float64Array(5).map(() => random() ** 3 - shift);
  const excess = (column) => 2.5 * Math.max(...column) ** 2 - Math.hypot(...column) ** 2;
  const rivals = Array.from({ length: 3000 }, () => draw(0.05).map((value) => Math.min(0.4, Math.max(0, value))));
  const allowed = rivals.filter((rival) => excess(rival) < 0);
  for (let trial = 0; trial < 30; trial++) {
    const wanted = draw(0.1);
    const reach = (column) => column.reduce((sum, value, at) => sum + value * wanted[at], 0) / Math.hypot(...column);
    const found = spreadOver(2.5)(wanted);
    expect(excess(found)).toBeLessThan(1e-12);
    expect(Math.min(...found)).toBeGreaterThanOrEqual(0);
    const nearest = Math.hypot(...wanted) ** 2 - Math.max(0, ...allowed.map(reach)) ** 2;
    expect(Math.hypot(...found.map((value, at) => value - wanted[at])) ** 2).toBeLessThan(nearest + 1e-12);
  }
});

test('an iteration of the published solver agrees with a dense reference', () =>
  withOperator({ matrix: tiny, threads: 1 }, (X) => {
    const [level, bound] = [0.25, 0.1];
    const factors = randomStart(X, 3, 1);
    const [data, W, H] = [X, factors.W, factors.H].map(plain);
    const S = Matrix.sub(data, H.mmul(W.transpose()));
    S.apply((i, j) =>
      S.set(i, j, data.get(i, j) && Math.sign(S.get(i, j)) * Math.max(0, Math.abs(S.get(i, j)) - level)),
    );
    const Z = Matrix.sub(data, S);
    const sweep = (target, F, G, most) => {
      for (let p = 0; p < 3; p++) {
        const topic = G.getColumnVector(p);
        const best = Matrix.sub(target, F.mmul(G.transpose()))
          .mmul(topic)
          .div(topic.dot(topic))
          .add(F.getColumnVector(p));
        F.setColumn(
          p,
          best.to1DArray().map((value) => Math.min(most, Math.max(1e-16, value))),
        );
      }
    };
    for (let turn = 0; turn < 5; turn++) {
      sweep(Z.transpose(), W, H, Infinity);
      sweep(Z, H, W, bound);
    }
    const once = { iterations: 1, tolerance: 0 };
    const { objective } = separate(X, factors, powerPenalty(level, 1), clipAt(bound), once, () => {});
    const fitted = H.mmul(W.transpose());
    expect([S.max() > 0, H.max()]).toEqual([true, bound]);
    expectClose(plain(factors.H).mmul(plain(factors.W).transpose()), fitted);
    expect(objective[0]).toBeCloseTo(level * Matrix.abs(S).sum() + Z.sub(fitted).norm() ** 2 / 2, 10);
    const lengths = [...factors.H.columnNorms()];
    expect(lengths).toEqual(lengths.toSorted((first, second) => second - first));
  }));

test('with no outliers and no cap, it is HALS', () => {
  const own = fitWith(ranmf, clean.matrix, { k: 5, outliers: 0, cap: 'exact', spread: 0, tolerance: 0 });
  const hals = fitWith(aHals, clean.matrix, { k: 5, tolerance: 1e-13 });
  expect(2 * own.objective.at(-1)).toBeCloseTo(hals.objective.at(-1), 5);
});

test.each([{}, { q: 1 }, { penalty: 'log' }])('with %o and the exact cap, the objective never rises', (options) => {
  const { objective } = fitWith(ranmf, stuffed.matrix, { k: 8, cap: 'exact', spread: 1, iterations: 10, ...options });
  expect(largestRise(objective)).toBeLessThan(1e-9);
});

test.each(['exact', 'clip'])(
  'with cap=%s, it finds the topics under keyword stuffing, and marks the stuffed documents',
  (cap) => {
    const { matrix, classes } = stuffed;
    const { homes, noise } = fitWith(ranmf, matrix, { k: 5, cap });
    expect(accuracy(classes, fitWith(aHals, matrix, { k: 5 }).homes)).toBeLessThan(0.8);
    expect(accuracy(classes, homes)).toBeGreaterThan(0.95);
    const noisiest = [...classes.keys()].sort((first, second) => noise.values[second] - noise.values[first]);
    expect(noisiest.slice(0, 36).every(isStuffed)).toBe(true);
  },
);

test.each([
  [{ preset: 'paper', alpha: 20 }, 'kmeans'],
  [{ outliers: 0.2, spread: 1.0 }, 'largest'],
])('a fit with %o follows the rules from start to read-off', (options, how) => {
  const data = plain(tiny);
  const [n, m] = [data.rows, data.columns];
  const level = options.preset
    ? (1.35 / 0.7) * (0.7 / options.alpha) ** (1 / 1.35)
    : tiny.values.toSorted()[Math.floor(0.8 * (tiny.values.length - 1))];
  const { shrink } = powerPenalty(level, 0.65);
  const cap = options.preset ? clipAt(0.1 / Math.sqrt(n)) : spreadOver(n / 3);
  let { W, H } = options.preset
    ? { W: Matrix.ones(m, 3).div(Math.sqrt(m * n)), H: Matrix.ones(n, 3).mul(0.1 / Math.sqrt(n)) }
    : withOperator({ matrix: tiny, threads: 1 }, (X) => {
        const start = nndsvdStart(
          X.map((value) => value - shrink(value)),
          3,
          0,
        );
        return { W: plain(start.W), H: plain(start.H) };
      });
  const sweep = (target, F, G, allowed) => {
    for (let p = 0; p < 3; p++) {
      const topic = G.getColumnVector(p);
      const step = Matrix.sub(target, F.mmul(G.transpose())).mmul(topic).div(topic.dot(topic));
      const column = allowed(Float64Array.from(step.add(F.getColumnVector(p)).to1DArray()));
      F.setColumn(
        p,
        Array.from(column, (value) => Math.max(1e-16, value)),
      );
    }
  };
  for (let iteration = 0; iteration < 3; iteration++) {
    const E = Matrix.sub(data, H.mmul(W.transpose()));
    const Z = data.clone().apply(function (i, j) {
      if (data.get(i, j)) this.set(i, j, data.get(i, j) - Math.sign(E.get(i, j)) * shrink(Math.abs(E.get(i, j))));
    });
    expect(iteration > 0 || Matrix.sub(data, Z).norm() > 0).toBe(true);
    for (let turn = 0; turn < 5; turn++) {
      sweep(Z.transpose(), W, H, (column) => column);
      sweep(Z, H, W, cap);
    }
    H.mulRowVector(columnLengths(W));
    W.divRowVector(columnLengths(W));
    const order = [0, 1, 2].sort((a, b) => columnLengths(H)[b] - columnLengths(H)[a]);
    [W, H] = [W, H].map((factor) => factor.subMatrixColumn(order));
  }
  expectFit(fitWithPreset(ranmf, tiny, { k: 3, ...options, ...exactly(3) }), { W, H: H.transpose() }, how);
});

test('alpha is the inverse of either penalty’s weight', () => {
  for (const penaltyAt of [logPenalty, (level) => powerPenalty(level, 1)])
    expect(withLambda(penaltyAt, 50).lambda).toBeCloseTo(50, 8);
});

test('it stops once the residual is small enough', () => {
  const lengthAt = (residual) => fitWith(ranmf, tiny, { k: 3, residual, ...exactly(4) }).objective.length;
  expect([lengthAt(0.99), lengthAt(0.01)]).toEqual([1, 4]);
});
