import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Concepts } from '../../../../pipeline/algorithms/nmf/concepts.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { neighbourGraph } from '../../../../pipeline/matrix/neighbours.js';
import { cf } from '../../../../pipeline/methods/concept/cf.js';
import { cappedStart, descendRobustly, rdcf } from '../../../../pipeline/methods/concept/rdcf.js';
import { sparseErrors } from '../../../../pipeline/methods/concept/sparse-errors.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { literalGraph, mapped, stepped, times, tiny } from './literal-lccf.js';

const idle = () => {};
const onTiny = (use) => withOperator({ matrix: tiny, threads: 1 }, use);
const shrunk = (M, tau) => mapped(M, (value) => Math.sign(value) * Math.max(0, Math.abs(value) - tau));
const { matrix, classes } = planted({ length: 60, signal: 0.3 });

test.each([0.08, 0.2, 0.4])('the errors are the dense residual, shrunk by %s', (tau) => {
  onTiny((X) => {
    const concepts = new Concepts(X, 3, 0);
    concepts.warmUp(40, idle);
    const expected = shrunk(plain(X).sub(times(plain(concepts.H), plain(concepts.W).transpose())), tau);
    expectClose(sparseErrors(X, concepts, tau).E, expected);
  });
});

test('follows the dense steps, with errors where the documents have no entry too', () => {
  const [tau, alpha, beta, iterations] = [0.1, 0.2, 1.5, 15];
  onTiny((operator) => {
    const { concepts } = cappedStart(operator, 3, 0, tau, { start: 'random', starts: 1, warmUp: 50 }, idle);
    const X = plain(tiny);
    const { S, D } = literalGraph(X, 3, () => 1);
    let [G, H, E] = [plain(concepts.G), plain(concepts.H)];
    const residual = () => Matrix.sub(X, times(H, G.transpose(), X));
    const expected = Array.from({ length: iterations }, () => {
      E = shrunk(residual(), tau);
      const [Y, HH] = [Matrix.sub(X, E), times(H.transpose(), H)];
      G = stepped(G, times(X, Y.transpose(), H), times(X, X.transpose(), G, HH));
      const W = times(X.transpose(), G);
      const gain = times(Y, W)
        .add(times(S, H).mul(alpha))
        .add(Matrix.mul(H, 2 * beta));
      const loss = times(H, W.transpose(), W)
        .add(times(D, H).mul(alpha))
        .add(times(H, HH).mul(2 * beta));
      H = stepped(H, gain, loss, 1 / 2);
      const rough = times(H.transpose(), Matrix.sub(D, S), H).trace();
      const excess = times(H.transpose(), H).sub(Matrix.eye(3));
      return residual().sub(E).norm() ** 2 + 2 * tau * Matrix.abs(E).sum() + alpha * rough + beta * excess.norm() ** 2;
    });
    expect(mapped(E, (error, i, j) => Number(error !== 0 && X.get(i, j) === 0)).sum()).toBeGreaterThan(0);

    const graph = neighbourGraph(operator, 3, () => 1, idle);
    const objective = descendRobustly(concepts, { graph, tau: () => tau, alpha, beta, iterations, tolerance: 0 }, idle);
    expect(objective).toEqual(expected.map((value) => expect.closeTo(value, 8)));
    expectClose(concepts.G, G, 1e-8);
    expectClose(concepts.H, H, 1e-8);
  });
});

test.each([{}, { beta: 1000 }, { percentile: 30 }])('the objective never rises, with %o', (options) => {
  expect(largestRise(fitWith(rdcf, matrix, { k: 5, iterations: 50, ...options }).objective)).toBeLessThan(1e-9);
});

test("without its three terms it reaches cf's error", () => {
  const given = { k: 3, iterations: 1500, tolerance: 0 };
  const { objective } = fitWith(rdcf, tiny, { ...given, alpha: 0, beta: 0, percentile: 100 });
  expect(objective.at(-1)).toBeCloseTo(fitWith(cf, tiny, given).objective.at(-1), 2);
});

test('spikes that take over the topics of cf are set aside, and mark their documents as noise', () => {
  const spiked = [...classes.keys()].filter((document) => document % 10 === 0);
  const values = matrix.values.slice();
  for (const document of spiked) values[matrix.starts[document]] += 3;
  const [robust, usual] = [rdcf, cf].map((method) => fitWith(method, { ...matrix, values }, { k: 5 }));
  expect(accuracy(classes, usual.homes)).toBeLessThan(0.6);
  expect(accuracy(classes, robust.homes)).toBeGreaterThan(0.95);
  const noisiest = [...classes.keys()].sort((a, b) => robust.noise.values[b] - robust.noise.values[a]);
  expect(new Set(noisiest.slice(0, spiked.length))).toEqual(new Set(spiked));
});

test('stops, naming the cure, before the errors become dense', () => {
  onTiny((X) => expect(() => sparseErrors(X, new Concepts(X, 3, 0), 1e-6)).toThrow('Raise the option percentile'));
});
