// For the methods that weigh documents by their residuals. The dense references are the papers' way up: X ≈ W·H.
import { Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { withOperator } from '../../pipeline/algorithms/nmf/factors.js';
import { warmUp } from '../../pipeline/algorithms/nmf/multiplicative.js';
import { positiveStart } from '../../pipeline/algorithms/nmf/positive-starts.js';
import { readOff, readOffBy } from '../../pipeline/algorithms/nmf/read-off.js';
import { Residuals } from '../../pipeline/algorithms/nmf/residuals.js';
import { partitionStart, randomStart, scaleToFit } from '../../pipeline/algorithms/nmf/starts.js';
import { denseFrom, expectClose, plain } from './dense.js';
import { accuracy, planted } from './planted.js';

export const quiet = () => {};
export const exactly = (iterations) => ({ iterations, tolerance: 0 });
export const tiny = planted({ sizes: [6, 6, 6], length: 16, words: 5, background: 12, signal: 0.6 }).matrix;

/** Runs `work` on the tiny matrix from a random start, and on dense copies of both. */
export const onTiny = (work) =>
  withOperator({ matrix: tiny, threads: 1 }, (X) => {
    const factors = randomStart(X, 3, 1);
    work(new Residuals(X, factors), { X: plain(X).transpose(), W: plain(factors.W), H: plain(factors.H).transpose() });
  });

export function expectFactors({ factors }, { W, H }, share = 1e-9) {
  expectClose(factors.W, W, share);
  expectClose(factors.H, H.transpose(), share);
}

/** Dense copies of a matrix and of the start that a fit of three topics takes on it. */
export const startedFrom = (start, matrix = tiny) =>
  withOperator({ matrix, threads: 1 }, (X) => {
    const { W, H } = positiveStart(X, 3, 0, start);
    return { X: plain(X).transpose(), W: plain(W), H: plain(H).transpose() };
  });

/** The fit has these factors, and its documents are where that read-off puts them. */
export function expectFit({ factors, homes }, { W, H }, how) {
  expectClose(Matrix.from1DArray(W.rows, 3, [...factors.W]), W, 1e-5);
  expectClose(Matrix.from1DArray(H.columns, 3, [...factors.H]), H.transpose(), 1e-5);
  withOperator({ matrix: tiny, threads: 1 }, ({ pool }) => {
    const expected = readOffBy(how, { W: denseFrom(pool, W), H: denseFrom(pool, H.transpose()) }, { k: 3, seed: 0 });
    expect(homes).toEqual(expected.homes);
  });
}

export const product = (...matrices) => matrices.reduce((left, right) => left.mmul(right));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const columnLengths = (matrix, smoothing = 0) =>
  Matrix.pow(matrix, 2)
    .sum('column')
    .map((square) => Math.sqrt(square + smoothing));
export const denseResiduals = ({ X, W, H }, smoothing) => columnLengths(Matrix.sub(X, W.mmul(H)), smoothing);

/** The printed steps for Σ d·‖x − W·h‖², with the diagonal matrix written out. */
export function denseStepInW({ X, W, H }, d, power = 1) {
  const [D, Ht] = [Matrix.diag(d), H.transpose()];
  W.mul(
    product(X, D, Ht)
      .div(product(W, H, D, Ht))
      .pow(power),
  );
}

export function denseStepInH({ X, W, H }, d, power = 1) {
  const [D, Wt] = [Matrix.diag(d), W.transpose()];
  H.mul(
    product(Wt, X, D)
      .div(product(Wt, W, H, D))
      .pow(power),
  );
}

/**
 * Six documents of random words and five times the usual length join planted ones. From a start near the true topics,
 * gives the accuracy on the others of plain NMF and of `improve`, and the six documents that the latter finds noisiest.
 */
export function amongHeavyOutliers(improve) {
  const junk = (tokens, document, random) =>
    document < 6 ? tokens.map(() => `junk:${Math.floor(random() * 900)}`) : tokens;
  const { matrix, classes } = planted({ signal: 0.25, tokensOf: junk });
  return withOperator({ matrix, threads: 1 }, (unit) => {
    const X = unit.map((value, document) => (document < 6 ? 5 : 1) * value);
    const [usual, robust] = [0, 1].map(() => {
      const { W, H } = partitionStart(unit, 5, classes);
      const factors = { W: W.map((value) => value + 1e-3), H: H.map((value) => value + 0.2) };
      scaleToFit(X, factors);
      return factors;
    });
    warmUp(X, usual, 150, quiet);
    const residuals = new Residuals(X, robust);
    improve(residuals);
    const score = (factors) => accuracy(classes, readOff(factors).homes, (document) => document >= 6);
    const { values } = residuals.noise;
    const noisiest = [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, 6);
    return { plain: score(usual), robust: score(robust), noisiest: noisiest.sort() };
  });
}
