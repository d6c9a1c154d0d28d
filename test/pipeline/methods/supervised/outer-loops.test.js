// Each method's whole fit, against a literal one with dense matrices.
import { Matrix } from 'ml-matrix';
import { test } from 'vitest';
import { Concepts } from '../../../../pipeline/algorithms/nmf/concepts.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { largestColumns } from '../../../../pipeline/algorithms/nmf/read-off.js';
import { neighbourGraph } from '../../../../pipeline/matrix/neighbours.js';
import { deriveSeed, seededRandom } from '../../../../pipeline/matrix/random.js';
import { classStart, classTopics, FAINT } from '../../../../pipeline/methods/supervised/class-start.js';
import { CoupledNetwork } from '../../../../pipeline/methods/supervised/coupled-network.js';
import { csnmf } from '../../../../pipeline/methods/supervised/csnmf.js';
import { ds2cfNet } from '../../../../pipeline/methods/supervised/ds2cf-net.js';
import { rccf } from '../../../../pipeline/methods/supervised/rccf.js';
import { s2mvnmf } from '../../../../pipeline/methods/supervised/s2mvnmf.js';
import { s4nmf } from '../../../../pipeline/methods/supervised/s4nmf.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { labelledPairs, matrixOf, squares, tiny } from './support.js';

const { matrix, classes } = tiny();
const seen = Int32Array.from(classes, (known, document) => (document % 6 <= known ? known : -1));
const labels = { names: ['a', 'b', 'c'], classes: seen };
const [x, n] = [plain(matrix), 18];
const sizeOf = (known) => seen.filter((other) => other === known).length;
const anchor = 2;
const weights = [...seen].map((known) => (known < 0 ? 1 : 1 + (anchor * n) / 3 / sizeOf(known)));

const T = (M) => M.transpose();
const times = (...all) => all.reduce((a, b) => a.mmul(b));
const step = (M, up, down) => Matrix.mul(M, up).div(Matrix.add(down, 1e-30));
const norms = (M) => M.gram().diag().map(Math.sqrt);
const largest = (M) => M.to2DArray().map((row) => row.indexOf(Math.max(...row)));
const indicators = (groups, count = 3) => matrixOf(n, count, (row, group) => groups[row] === group);
const withX = (work) => withOperator({ matrix, threads: 1 }, work);
const startOf = (X) => ['W', 'H'].map((name) => plain(classStart(X, 3, seen, 0)[name]));

function expectWeights(method, options, H) {
  const { factors } = fitWith(method, matrix, { labels, iterations: 3, tolerance: 0, ...options });
  expectClose(Matrix.from1DArray(n, 3, [...factors.H]), H, 1e-6);
}

test.each([false, true])('csnmf, as printed: %s', (isPrinted) => {
  let [W, H] = withX(startOf);
  const Y = () => times(H, T(W));
  const covered = isPrinted ? Matrix.ones(n, x.columns) : Matrix.sign(x);
  for (let turn = 0; turn < 3; turn++) {
    if (!isPrinted) [W, H] = [W.clone().divRowVector(norms(W)), H.mulRowVector(norms(W))];
    const variance = isPrinted ? squares(Y().sub(x)) / (2 * x.size) : (2 * squares(x)) / covered.sum();
    const P = () =>
      Y()
        .sub(x)
        .pow(2)
        .mul(covered)
        .div(-2 * variance)
        .exp();
    const S = labelledPairs(labels, (a, b) => (a === b) * (isPrinted ? 0.01 * x.size * variance : 10 / sizeOf(a)));
    S.sub(Matrix.diag(S.diag()));
    H = step(H, times(P().mul(x), W).add(times(S, H)), times(P().mul(Y()), W).add(times(Matrix.diag(S.sum('row')), H)));
    const weighted = isPrinted ? H : times(Matrix.diag(weights), H);
    W = step(W, times(T(P().mul(x)), weighted), times(T(P().mul(Y())), weighted));
  }
  const printed = { ...csnmf.paper.options, preset: 'paper', lambda: 0.01, iterations: 3 };
  expectWeights(csnmf, isPrinted ? printed : { anchor }, H);
});

test('rccf', () => {
  let next = 3;
  const P = indicators(
    [...seen].map((known) => (known < 0 ? next++ : known)),
    15,
  );
  const [Y, K] = [indicators(seen), times(x, T(x))];
  let G = withX((X) => plain(new Concepts(X, 3, 0).G))
    .mul(0.01)
    .add(Y.clone().divRowVector(norms(times(T(x), Y))));
  let Z = times(T(P), withX(startOf)[1]).divColumnVector(P.sum('column'));
  const D = () => Matrix.diag(norms(T(times(P, Z, T(G), x).sub(x))).map((error, at) => weights[at] / error));
  for (let turn = 0; turn < 3; turn++) {
    const penalty = Z.clone().divRowVector(norms(Z)).mul(0.1);
    Z = step(Z, times(T(P), D(), K, G), times(T(P), D(), P, Z, T(G), K, G).add(penalty));
    G = step(G, times(K, D(), P, Z), times(K, G, T(Z), T(P), D(), P, Z));
  }
  expectWeights(rccf, { anchor }, times(P, Z).mulRowVector(norms(times(T(x), G))));
});

test('s2mvnmf', () => {
  const [alpha, beta, gamma] = [100, 0.1, 10];
  const matrices = [matrix, { ...tiny(1).matrix }];
  const entries = matrices[0].values.length + matrices[1].values.length;
  const terms = Math.max(...matrices.map((own) => own.terms));
  const wide = matrices.map((own) => ({ ...own, terms }));
  let consensus = withX(startOf)[1];
  const views = wide.map((own) =>
    withOperator({ matrix: own, threads: 1 }, (X) => ({
      x: plain(own),
      A: plain(
        neighbourGraph(
          X,
          5,
          (cosine) => Math.exp(cosine - 1),
          () => {},
        ).S,
      ),
      E: Matrix.diag(weights).mul((2 * own.values.length) / entries),
      W: plain(classTopics(X, 3, seen, 0)),
      Z: consensus.clone(),
    })),
  );
  const M = matrixOf(n, 3, (row, topic) => (seen[row] >= 0 && seen[row] !== topic) * weights[row]);
  for (let turn = 0; turn < 3; turn++) {
    for (const view of views) {
      const { x, A, E, Z } = view;
      const up = () => times(A, Z).mul(beta).add(Matrix.mul(consensus, gamma));
      const down = () =>
        times(Matrix.diag(A.sum('row')), Z)
          .mul(beta)
          .add(Matrix.mul(M, alpha).add(gamma).mul(Z));
      const onW = (part) => times(view.W, Matrix.diag(part.mul(Z).sum('column')));
      const W = step(view.W, times(T(x), E, Z).add(onW(up())), times(view.W, T(Z), E, Z).add(onW(down())));
      Z.mulRowVector(norms(W));
      view.W = W.divRowVector(norms(W));
      view.Z = step(Z, times(E, x, W).add(up()), times(E, Z, W.gram()).add(down()));
    }
    consensus = Matrix.add(views[0].Z, views[1].Z).div(2);
  }
  expectWeights(s2mvnmf, { anchor, views: wide }, consensus);
});

test.each([false, true])('s4nmf votes by error and gives its best member, as printed: %s', (isPrinted) => {
  let A = withX((X) =>
    plain(
      neighbourGraph(
        X,
        5,
        (cosine) => Math.exp(2 * cosine - 2),
        () => {},
      ).S,
    ),
  );
  let leaning = Matrix.ones(n, 3);
  if (!isPrinted) {
    const [roots, centroids] = [A.sum('row').map(Math.sqrt), times(T(x), indicators(seen))];
    const nearest = largest(times(x, centroids).divRowVector(norms(centroids)));
    const M = indicators(nearest.map((near, row) => (seen[row] < 0 ? near : seen[row])));
    M.divRowVector(norms(M));
    A.divRowVector(roots)
      .divColumnVector(roots)
      .add(times(M, T(M)).mul(0.25));
    const H = withX(startOf)[1];
    leaning = H.divColumnVector(H.max('row')).pow(2).add(FAINT);
  }
  const [S, D] = [labelledPairs(labels, (a, b) => (a === b) * 0.1), labelledPairs(labels, (a, b) => a !== b)];
  const B = Matrix.diag(S.sum('row'));
  let members;
  for (let round = 0; round < 2; round++) {
    members = [0, 1, 2, 3].map((member) => {
      const random = seededRandom(deriveSeed(0, 4 * round + member));
      const H = matrixOf(n, 3, random)
        .mul(leaning)
        .mul((2 * Math.sqrt(A.sum() / 3)) / n);
      let error;
      for (let turn = 0; turn < 3; turn++) {
        const HH = times(H, T(H));
        error = squares(Matrix.sub(A, HH)) + Matrix.sub(B, S).mul(2).add(D).mul(HH).sum();
        H.mul(
          times(Matrix.add(A, S), H)
            .div(times(Matrix.div(D, 2).add(B).add(HH), H))
            .pow(0.25),
        );
      }
      return { H: isPrinted ? H : H.mulRowVector(H.sum('column')), error };
    });
    const total = members.reduce((sum, { error }) => sum + 1 / error, 0);
    const votes = members.map(({ H, error }) =>
      T(indicators(largest(H)))
        .gram()
        .div(error * total),
    );
    A = votes.reduce((sum, vote) => sum.add(vote));
  }
  const [best] = members.sort((a, b) => a.error - b.error);
  const printed = isPrinted && { start: 'random', normalise: false, sizes: false, anchor: 0 };
  expectWeights(s4nmf, { neighbours: 5, members: 4, rounds: 2, ...printed }, best.H);
});

test('ds2cf-net', () => {
  const options = { alpha: 0.3, beta: 0.5, gamma: 2, freeSteps: 2 };
  const expected = withX((X) => {
    const network = new CoupledNetwork(X, labels, options, () => {});
    const { predictor, terms, documents } = network;
    const dense = (M) => denseFrom(X.pool, M);
    const random = seededRandom(deriveSeed(0, 0));
    const noisy = (M) => matrixOf(M.rows, 3, () => (0.01 * random()) / 3).add(M);
    const A = () =>
      matrixOf(n, 6, (row, at) => (seen[row] < 0 ? (predictor.shares(row)[at - 3] ?? 0) : seen[row] === at));
    const stacked = matrixOf(6, 3, (row, topic) => row % 3 === topic);
    const [Gs, Zs] = [[noisy(times(A(), stacked))], [noisy(stacked)]];
    Gs[0].divRowVector(Gs[0].sum('column'));
    const [G, H] = [() => dense(times(...Gs)), () => dense(times(A(), ...Zs))];
    const stepLast = (layers, first, { up, down }) => {
      const last = layers.pop();
      const frozen = T(times(first, ...layers));
      layers.push(step(last, times(frozen, plain(up)), times(frozen, plain(down))));
    };
    for (let turn = 0; turn < 6; turn++) {
      if (turn === 3) for (const layers of [Gs, Zs]) layers.push(noisy(Matrix.eye(3)));
      const R = turn === 0 ? network.firstStructure() : network.structure(H());
      stepLast(Gs, Matrix.eye(n), network.gradientOfG(G(), H(), R));
      stepLast(Zs, A(), network.gradientOfH(G(), H(), R));
      terms.learn(X.t.times(G()));
      documents.learn(H());
      predictor.learn(G(), H());
      const predicted = largestColumns(predictor.F);
      documents.cut((one, other) => seen[one] < 0 && seen[other] < 0 && predicted[one] !== predicted[other]);
    }
    const [free, R] = [H(), network.structure(H())];
    for (let turn = 0; turn < 2; turn++) {
      const { up, down } = network.gradientOfH(G(), free, R);
      free.update(up, down);
    }
    return plain(free);
  });
  expectWeights(ds2cfNet, options, expected);
});
