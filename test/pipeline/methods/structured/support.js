import { Matrix } from 'ml-matrix';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { randomStart } from '../../../../pipeline/algorithms/nmf/starts.js';
import { resolveOptions } from '../../../../pipeline/core/options.js';
import { plain } from '../../../support/dense.js';
import { planted } from '../../../support/planted.js';

export const tiny = planted({ sizes: [8, 8, 8], length: 25, signal: 0.5, words: 8, background: 20 });

/** Runs a method's solver from a random start, and gives the start and the end as ml-matrices. */
export const solved = (method, solve, given, { matrix, k } = { matrix: tiny.matrix, k: 3 }) =>
  withOperator({ matrix, threads: 1 }, (X) => {
    const factors = randomStart(X, k, 1, 0.01);
    const start = { W: plain(factors.W), H: plain(factors.H) };
    const options = resolveOptions(method.name, method.options, { tolerance: 0, ...given });
    const objective = solve(X, factors, options, () => {});
    return { start, objective, W: plain(factors.W), H: plain(factors.H) };
  });

export const T = (matrix) => matrix.transpose();
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const rowLengths = (matrix) => matrix.to2DArray().map((row) => Math.hypot(...row));
export const quadratic = (L, F) => T(F).mmul(L).mmul(F).trace();
export const laplacian = (S) => Matrix.diag(S.sum('row')).sub(S);
export const residual = (X, W, H) => Matrix.sub(X, H.mmul(T(W)));

export function cosines(rows) {
  const unit = rows.clone().divColumnVector(rowLengths(rows));
  return unit.mmul(T(unit));
}

/** For each row, the places of the nearest others. */
export const nearest = (rows, count) =>
  cosines(rows)
    .to2DArray()
    .map((row, own) =>
      [...row.keys()]
        .filter((other) => other !== own && row[other] > 0)
        .sort((a, b) => row[b] - row[a])
        .slice(0, count),
    );

/** Lee and Seung's steps, or a power of them. */
export function plainNmf(X, start, iterations, power = 1) {
  const [W, H] = [start.W.clone(), start.H.clone()];
  for (let iteration = 0; iteration < iterations; iteration++) {
    W.mul(
      T(X)
        .mmul(H)
        .div(W.mmul(T(H).mmul(H)))
        .pow(power),
    );
    H.mul(
      X.mmul(W)
        .div(H.mmul(T(W).mmul(W)))
        .pow(power),
    );
  }
  return { W, H };
}
