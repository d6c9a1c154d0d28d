import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { largestColumns } from '../../../../pipeline/algorithms/nmf/read-off.js';
import { RIDGE } from '../../../../pipeline/methods/supervised/class-predictor.js';
import { CoupledNetwork } from '../../../../pipeline/methods/supervised/coupled-network.js';
import { ds2cfNet } from '../../../../pipeline/methods/supervised/ds2cf-net.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { labelledPairs, matrixOf, randomMatrix, sorted, squares, tiny, twoGroupings, unnamedTopic } from './support.js';

const { matrix, labels } = tiny();
const [x, g, h] = [plain(matrix), randomMatrix(18, 3, 1).div(9), randomMatrix(18, 3, 2)];
const y = matrixOf(18, 3, (document, known) => labels.classes[document] === known);
const labelled = Matrix.diag(y.sum('row'));
const weights = { alpha: 0.3, beta: 0.5, gamma: 2 };

const withNetwork = (weights, work) =>
  withOperator({ matrix, threads: 1 }, (X) =>
    work(new CoupledNetwork(X, labels, weights, () => {}), denseFrom(X.pool, g), denseFrom(X.pool, h)),
  );

/** The literal J as a function of G and H, with Q made from the given H. */
function denseObjective({ predictor, terms, documents }, H) {
  const [P, Su, Sv] = [predictor.P, terms.S, documents.S].map(plain);
  const [F, predicted] = [x.mmul(P), largestColumns(predictor.F)];
  const unit = (row) => H.getRowVector(row).div(H.getRowVector(row).norm());
  const joined = (i, j) => labels.classes[i] < 0 && labels.classes[j] < 0 && predicted[i] === predicted[j];
  const Q = matrixOf(18, 18, (i, j) => joined(i, j) && unit(i).dot(unit(j))).add(
    labelledPairs(labels, (a, b) => a === b),
  );
  const unexplained = (S, M) => squares(S.mmul(M).sub(M));
  return (G, H) => {
    const HG = H.mmul(G.transpose());
    return (
      unexplained(HG, x) +
      weights.alpha * (squares(Matrix.sub(Q, HG)) + squares(HG)) +
      weights.beta * (unexplained(Su, x.transpose().mmul(G)) + unexplained(Sv, H)) +
      weights.gamma * (squares(labelled.mmul(F).sub(y)) + unexplained(HG, F) + RIDGE * squares(P))
    );
  };
}

test('the objective is the dense one, and the steps follow its slopes', () =>
  withNetwork(weights, (network, G, H) => {
    const [J, R] = [denseObjective(network, h), network.structure(H)];
    expect(network.objective(G, H)).toBeCloseTo(J(g, h), 8);
    const slopes = (f) =>
      matrixOf(18, 3, (row, topic) => {
        const nudge = Matrix.zeros(18, 3).set(row, topic, 1e-3);
        return (f(nudge) - f(Matrix.mul(nudge, -1))) / 2e-3;
      });
    const gradient = ({ up, down }) => down.plus(up, -1).scaled(2);
    expectClose(
      gradient(network.gradientOfG(G, H, R)),
      slopes((nudge) => J(Matrix.add(g, nudge), h)),
      1e-7,
    );
    expectClose(
      gradient(network.gradientOfH(G, H, R)),
      slopes((nudge) => J(g, Matrix.add(h, nudge))),
      1e-7,
    );
  }));

test('the classifier is the dense solution', () =>
  withNetwork(weights, ({ predictor }, G, H) => {
    predictor.learn(G, H);
    const rest = Matrix.eye(18).sub(h.mmul(g.transpose()));
    const system = x.transpose().mmul(rest.gram().add(labelled)).mmul(x).add(Matrix.eye(x.columns).mul(RIDGE));
    expectClose(predictor.P, solve(system, x.transpose().mmul(y)), 1e-4);
  }));

test('the objective falls while the predicted labels are held', () =>
  withNetwork(weights, (network, G, H) => {
    const R = network.structure(H);
    const { F } = network.predictor;
    const held = { ...network, predictor: { P: network.predictor.P, F: F.copy() } };
    const course = Array.from({ length: 15 }, () => {
      const ofG = network.gradientOfG(G, H, R);
      G.update(ofG.up, ofG.down);
      const ofH = network.gradientOfH(G, H, R);
      H.update(ofH.up, ofH.down);
      network.terms.learn(denseFrom(G.pool, x.transpose().mmul(plain(G))));
      network.documents.learn(H);
      network.predictor.learn(G, H);
      return denseObjective(held, h)(plain(G), plain(H));
    });
    expect(largestRise(course)).toBeLessThan(1e-12);
  }));

test('without its penalties, the steps are those of concept factorisation', () =>
  withNetwork({ alpha: 0, beta: 0, gamma: 0 }, (network, G, H) => {
    const [K, R] = [x.mmul(x.transpose()), network.firstStructure()];
    const [ofG, ofH] = [network.gradientOfG(G, H, R), network.gradientOfH(G, H, R)];
    expectClose(ofG.up, K.mmul(h));
    expectClose(ofG.down, K.mmul(g).mmul(h.gram()));
    expectClose(ofH.up, K.mmul(g));
    expectClose(ofH.down, h.mmul(g.transpose()).mmul(K).mmul(g));
  }));

test.each([1, 3])('follows the labels to the weaker of two groupings, with %d layers', (layers) => {
  const { matrix, classes, labels } = twoGroupings();
  const fit = fitWith(ds2cfNet, matrix, { labels, layers, tolerance: 0 });
  expect(sorted(fit, classes, labels)).toBeGreaterThan(0.9);
  expect(fit.objective).toHaveLength(5 * layers);
  expect(fit.nodes.slice(1).map(({ exemplars }) => classes[exemplars[0]])).toEqual([0, 1, 2]);
});

test('an extra topic finds the documents that no label describes', () => {
  const { matrix, classes, labels } = unnamedTopic();
  expect(sorted(fitWith(ds2cfNet, matrix, { labels, k: 4 }), classes, labels)).toBeGreaterThan(0.9);
});

test('refuses to run with every label hidden', () => {
  const hidden = { ...labels, classes: labels.classes.map(() => -1) };
  expect(() => fitWith(ds2cfNet, matrix, { labels: hidden })).toThrow(/labelled above 0/);
});
