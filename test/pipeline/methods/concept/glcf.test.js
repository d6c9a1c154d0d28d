import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Concepts } from '../../../../pipeline/algorithms/nmf/concepts.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { WarpedKernel } from '../../../../pipeline/algorithms/nmf/warped-kernel.js';
import { sum } from '../../../../pipeline/core/lists.js';
import { Dense } from '../../../../pipeline/matrix/dense.js';
import { neighbourGraph } from '../../../../pipeline/matrix/neighbours.js';
import { glcf, glcfSteps } from '../../../../pipeline/methods/concept/glcf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';

const easy = planted({ sizes: [30, 30, 30] });
const tiny = { matrix: planted({ sizes: [9, 9], words: 8, background: 15 }).matrix, threads: 1 };
const idle = () => {};

/** The kernel, and the same as the paper writes it. */
function warp(X, gamma) {
  const graph = neighbourGraph(X, 2, () => 1, idle);
  const K = plain(X).mmul(plain(X.t));
  const LK = Matrix.diag([...graph.degrees])
    .sub(plain(graph.S))
    .mul(gamma)
    .mmul(K);
  const dense = Matrix.sub(K, K.mmul(inverse(Matrix.eye(X.rows).add(LK))).mmul(LK));
  return { warped: new WarpedKernel(X, graph, gamma, idle, 1e-11), dense };
}

/** Both sums of the objective, from their definitions. */
function objectiveOf(K, G, H, lambda) {
  const square = (v) => v.dot(K.mmul(v));
  let total = 0;
  for (let document = 0; document < K.rows; document++) {
    const own = Matrix.eye(K.rows).getColumnVector(document);
    total += square(G.mmul(H.getRowVector(document).transpose()).sub(own));
    for (let topic = 0; topic < G.columns; topic++)
      total += lambda * H.get(document, topic) * square(G.getColumnVector(topic).sub(own));
  }
  return total;
}

/** One turn of the paper's rules for a kernel of any sign. */
function signedStep(K, G, H, lambda) {
  const [above, below] = [1, -1].map((sign) => Matrix.abs(K).add(Matrix.mul(K, sign)).div(2));
  const ratio = (b, P, Q) => Matrix.mul(b, b).add(Matrix.mul(P, Q).mul(4)).sqrt().add(b).div(P.add(1e-100)).div(2);
  const GC = G.mmul(
    H.transpose()
      .mmul(H)
      .add(Matrix.diag(H.sum('column')).mul(lambda)),
  );
  G.mul(ratio(K.mmul(H).mul(1 + lambda), above.mmul(GC), below.mmul(GC)));
  const between = (M) => G.transpose().mmul(M).mmul(G);
  const T = Matrix.zeros(H.rows, H.columns).addColumnVector(K.diag()).addRowVector(between(K).diag());
  const linear = K.mmul(G)
    .mul(1 + lambda)
    .sub(T.mul(lambda / 2));
  H.mul(ratio(linear, H.mmul(between(above)), H.mmul(between(below))));
}

test.each([
  [0, 0.01],
  [0, 1],
  [1, 0],
  [1, 0.03],
  [0.1, 1],
])('the objective falls with gamma %d and lambda %d', (gamma, lambda) => {
  withOperator(tiny, (X) => {
    const { step } = glcfSteps(new Concepts(X, 3, 1), lambda, gamma > 0 ? warp(X, gamma).warped : undefined, 0);
    expect(largestRise(Array.from({ length: 60 }, () => X.pool.arena.scoped(step)))).toBeLessThan(1e-9);
  });
});

test('a fit descends to within the precision of its solves, and names its form unless it is LCF', () => {
  const [warped, lcf] = [1, 0].map((gamma) => fitWith(glcf, easy.matrix, { k: 3, gamma }));
  expect(largestRise(warped.objective)).toBeLessThan(1e-4);
  expect([warped.form, lcf.form]).toEqual([expect.stringContaining('conjugate gradients'), undefined]);
});

test('products and the diagonal are those of the paper’s dense kernel', () => {
  withOperator(tiny, (X) => {
    const { warped, dense } = warp(X, 0.7);
    const identity = new Dense(X.pool, X.rows, X.rows, (row, column) => Number(row === column));
    expectClose(warped.multiplier(X.rows)(identity), dense, 1e-9);
    expectClose(Matrix.rowVector([...warped.diagonal(0)]), Matrix.rowVector(dense.diag()), 1e-9);
  });
});

test('for many documents, the estimated diagonal is near the true one', () => {
  withOperator({ matrix: planted({ sizes: [260, 260], length: 20 }).matrix, threads: 1 }, (X) => {
    const warped = new WarpedKernel(
      X,
      neighbourGraph(X, 5, () => 1, idle),
      0.1,
      idle,
    );
    const units = new Dense(X.pool, X.rows, 40, (row, column) => Number(row === column));
    const exact = units.columnDots(warped.multiplier(40)(units));
    const estimate = warped.diagonal(0);
    expect(sum(exact.map((value, row) => Math.abs(estimate[row] - value))) / sum(exact)).toBeLessThan(0.2);
  });
});

test.each([0, 1])('with gamma %d, it reaches the objective that the paper’s dense rules reach', (gamma) => {
  withOperator(tiny, (X) => {
    const { warped, dense } = warp(X, gamma);
    const concepts = new Concepts(X, 2, 1);
    concepts.warmUp(10, idle);
    const [G, H] = [concepts.G, concepts.H].map(plain);
    const { step } = glcfSteps(concepts, 0.05, gamma > 0 ? warped : undefined, 0);
    let objective;
    for (let turn = 0; turn < 400; turn++) {
      objective = X.pool.arena.scoped(step);
      signedStep(dense, G, H, 0.05);
    }
    expect(objective).toBeCloseTo(objectiveOf(dense, plain(concepts.G), plain(concepts.H), 0.05), 7);
    expect(objective / objectiveOf(dense, G, H, 0.05)).toBeCloseTo(1, 3);
  });
});

test('with no warp and no lambda it is plain concept factorisation', () => {
  withOperator(tiny, (X) => {
    const [own, reference] = [0, 1].map(() => new Concepts(X, 3, 1));
    const { step } = glcfSteps(own, 0, undefined, 0);
    for (let turn = 0; turn < 5; turn++) step();
    own.normalise();
    reference.warmUp(5, idle);
    expectClose(own.H, plain(reference.H));
  });
});

test('lambda makes the weights sparse', () => {
  const shareUnused = (lambda) =>
    withOperator({ matrix: easy.matrix, threads: 1 }, (X) => {
      const concepts = new Concepts(X, 3, 1);
      const { step } = glcfSteps(concepts, lambda, undefined, 0);
      for (let turn = 0; turn < 200; turn++) X.pool.arena.scoped(step);
      const { cells } = concepts.H;
      const largest = Math.max(...cells);
      return cells.filter((weight) => weight < 1e-3 * largest).length / cells.length;
    });
  expect(shareUnused(0.1)).toBeGreaterThan(shareUnused(0) + 0.2);
});

test('the warp holds together topics whose words drift', () => {
  const drifting = (tokens, document, random) =>
    tokens.map((token) =>
      token.startsWith('-') ? token : `${token[0]}:${Math.floor(5.2 * (document % 50) + 40 * random())}`,
    );
  const { matrix, classes } = planted({ sizes: [50, 50, 50], length: 40, signal: 0.5, tokensOf: drifting });
  const score = (options) => accuracy(classes, fitWith(glcf, matrix, { k: 3, ...options }).homes);
  expect(score({ gamma: 1 })).toBeGreaterThan(score({ gamma: 0, lambda: 0 }) + 0.05);
});
