import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Concepts } from '../../../../pipeline/algorithms/nmf/concepts.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { neighbourGraph } from '../../../../pipeline/matrix/neighbours.js';
import { Operator } from '../../../../pipeline/matrix/operator.js';
import { adaptiveNeighbours, srmcf, srmcfStep } from '../../../../pipeline/methods/concept/srmcf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';

const hard = planted({ signal: 0.16, length: 60 });
const tiny = planted({ sizes: [6, 7], words: 8, background: 15 });
const idle = () => {};
const learn = (concepts, count) =>
  Operator.from(concepts.X.pool, adaptiveNeighbours(concepts, count, idle), concepts.X.rows);

test.each([0, 1, 1000])('the objective falls while the graph stands, with lambda1 %d', (lambda1) => {
  const { objective } = fitWith(srmcf, hard.matrix, { k: 5, lambda1, relearnEvery: 10, iterations: 30, tolerance: 0 });
  for (const first of [0, 10, 20]) expect(largestRise(objective.slice(first, first + 10))).toBeLessThan(1e-10);
});

test('the graph and the step follow the paper’s dense rules', () => {
  withOperator({ matrix: tiny.matrix, threads: 1 }, (operator) => {
    const concepts = new Concepts(operator, 3, 1);
    const fixed = neighbourGraph(operator, 2, () => 1, idle);
    const [X, G, H, S] = [tiny.matrix, concepts.G, concepts.H, fixed.S].map(plain);
    const gaps = (M) => {
      const rows = M.to2DArray();
      return new Matrix(rows.map((a) => rows.map((b) => a.reduce((sum, value, at) => sum + (value - b[at]) ** 2, 0))));
    };
    const N = new Matrix(
      gaps(H.mmul(G.transpose()))
        .to2DArray()
        .map((row, own) => {
          const bar = row.toSorted((a, b) => a - b)[4];
          return row.map((gap, other) => (other === own ? 0 : Math.max(0, bar - gap)));
        }),
    );
    N.divColumnVector(N.sum('row'));
    const learned = learn(concepts, 3);
    expectClose(learned, N, 1e-8);

    const [K, both] = [X.mmul(X.transpose()), Matrix.add(N, N.transpose()).div(2)];
    const degrees = (M) => Matrix.diag(M.sum('row'));
    const ofG = (M) => G.mmul(H.transpose()).mmul(M).mmul(H).mul(5);
    G.mul(
      K.mmul(H)
        .add(ofG(both))
        .div(
          K.mmul(G)
            .mmul(H.transpose())
            .mmul(H)
            .add(ofG(degrees(both))),
        ),
    );
    const ofH = (M, F) => M.mmul(H).mmul(G.transpose()).mmul(G).mul(5).add(F.mmul(H).mul(0.3));
    const fitted = H.mmul(G.transpose()).mmul(K).mmul(G);
    H.mul(
      K.mmul(G)
        .add(ofH(both, S))
        .div(fitted.add(ofH(degrees(both), degrees(S)))),
    );
    const R = H.mmul(G.transpose());
    const objective = Matrix.sub(X, R.mmul(X)).norm() ** 2 + (5 * gaps(R).dot(N) + 0.3 * gaps(H).dot(S)) / 2;
    expect(srmcfStep(concepts, learned, fixed, 5, 0.3)).toBeCloseTo(objective, 7);
    expectClose(concepts.G, G, 1e-8);
    expectClose(concepts.H, H, 1e-8);
  });
});

test('without its graphs it is plain concept factorisation', () => {
  withOperator({ matrix: tiny.matrix, threads: 1 }, (X) => {
    const [own, reference] = [0, 1].map(() => new Concepts(X, 3, 1));
    const fixed = neighbourGraph(X, 2, () => 1, idle);
    for (let turn = 0; turn < 5; turn++) srmcfStep(own, learn(own, 3), fixed, 0, 0);
    own.normalise();
    reference.warmUp(5, idle);
    expectClose(own.H, plain(reference.H));
  });
});

test('the learned graph keeps within topics better than the graph of shared words', () => {
  const purity = (graph) => {
    const within = graph.map((value, row, column) => (hard.classes[row] === hard.classes[column] ? value : 0));
    return plain(within).sum() / plain(graph).sum();
  };
  withOperator({ matrix: hard.matrix, threads: 1 }, (X) => {
    const concepts = new Concepts(X, 5, 1);
    const fixed = neighbourGraph(X, 10, () => 1, idle);
    concepts.warmUp(30, idle);
    for (let turn = 0; turn < 30; turn++) srmcfStep(concepts, learn(concepts, 10), fixed, 5, 0.5);
    expect(purity(learn(concepts, 10))).toBeGreaterThan(Math.max(0.9, purity(fixed.S) + 0.1));
  });
  expect(accuracy(hard.classes, fitWith(srmcf, hard.matrix, { k: 5 }).homes)).toBeGreaterThan(0.9);
});

test('two documents are each other’s neighbour', () => {
  const { objective } = fitWith(srmcf, planted({ sizes: [1, 1] }).matrix, { k: 2 });
  expect(objective.every(Number.isFinite)).toBe(true);
});
