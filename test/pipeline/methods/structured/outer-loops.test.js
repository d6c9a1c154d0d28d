// Each whole fit, from its start to its read-off, against the same steps on dense matrices.
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { cdnmfs } from '../../../../pipeline/methods/structured/cdnmfs.js';
import { dllnmfSo } from '../../../../pipeline/methods/structured/dllnmf-so.js';
import { tnmf } from '../../../../pipeline/methods/structured/tnmf.js';
import { plain } from '../../../support/dense.js';
import { expectFactors, expectFit, fitted, K, startOf, uneven } from './outer-support.js';
import { cosines, nearest, plainNmf, residual, rowLengths, T, total } from './support.js';

const X = plain(uneven);
const topicSize = X.norm() ** 2 / K;
const ITERATIONS = 12;
const brief = { iterations: ITERATIONS, tolerance: 0 };

describe('tnmf', () => {
  /** Gives how far the factors moved. */
  function step({ W, H }, tau, epsilon, unitTopics) {
    const before = [W.clone(), H.clone()];
    const [gain, cost] = [T(X).mmul(H), W.mmul(T(H).mmul(H))];
    if (unitTopics) {
      const along = (part) => W.mmul(Matrix.diag(T(W).mmul(part).diag()));
      W.mul(along(cost).add(gain).div(along(gain).add(cost)));
      W.divRowVector(rowLengths(T(W)));
    } else W.mul(gain.div(cost));
    const shrinkage = H.clone().mulColumnVector(
      rowLengths(H).map((length) => tau / 2 / Math.sqrt(epsilon + length ** 2)),
    );
    H.mul(X.mmul(W).div(H.mmul(T(W).mmul(W)).add(shrinkage)));
    return Math.hypot(before[0].sub(W).norm(), before[1].sub(H).norm());
  }

  test('by default steps along the unit sphere, with tau relative to the rows', () => {
    const [factors, square] = [startOf(X, 'nndsvd'), X.norm() ** 2 / X.rows];
    for (let at = 0; at < ITERATIONS; at++) step(factors, 0.3 * Math.sqrt(square), 1e-8 * square, true);
    expectFit(fitted(tnmf, uneven, { ...brief, tau: 0.3 }), factors, 'largest');
  });

  test('as published has λ = 10 for each of k pools', () => {
    const factors = startOf(X, 'random');
    for (let at = 0; at < ITERATIONS; at++) step(factors, 10 * K, 1e-8, false);
    expectFit(fitted(tnmf, uneven, { preset: 'paper', ...brief }), factors, 'kmeans');
  });

  test('as published stops when the factors are still', () => {
    const factors = startOf(X, 'random');
    let steps = 1;
    while (step(factors, 0, 1e-8, false) >= 0.01) steps++;
    expect(fitted(tnmf, uneven, { preset: 'paper', tau: 0, movement: 0.01 }).objective).toHaveLength(steps);
  });
});

describe('cdnmfs', () => {
  const [A, B] = [X, T(X)].map((rows) => {
    const S = Matrix.zeros(rows.rows, rows.rows);
    nearest(rows, 5).forEach((others, row) => others.forEach((other) => S.set(row, other, 1).set(other, row, 1)));
    return S;
  });
  function kernel(misses, bandwidth) {
    const errors = rowLengths(T(misses)).map((length) => length ** 2);
    const variance = (bandwidth * total(errors)) / errors.length;
    return { variance, trust: errors.map((error) => Math.exp(-error / (2 * variance))) };
  }
  const discountedStart = () => startOf(X.clone().mulRowVector(kernel(X, 10).trust.map(Math.sqrt)), 'nndsvd');
  function step({ W, H }, Q, lambda, alpha, mu) {
    const cost = Q.mmul(W)
      .mmul(T(H).mmul(H))
      .add(Matrix.diag(B.sum('row')).mmul(W).mul(alpha));
    W.mul(
      Q.mmul(T(X))
        .mmul(H)
        .add(B.mmul(W).mul(alpha))
        .div(cost.add(Matrix.sqrt(W).mul(1.5 * mu))),
    );
    const push = H.mmul(T(W).mmul(Q).mmul(W)).add(Matrix.diag(A.sum('row')).mmul(H).mul(lambda));
    H.mul(X.mmul(Q).mmul(W).add(A.mmul(H).mul(lambda)).div(push));
  }

  test('by default starts from discounted terms, and sets its kernel afresh in each iteration', () => {
    const factors = discountedStart();
    for (let at = 0; at < ITERATIONS; at++) {
      const { trust } = kernel(residual(X, factors.W, factors.H), 10);
      step(factors, Matrix.diag(trust), 0.1, 0.0002 * topicSize, 0.0002 * topicSize);
    }
    expectFit(fitted(cdnmfs, uneven, brief), factors, 'largest');
  });

  test('as published weighs terms by their trust over σ²', () => {
    const factors = startOf(X, 'random');
    for (let at = 0; at < ITERATIONS; at++) {
      const { trust, variance } = kernel(residual(X, factors.W, factors.H), 1);
      step(factors, Matrix.diag(trust).div(variance), 0.1, 0.1, 0.1);
    }
    expectFit(fitted(cdnmfs, uneven, { preset: 'paper', ...brief }), factors, 'kmeans');
  });

  test('ablated is plain NMF from the same start', () => {
    expectFactors(fitted(cdnmfs, uneven, { ...cdnmfs.ablation, ...brief }), plainNmf(X, discountedStart(), ITERATIONS));
  });
});

describe('dllnmf-so', () => {
  const [documents, terms] = [X, T(X)].map((rows) => {
    const [kernel, misses] = [cosines(rows), Matrix.eye(rows.rows)];
    nearest(rows, 4).forEach((others, row) => {
      const ridge = Matrix.eye(others.length).mul(0.1 * others.length);
      const shares = solve(kernel.selection(others, others).add(ridge), kernel.selection(others, [row]));
      others.forEach((other, at) => misses.set(row, other, -shares.get(at, 0)));
    });
    const L = T(misses).mmul(misses);
    return { plus: Matrix.abs(L).add(L).div(2), minus: Matrix.abs(L).sub(L).div(2) };
  });
  const pixel = (X.max() / 255) ** 2;

  test.each([
    ['by default', {}, 0.5, [0.002, 0.0002, 0.015], topicSize],
    ['as published', { preset: 'paper' }, 0.1, [2000, 50, 40_000], pixel],
    ['with printed weights', { preset: 'paper', weights: 'printed', beta: 2, theta: 1, lambda: 3 }, 0.1, [2, 1, 3], 1],
  ])('%s', (_, given, alpha, weights, unit) => {
    const [beta, theta, lambda] = weights.map((weight) => weight * unit);
    const printed = given.preset === 'paper';
    const { W, H } = startOf(X, printed ? 'random' : 'nndsvd');
    for (let at = 0; at < ITERATIONS; at++) {
      const gain = T(X).mmul(H).add(terms.minus.mmul(W).mul(beta));
      const cost = W.mmul(T(H).mmul(H)).add(terms.plus.mmul(W).mul(beta));
      cost.add(W.clone().mulColumnVector(rowLengths(W).map((length) => theta / (2 * length))));
      if (printed) W.mul(gain.div(cost.add(Matrix.mul(W, lambda))));
      else
        W.mul(
          gain
            .add(Matrix.mul(W, lambda))
            .div(cost.add(W.mmul(T(W).mmul(W)).mul(lambda)))
            .sqrt(),
        );
      const push = H.mmul(T(W).mmul(W)).add(documents.plus.mmul(H).mul(alpha));
      H.mul(
        X.mmul(W)
          .add(documents.minus.mmul(H).mul(alpha))
          .div(push)
          .pow(printed ? 1 : 0.5),
      );
    }
    expectFit(
      fitted(dllnmfSo, uneven, { ...given, ...brief, neighbours: 4 }),
      { W, H },
      printed ? 'kmeans' : 'largest',
    );
  });
});
