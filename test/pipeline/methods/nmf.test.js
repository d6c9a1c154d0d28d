import { Matrix, SVD } from 'ml-matrix';
import { expect, test } from 'vitest';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { alternateNnls } from '../../../pipeline/algorithms/nmf/anls.js';
import { withOperator } from '../../../pipeline/algorithms/nmf/factors.js';
import { nndsvdStart, randomStart } from '../../../pipeline/algorithms/nmf/starts.js';
import { dcNmf } from '../../../pipeline/methods/dc-nmf.js';
import { nmfFlat } from '../../../pipeline/methods/nmf-flat.js';
import { nmfHier, r2NmfHier } from '../../../pipeline/methods/r2-nmf-hier.js';
import { findMethod } from '../../../pipeline/methods/registry.js';
import { plain } from '../../support/dense.js';
import { fitWith, largestRise } from '../../support/fit.js';
import { drawCorpus } from '../matrix/generate.js';

const { matrix, classes } = drawCorpus({ groups: 6, each: 40, vocabulary: 25, length: 25, noise: 0.4 });

test.each([0, 1, 2])("nmf-hier gives r2-nmf-hier's tree, with seed %i", (seed) => {
  const [general, closed] = [nmfHier, r2NmfHier].map((method) => fitWith(method, matrix, { k: 9, seed }));
  const shapeOf = ({ nodes, homes }) => ({ homes, nodes: nodes.map(({ parent, split }) => [parent, split]) });
  expect(shapeOf(general)).toEqual(shapeOf(closed));
  general.weights.forEach((weight, document) => expect(weight).toBeCloseTo(closed.weights[document], 5));
});

test.each(['nndsvd', 'random'])('nmf-flat from a %s start only falls, and finds planted topics', (start) => {
  const { homes, objective } = fitWith(nmfFlat, matrix, { k: 6, start });
  expect(largestRise(objective)).toBeLessThan(1e-12);
  expect(nmi(classes, homes)).toBeGreaterThan(0.98);
});

test('the objective is the squared error of the factors', () => {
  withOperator({ matrix, threads: 1 }, (X) => {
    const { W, H } = randomStart(X, 4, 1);
    const objective = alternateNnls(X, { W, H }, { iterations: 3, tolerance: 0 }, () => {});
    const residual = Matrix.sub(plain(matrix), plain(H).mmul(plain(W).transpose()));
    expect(objective.at(-1)).toBeCloseTo(residual.norm() ** 2, 8);
  });
});

test('NNDSVD takes the larger part of each singular vector', () => {
  const { leftSingularVectors: left, rightSingularVectors: right } = new SVD(plain(matrix));
  withOperator({ matrix, threads: 1 }, (X) => {
    const start = plain(nndsvdStart(X, 5, 1).W);
    for (let topic = 0; topic < 5; topic++) {
      const part = (vectors, sign) =>
        Matrix.columnVector(vectors.getColumn(topic).map((value) => Math.max(0, sign * value)));
      const size = (sign) => part(left, sign).norm() * part(right, sign).norm();
      const expected = part(right, size(1) > size(-1) ? 1 : -1);
      expect(start.getColumnVector(topic).dot(expected) / expected.norm()).toBeGreaterThan(0.99);
    }
  });
});

test.each(['tree', 'r2-nmf-hier'])('dc-nmf from %s starts near the end, and improves on it', async (from) => {
  const { objective, homes } = await fitWith(dcNmf, matrix, { k: 6, from });
  const cold = fitWith(nmfFlat, matrix, { k: 6, start: 'random' }).objective;
  expect(objective[0]).toBeLessThan(cold[1]);
  expect(objective.at(-1)).toBeLessThan(objective[0]);
  expect(nmi(classes, homes)).toBeGreaterThanOrEqual(nmi(classes, fitWith(findMethod(from), matrix, { k: 6 }).homes));
});
