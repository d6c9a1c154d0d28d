import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Concepts } from '../../../../pipeline/algorithms/nmf/concepts.js';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { rccf, rccfSteps } from '../../../../pipeline/methods/supervised/rccf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, everyNthLabel, planted } from '../../../support/planted.js';

const easy = planted();

test.each([
  [0, 3],
  [0.1, 3],
  [20, 3],
  [0, 1000],
])('the objective falls with alpha %d and one label in %i', (alpha, step) => {
  const { objective } = fitWith(rccf, easy.matrix, {
    labels: everyNthLabel(easy.classes, step),
    alpha,
    iterations: 60,
  });
  expect(largestRise(objective)).toBeLessThan(1e-10);
});

test.each([
  ['with labels', [0, 0, -1, -1, 1, -1, 1, 1, -1], [0, 0, 2, 3, 1, 4, 1, 1, 5], 0.7],
  ['as robust concept factorisation, without labels or penalty', Array(9).fill(-1), [...Array(9).keys()], 0],
])('follows the paper’s dense rules %s', (_, classes, groups, alpha) => {
  const { matrix } = planted({ sizes: [4, 5], words: 8, background: 15 });
  withOperator({ matrix, threads: 1 }, (operator) => {
    const concepts = new Concepts(operator, 3, 1);
    const [X, P] = [plain(matrix), Matrix.zeros(9, Math.max(...groups) + 1)];
    groups.forEach((group, document) => P.set(document, group, 1));
    const [K, Pt] = [X.mmul(X.transpose()), P.transpose()];
    const [G, Z] = [plain(concepts.G), Pt.mmul(plain(concepts.H)).divColumnVector(P.sum('column'))];
    const lengths = (M) => M.to2DArray().map((row) => Math.hypot(...row));
    const errors = () => lengths(Matrix.sub(X, P.mmul(Z).mmul(G.transpose()).mmul(X)));
    const inverse = (values) => Matrix.diag(values.map((value) => 1 / value));

    const step = rccfSteps(concepts, { names: ['a', 'b'], classes: Int32Array.from(classes) }, alpha);
    for (let turn = 0; turn < 5; turn++) {
      const [PD, B] = [Pt.mmul(inverse(errors())), G.transpose().mmul(K).mmul(G)];
      const penalty = Z.mmul(inverse(lengths(Z.transpose()))).mul(alpha);
      Z.mul(PD.mmul(K).mmul(G).div(PD.mmul(P).mmul(Z).mmul(B).add(penalty)));
      const [H, D] = [P.mmul(Z), inverse(errors())];
      G.mul(K.mmul(D).mmul(H).div(K.mmul(G).mmul(H.transpose()).mmul(D).mmul(H)));
      const terms = [...errors(), ...lengths(Z.transpose()).map((length) => alpha * length)];
      expect(step()).toBeCloseTo(
        terms.reduce((sum, term) => sum + term),
        9,
      );
    }
    expectClose(concepts.G, G);
    expectClose(concepts.H, P.mmul(Z));
  });
});

test('labels tie their documents, and help to sort the others when topics are faint', () => {
  const { matrix, classes } = planted({ signal: 0.13, length: 60 });
  const labels = everyNthLabel(classes, 3);
  const helped = fitWith(rccf, matrix, { labels });
  const alone = fitWith(rccf, matrix, {
    start: 'random',
    labels: { ...labels, classes: labels.classes.map(() => -1) },
  });
  expect(new Set(helped.weights.filter((_, document) => labels.classes[document] === 0)).size).toBe(1);
  const score = ({ homes }) => accuracy(classes, homes, (document) => labels.classes[document] < 0);
  expect(score(helped)).toBeGreaterThan(Math.max(0.85, score(alone) + 0.05));
});

test('a document that shares no topic has the largest residual', () => {
  const { matrix, classes } = planted({ tokensOf: (tokens, document) => (document === 7 ? ['x', 'y'] : tokens) });
  const { values } = fitWith(rccf, matrix, { labels: everyNthLabel(classes, 3) }).noise;
  expect(values.indexOf(Math.max(...values))).toBe(7);
});
