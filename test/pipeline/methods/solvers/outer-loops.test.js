// Each solver through `fit`, against its steps written out on dense matrices.
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { randomStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { findMethod } from '../../../../pipeline/methods/registry.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { planted } from '../../../support/planted.js';
import { matrixOfRows } from '../../../support/tables.js';

const { matrix } = planted({ sizes: [8, 8, 8], length: 12, words: 6, background: 15 });
const [X, K] = [plain(matrix), 3];
const cut = X.clone().divColumnVector(X.mmul(X.transpose()).sum('row').map(Math.sqrt));
const fit = (name, given) => fitWithPreset(findMethod(name), matrix, { k: K, seed: 1, preset: 'paper', ...given });
const product = (H, W) => H.mmul(W.transpose());
const start = (least) =>
  withOperator({ matrix, threads: 1 }, (X) => Object.values(randomStart(X, K, 1, least)).map(plain));
const unit = (W) => W.clone().divRowVector(Matrix.pow(W, 2).sum('column').map(Math.sqrt));

function expectFactors({ factors }, W, H) {
  const [ownW, ownH] = [factors.W, factors.H].map((cells) => Matrix.from1DArray(cells.length / K, K, [...cells]));
  expectClose(product(ownH, ownW), product(H, W), 1e-5);
}

/** One pass of coordinate descent on the squared error, with a weight for each cell of the data. */
function descend(data, old, other, { weights = Matrix.ones(data.rows, data.columns), lasso = 0, ridge = 0 } = {}) {
  const F = old.clone();
  for (let p = 0; p < K; p++) {
    const topic = other.getColumnVector(p);
    const pulls = Matrix.sub(data, product(F, other)).mul(weights).mmul(topic);
    const curvatures = weights.mmul(Matrix.mul(topic, topic));
    F.getColumn(p).forEach((value, row) => {
      const move = (pulls.get(row, 0) - lasso - ridge * value) / (curvatures.get(row, 0) + ridge);
      F.set(row, p, Math.max(0, value + move));
    });
  }
  return F;
}

function solveExactly(data, other) {
  const gram = other.transpose().mmul(other).to2DArray();
  const rows = data
    .mmul(other)
    .to2DArray()
    .map((targets) => {
      const row = new Array(K).fill(0);
      for (let step = 0; step < 200 * K; step++) {
        const p = step % K;
        const slope = row.reduce((total, value, q) => total + gram[p][q] * value, -targets[p]);
        row[p] = Math.max(0, row[p] - slope / gram[p][p]);
      }
      return row;
    });
  return new Matrix(rows);
}

function* alternate(data, W) {
  for (;;) {
    W = unit(W);
    const H = solveExactly(data, W);
    yield [W, H];
    W = solveExactly(data.transpose(), H);
  }
}

test('nmf-flat solves the weighted matrix in turns, until the projected gradient has fallen', () => {
  const slopes = [];
  for (const [W, H] of alternate(cut, start()[0])) {
    const cells = W.to1DArray();
    const gradient = product(H, W).sub(cut).transpose().mmul(H).to1DArray();
    slopes.push(Math.hypot(...gradient.filter((slope, at) => cells[at] > 0 || slope < 0)));
    if (slopes.at(-1) > 0.02 * slopes[0]) continue;
    const result = fit('nmf-flat', { gradient: 0.02 });
    expect(result.objective).toHaveLength(slopes.length);
    expectFactors(result, W, H);
    break;
  }
  expect(slopes.length).toBeGreaterThan(2);
});

test('nmf-flat starts an unused topic again', () => {
  const rows = matrixOfRows([
    [100, 1, 0],
    [100, 0, 1],
    [100, 2, 2],
    [90, 0, 0],
  ]);
  for (const seed of [1, 2, 3, 4, 5]) {
    const { H } = fitWithPreset(findMethod('nmf-flat'), rows, { k: 2, seed, start: 'random', iterations: 1 }).factors;
    for (const topic of [0, 1]) expect(H.some((weight, at) => at % 2 === topic && weight > 0)).toBe(true);
  }
});

test('dc-nmf does the same from the centres of the leaves', async () => {
  const { homes } = fit('r2-nmf-hier', { preset: 'default' });
  const leaves = [...new Set(homes)].sort();
  const members = new Matrix(Array.from(homes, (home) => leaves.map((leaf) => Number(leaf === home))));
  const [, second] = alternate(X, X.transpose().mmul(members));
  expectFactors(await fit('dc-nmf', { iterations: 2 }), ...second);
});

test.each([
  ['a-mu', K + 1, (data, F, G) => Matrix.mul(F, data.mmul(G)).div(product(F, G).mmul(G).add(1e-300))],
  ['a-hals', 1, descend],
])('%s repeats each step as often as the report’s ratio allows', (name, repeatCost, step) => {
  const improve = (data, F, G) => {
    const rho = 1 + (matrix.values.length + G.rows * K) / (F.rows * repeatCost);
    for (let steps = Math.floor(1 + 0.4 * rho); steps > 0; steps--) F = step(data, F, G);
    return F;
  };
  let [W, H] = start();
  for (let iteration = 0; iteration < 2; iteration++) {
    W = improve(X.transpose(), W, H);
    H = improve(X, H, W);
  }
  expectFactors(fit(name, { alpha: 0.4, epsilon: 0, iterations: 2 }), W, H);
});

test('sbcd sweeps H and then W, with new weights for each, and halves a step that raises the loss', () => {
  const [alpha, mu] = [5, 0.1];
  const cells = X.to1DArray();
  const loss = (W, H) =>
    product(H, W)
      .to1DArray()
      .reduce((total, y, at) => total + y + (cells[at] && cells[at] * (Math.log(cells[at] / y) - 1)), 0) +
    alpha * H.sum() +
    (mu / 2) * W.norm() ** 2;
  let halvings = 0;
  const sweep = (data, old, other, penalty, lossOf) => {
    const bounded = product(old, other).to2DArray();
    const weights = new Matrix(bounded.map((row) => row.map((y) => 1 / Math.max(y, 0.1 * X.mean()))));
    const F = descend(data, old, other, { weights, ...penalty }).add(1e-12);
    for (; lossOf(F) > lossOf(old); halvings++) F.add(old).div(2);
    return F;
  };
  let [W, H] = start(0.5);
  const iterations = 3;
  for (let iteration = 0; iteration < iterations; iteration++) {
    H = sweep(X, H, W, { lasso: alpha }, (F) => loss(W, F));
    W = sweep(X.transpose(), W, H, { ridge: mu }, (F) => loss(F, H));
  }
  expect(halvings).toBeGreaterThan(0);
  expectFactors(fit('sbcd', { alpha, mu, iterations, tolerance: 0 }), W, H);
});
