import { Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { positiveStart } from '../../../../pipeline/algorithms/nmf/positive-starts.js';
import { kmeansOfRows } from '../../../../pipeline/algorithms/kmeans/rows.js';
import { presetOf } from '../../../../pipeline/methods/published.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { matrixOfRows } from '../../../support/tables.js';
import { rowLengths, T, tiny } from './support.js';

export const [K, SEED] = [3, 1];
/** Rows of several lengths, so that a weight in the wrong unit shows. */
export const uneven = matrixOfRows(
  plain(tiny.matrix)
    .to2DArray()
    .map((row, at) => row.map((value) => value * (2 + (at % 5) / 4))),
);

export const fitted = (method, matrix, given) =>
  fitWith(method, matrix, { k: K, seed: SEED, ...presetOf(method, given), ...given });

export const startOf = (rows, start) =>
  withOperator({ matrix: matrixOfRows(rows.to2DArray()), threads: 1 }, (X) => {
    const { W, H } = positiveStart(X, K, SEED, start);
    return { W: plain(W), H: plain(H) };
  });

export const largestOf = (rows) => rows.to2DArray().map((row) => row.indexOf(Math.max(...row)));

const kmeansOf = (H) =>
  withOperator({ matrix: uneven, threads: 1 }, ({ pool }) => [
    ...kmeansOfRows(denseFrom(pool, H), K, SEED, 'euclidean'),
  ]);

export function expectFactors({ factors }, { W, H }) {
  for (const [found, expected] of [
    [factors.W, W],
    [factors.H, H],
  ])
    expectClose(Matrix.from1DArray(expected.rows, K, [...found]), expected, 1e-5);
}

/** The fit has these factors, and its documents' homes were read off them as named. */
export function expectFit(fit, { W, H }, readOff) {
  expectFactors(fit, { W, H });
  const clusters = readOff === 'kmeans' ? kmeansOf(H) : largestOf(H.clone().mulRowVector(rowLengths(T(W))));
  expect([...fit.homes]).toEqual(clusters.map((cluster) => cluster + 1));
}
