// Each method's whole fit, from its start to its last step, against the same with every matrix written out.
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { cf } from '../../../../pipeline/methods/concept/cf.js';
import { gcnmf } from '../../../../pipeline/methods/concept/gcnmf.js';
import { glcf } from '../../../../pipeline/methods/concept/glcf.js';
import { lccf } from '../../../../pipeline/methods/concept/lccf.js';
import { rdcf } from '../../../../pipeline/methods/concept/rdcf.js';
import { srmcf } from '../../../../pipeline/methods/concept/srmcf.js';
import { deriveSeed, seededRandom } from '../../../../pipeline/matrix/random.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { matrixOfRows } from '../../../support/tables.js';
import { mapped, stepped, times } from './literal-lccf.js';

const [k, iterations] = [3, 6];
const random = seededRandom(3);
const rows = Array.from({ length: 14 }, () => Array.from({ length: 6 }, () => 0.01 + 2 * random() ** 3));
const tables = { positive: matrixOfRows(rows), signed: matrixOfRows(rows.map((row) => row.map((cell) => cell - 0.4))) };
const ONE_START = { start: 'random', starts: 1, warmUp: 0 };
const GRAPH = { neighbours: 3, distance: 'euclidean' };

const t = (M) => M.transpose();
const plus = (...terms) => terms.reduce((total, term) => Matrix.add(total, term));
const scaled = (factor, ...matrices) => Matrix.mul(times(...matrices), factor);
const degrees = (S) => Matrix.diag(S.sum('row'));
const laplacian = (S) => Matrix.sub(degrees(S), S);
const parts = (K) => [1, -1].map((sign) => mapped(K, (cell) => Math.max(0, sign * cell)));
const lengths = (M) => times(t(M), M).diag().map(Math.sqrt);
const inverted = (values) => values.map((value) => 1 / value);
const gaps = (M) => mapped(times(M, t(M)), (_, i, j) => M.getRowVector(i).sub(M.getRowVector(j)).norm() ** 2);
const error = (X, { G, H }) => Matrix.sub(X, times(H, t(G), X)).norm() ** 2;
const rescaled = ({ G, H }, by) => ({ G: times(G, Matrix.diag(by)), H: times(H, Matrix.diag(inverted(by))) });
const unitTopics = (X, factors) => rescaled(factors, inverted(lengths(times(t(X), factors.G))));
const signedStep = (M, b, P, Q) =>
  stepped(M, Matrix.mul(b, b).add(Matrix.mul(P, Q).mul(4)).sqrt().add(b), Matrix.mul(P, 2).add(1e-30));

function edges(X) {
  const apart = gaps(X);
  const bars = apart.to2DArray().map((row) => row.toSorted((a, b) => a - b)[GRAPH.neighbours]);
  return mapped(apart, (gap, i, j) => Number(i !== j && gap <= Math.max(bars[i], bars[j])));
}

function randomStart(X, seed = 0) {
  const next = seededRandom(seed);
  const draw = () => mapped(Matrix.zeros(X.rows, k), next);
  const { G, H } = unitTopics(X, { G: draw(), H: draw() });
  const fitted = times(H, t(G), X);
  return { G, H: H.mul(Math.abs(fitted.dot(X)) / fitted.dot(fitted)) };
}

/** One turn with a fixed graph S and a learned one N, both already weighted. */
function turn(X, { G, H }, S = Matrix.zeros(X.rows, X.rows), N = Matrix.zeros(X.rows, X.rows)) {
  const K = times(X, t(X));
  const [above, below] = parts(K);
  const step = (M, b, P, Q) => (X.min() < 0 ? signedStep(M, b, P, Q) : stepped(M, plus(b, Q), P));
  const ofG = (part, graph) => plus(times(part, G, t(H), H), times(G, t(H), graph, H));
  G = step(G, times(K, H), ofG(above, degrees(N)), ofG(below, N));
  const ofH = (part, graph, fixed) => plus(times(H, t(G), part, G), times(graph, H, t(G), G), times(fixed, H));
  return { G, H: step(H, times(K, G), ofH(above, degrees(N), degrees(S)), ofH(below, N, S)) };
}

function warmed(X, seed, turns) {
  let factors = randomStart(X, seed);
  for (let done = 0; done < turns; done++) factors = turn(X, factors);
  return unitTopics(X, factors);
}

/** `step` gives the next factors and the objective. The fit's H, if given, is `finish` of the last factors. */
function expectFit(method, matrix, options, factors, step, finish) {
  const fit = fitWith(method, matrix, { k, iterations, tolerance: 0, ...ONE_START, ...options });
  const course = Array.from({ length: iterations }, (_, at) => (factors = step(factors, at)).objective);
  expectClose(Matrix.rowVector(fit.objective), Matrix.rowVector(course), 1e-4);
  expectClose(Matrix.from1DArray(matrix.documents, k, [...fit.factors.H]), finish(factors).H, 1e-3);
}

describe.each(Object.entries(tables))('on %s rows of unequal length', (_, matrix) => {
  const X = plain(matrix);
  const [K, S] = [times(X, t(X)), edges(X)];
  const atUnitTopics = (factors) => unitTopics(X, factors);
  const smoothed = (graph) => (factors) => {
    const next = turn(X, factors, graph);
    return { ...next, objective: error(X, next) + times(t(next.H), laplacian(graph), next.H).trace() };
  };

  test('cf goes on from the best of its short starts', () => {
    const starts = [0, 1, 2, 3, 4, 5].map((at) => warmed(X, at && deriveSeed(0, at), 8));
    const best = starts.toSorted((a, b) => error(X, a) - error(X, b))[0];
    expect(best).not.toBe(starts[0]);
    expectFit(cf, matrix, { starts: 6, warmUp: 8 }, best, smoothed(scaled(0, S)), atUnitTopics);
  });

  test('lccf starts from unit weights, and weighs its edges by cosine', () => {
    const cosines = mapped(S, (edge, i, j) => (edge * Math.max(0, K.get(i, j))) / Math.sqrt(K.get(i, i) * K.get(j, j)));
    const start = rescaled(randomStart(X), lengths(randomStart(X).H));
    expectFit(
      lccf,
      matrix,
      { ...GRAPH, lambda: 2, unit: 'weights' },
      start,
      smoothed(scaled(2, cosines)),
      atUnitTopics,
    );
  });

  test('gcnmf ends with topics that are averages', () => {
    const convex = (factors) => rescaled(factors, inverted(factors.G.sum('column')));
    expectFit(gcnmf, matrix, { ...GRAPH, lambda: 2 }, randomStart(X), smoothed(scaled(2, S)), convex);
  });

  test.each([
    [1, false],
    [4, true],
  ])('srmcf relearns its graph every %d iterations', (relearnEvery, relative) => {
    const start = warmed(X, 0, 3);
    const lambda1 = 2 * (relative ? k / start.G.dot(start.G) : 1);
    let N;
    const step = (factors, at) => {
      if (at % relearnEvery === 0) {
        const apart = gaps(times(factors.H, t(factors.G)));
        const bars = apart.to2DArray().map((row) => row.toSorted((a, b) => a - b)[5]);
        const margins = mapped(apart, (gap, i, j) => (i === j ? 0 : Math.max(0, bars[i] - gap)));
        margins.divColumnVector(margins.sum('row'));
        N = plus(margins, t(margins)).mul(lambda1 / 2);
      }
      const { G, H } = turn(X, factors, scaled(0.3, S), N);
      return { G, H, objective: error(X, { G, H }) + (gaps(times(H, t(G))).dot(N) + 0.3 * gaps(H).dot(S)) / 2 };
    };
    const options = { ...GRAPH, lambda1: 2, lambda2: 0.3, learnedNeighbours: 4, warmUp: 3, relearnEvery, relative };
    expectFit(srmcf, matrix, options, start, step, atUnitTopics);
  });

  test.each([true, false])('glcf steps under the warped kernel, with wholeKernel %s', (wholeKernel) => {
    const [lambda, meanSquare] = [0.1, K.trace() / X.rows];
    const LK = scaled(wholeKernel ? 0.5 : 0.5 / meanSquare, laplacian(S), K);
    const warped = Matrix.sub(K, times(K, inverse(plus(Matrix.eye(X.rows), LK)), LK));
    const [above, below] = parts(warped);
    const step = ({ G, H }) => {
      const GC = times(G, plus(times(t(H), H), Matrix.diag(H.sum('column')).mul(lambda)));
      const [pull, bound] = [scaled(1 + lambda, warped, H), times(Matrix.abs(K), GC)];
      const ratios = Matrix.sub(pull, times(warped, GC)).div(bound).add(1);
      G = wholeKernel
        ? signedStep(G, pull, times(above, GC), times(below, GC))
        : mapped(G, (cell, i, j) => cell * Math.max(0.1, ratios.get(i, j)));
      const [A, B] = [times(warped, G), times(t(G), warped, G)];
      const T = mapped(H, (_, i, j) => warped.get(i, i) + B.get(j, j));
      const [gains, overlaps, price] = [parts(scaled(1 + lambda, A)), parts(B), scaled(lambda / 2, T)];
      H =
        wholeKernel && warped.min() < 0
          ? signedStep(H, scaled(1 + lambda, A).sub(price), times(H, t(G), above, G), times(H, t(G), below, G))
          : stepped(H, plus(gains[0], times(H, overlaps[1])), plus(gains[1], times(H, overlaps[0]), price));
      const rest = Matrix.eye(X.rows).sub(times(G, t(H)));
      return { G, H, B, objective: times(t(rest), warped, rest).trace() + lambda * (H.dot(T) - 2 * H.dot(A)) };
    };
    const finish = ({ G, H, B }) =>
      rescaled(
        { G, H },
        lengths(times(t(X), G)).map((length, topic) => length / Math.sqrt(B.get(topic, topic))),
      );
    const start = rescaled(warmed(X, 0, 3), new Array(k).fill(Math.sqrt(meanSquare)));
    const options = { ...GRAPH, lambda, gamma: 0.5, warmUp: 3, wholeKernel, relative: !wholeKernel };
    expectFit(glcf, matrix, options, start, step, finish);
  });
});

test.each([
  ['percentile', true],
  ['median', false],
  ['none', true],
])('rdcf starts on capped weights, and steps with the threshold %s', (threshold, relative) => {
  const X = plain(tables.positive);
  const ranked = (M, share) => M.to1DArray().toSorted((a, b) => a - b)[Math.round(share * (M.size - 1))];
  const [S, cap] = [edges(X), ranked(X, 0.8)];
  const capped = mapped(X, (cell) => Math.min(cell, cap));
  const starts = [0, 1, 2, 3].map((at) => warmed(capped, at && deriveSeed(0, at), 5));
  const start = starts.toSorted((a, b) => error(capped, a) - error(capped, b))[0];
  const [alpha, beta] = [0.2, 0.5].map((weight) => weight * (relative ? start.H.dot(start.H) / k : 1));
  const step = ({ G, H }) => {
    const residual = Matrix.sub(X, times(H, t(G), X));
    const tau = { percentile: cap, median: ranked(Matrix.abs(residual), 0.5), none: 1e9 }[threshold];
    const E = mapped(residual, (cell) => Math.sign(cell) * Math.max(0, Math.abs(cell) - tau));
    const [Y, HH] = [Matrix.sub(X, E), times(t(H), H)];
    G = stepped(G, times(X, t(Y), H), times(X, t(X), G, HH));
    const W = times(t(X), G);
    const gain = plus(times(Y, W), scaled(alpha, S, H), scaled(2 * beta, H));
    H = stepped(H, gain, plus(times(H, t(W), W), scaled(alpha, degrees(S), H), scaled(2 * beta, H, HH)), 1 / 2);
    const penalties = (alpha * gaps(H).dot(S)) / 2 + beta * times(t(H), H).sub(Matrix.eye(k)).norm() ** 2;
    return { G, H, objective: times(H, t(W)).sub(Y).norm() ** 2 + 2 * tau * Matrix.abs(E).sum() + penalties };
  };
  const options = { ...GRAPH, alpha: 0.2, beta: 0.5, percentile: 80, starts: 4, warmUp: 5, threshold, relative };
  expectFit(rdcf, tables.positive, options, rescaled(start, lengths(start.H)), step, (factors) => factors);
});
