import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withOperator } from '../../../pipeline/algorithms/nmf/factors.js';
import { Dense } from '../../../pipeline/matrix/dense.js';
import { halsStep, solveNnls } from '../../../pipeline/matrix/nnls.js';
import { orthonormal } from '../../../pipeline/matrix/small.js';
import { expectClose, plain } from '../../support/dense.js';
import { forRandomMatrices } from './generate.js';

/** Each case gets X, and random factors with from 1 to 37 columns, so that every width of the kernels is used. */
const forRandomFactors = (check, options) =>
  forRandomMatrices((matrix, random) => {
    const k = 1 + Math.floor(37 * random() ** 2);
    withOperator({ matrix, threads: 1 }, (X) => {
      const [W, H] = [X.columns, X.rows].map((rows) => new Dense(X.pool, rows, k, random));
      check({ X, W, H, x: plain(matrix), w: plain(W), h: plain(H), random });
    });
  }, options);

test('products agree with dense ones', () => {
  forRandomFactors(
    ({ X, W, H, x, w, h }) => {
      expectClose(X.times(W), x.mmul(w));
      expectClose(X.t.times(H), x.transpose().mmul(h));
      expectClose(H.cross(X.times(W)), h.transpose().mmul(x.mmul(w)));
      expectClose(H.times(W.transposed()), h.mmul(w.transpose()));
      const sampled = Matrix.mul(h.mmul(w.transpose()), Matrix.sign(x));
      expectClose(X.withValues(X.sample(H, W)).t, sampled.transpose());
    },
    { maxDocuments: 300 },
  );
});

test('block principal pivoting meets the conditions for a minimum from any start, even when topics coincide', () => {
  forRandomFactors(({ X, W, H, random }) => {
    const basis = random() < 0.3 ? W.map((value, row, column) => (column % 2 ? W.at(row, column - 1) : value)) : W;
    const [gram, targets] = [basis.gram(), X.times(basis)];
    H.set(H.map((value) => (value < 0.5 ? 0 : value)));
    solveNnls(H, gram, targets);
    const slopes = H.times(gram).plus(targets, -1);
    expect(Math.min(...H.cells)).toBeGreaterThanOrEqual(0);
    expect(Math.min(...slopes.cells)).toBeGreaterThan(-1e-6);
    expect(Math.abs(slopes.dot(H))).toBeLessThan(1e-6);
  });
});

test('a HALS step updates the columns in turn', () => {
  forRandomFactors(({ X, W, H, x, w, h }) => {
    const before = h.clone();
    for (let topic = 0; topic < w.columns; topic++) {
      const column = w.getColumnVector(topic);
      const step = Matrix.sub(x, h.mmul(w.transpose())).mmul(column).div(column.dot(column));
      h.setColumn(
        topic,
        h.getColumn(topic).map((value, row) => Math.max(1e-16, value + step.get(row, 0))),
      );
    }
    expect(halsStep(H, W.gram(), X.times(W))).toBeCloseTo(before.sub(h).norm(), 8);
    expectClose(H, h, 1e-8);
  });
});

test('orthonormal columns span what they were made from', () => {
  forRandomFactors(({ H, h }) => {
    if (H.rows < 2 * H.columns) return;
    const basis = orthonormal(H);
    expectClose(basis.gram(), Matrix.eye(H.columns), 1e-8);
    expectClose(basis.times(basis.cross(H)), h, 1e-8);
  });
});
