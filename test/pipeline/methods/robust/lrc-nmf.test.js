import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { dealtBlocks } from '../../../../pipeline/algorithms/nmf/term-blocks.js';
import { descendByBlocks, lrcNmf, partsOf } from '../../../../pipeline/methods/robust/lrc-nmf.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { accuracy, planted } from '../../../support/planted.js';
import {
  columnLengths,
  exactly,
  onTiny,
  quiet,
  tiny,
  total,
  expectFit,
  startedFrom,
} from '../../../support/residuals.js';

const SMOOTHING = lrcNmf.options.epsilon.default;
const { matrix, classes, words } = planted();

/** A second text column over the same terms, from each document's own: all of equal weight. */
function field(termsOf) {
  const lists = classes.map((_, document) => termsOf(document));
  const starts = [0];
  for (const list of lists) starts.push(starts.at(-1) + list.length);
  const values = Float32Array.from(lists.flatMap((list) => list.map(() => list.length ** -0.5)));
  return { ...matrix, starts: Uint32Array.from(starts), indices: Uint32Array.from(lists.flat()), values };
}
const topicWords = (topic) => [...words.keys()].filter((term) => words[term].startsWith(`${topic}:`));
const titleOf = (document) => topicWords(classes[document]).slice(document % 3, 8 + (document % 3));

test.each([1, 4, 32])('the objective never rises with %i blocks', (blocks) => {
  expect(largestRise(fitWith(lrcNmf, matrix, { k: 5, blocks, ...exactly(30) }).objective)).toBeLessThan(1e-12);
});

test.each([1, 3])('agrees with the rules that have a weight for every cell, with %i blocks', (count) =>
  onTiny((residuals, { X, H }) => {
    const parts = partsOf(dealtBlocks(residuals.X.pool, tiny, count), residuals.factors.H, SMOOTHING);
    const stacked = () => {
      const W = new Matrix(X.rows, H.rows);
      for (const { terms, residuals } of parts)
        terms.forEach((term, row) => W.setRow(term, [...residuals.factors.W.row(row)]));
      return W;
    };
    const W = stacked();
    const distances = () => {
      const E = Matrix.sub(X, W.mmul(H));
      return parts.map(({ terms }) => columnLengths(E.subMatrixRow(terms), SMOOTHING));
    };
    const weighted = () => {
      const D = distances();
      const cells = new Matrix(Array.from({ length: X.rows }, (_, term) => D[term % count]));
      return [Matrix.div(X, cells), W.mmul(H).div(cells)];
    };
    for (const found of descendByBlocks(parts, exactly(10), quiet)) {
      W.mul(Matrix.div(...weighted().map((side) => side.mmul(H.transpose()))));
      H.mul(Matrix.div(...weighted().map((side) => W.transpose().mmul(side))));
      expect(found).toBeCloseTo(total(distances().flat()), 6);
    }
    expectClose(stacked(), W, 1e-7);
    expectClose(plain(residuals.factors.H), H.transpose(), 1e-7);
  }),
);

test('a junk field is marked, and its documents are placed by their sound one', () => {
  const isJunk = (document) => document % 10 === 0;
  const junkOf = (document) => topicWords('-').slice(100 + document, 108 + document);
  const views = [matrix, field((document) => (isJunk(document) ? junkOf : titleOf)(document))];
  const { homes, noise, form } = fitWith(lrcNmf, matrix, { k: 5, views });
  expect(form).toBe('The blocks are the 2 text columns.');
  expect(accuracy(classes, homes, isJunk)).toBeGreaterThan(0.9);
  const noisiest = [...classes.keys()].sort((a, b) => noise.values[b] - noise.values[a]).slice(0, 30);
  expect(noisiest.every(isJunk)).toBe(true);
});

test('a blank field does not draw its document to zero', () => {
  const isBlank = (document) => document % 4 === 0;
  const views = [matrix, field((document) => (isBlank(document) ? [] : titleOf(document)))];
  const { homes, weights } = fitWith(lrcNmf, matrix, { k: 5, views });
  expect(accuracy(classes, homes, isBlank)).toBeGreaterThan(0.95);
  expect(total(weights.filter((_, document) => isBlank(document))) / 75).toBeGreaterThan((0.7 * total(weights)) / 300);
});

test('short texts get one block, and a warning if more are asked for', () => {
  const short = planted({ length: 8 }).matrix;
  const fit = (texts, options) => fitWith(lrcNmf, texts, { k: 5, iterations: 2, ...options });
  expect(fit(matrix)).toMatchObject({ form: expect.stringContaining('2 blocks'), warnings: [] });
  expect(fit(short)).toMatchObject({ form: expect.stringContaining('L2,1'), warnings: [] });
  expect(fit(short, { blocks: 4 }).warnings).toEqual([expect.stringContaining('at most 1')]);
});

test.each([
  [{ blocks: 3 }, 'kmeans', 'largest', SMOOTHING, (term) => term % 3],
  [
    { preset: 'paper' },
    'random',
    'kmeans',
    1e-10,
    (term) => Math.floor((term * Math.round(Math.sqrt(tiny.terms))) / tiny.terms),
  ],
])('a fit with %o follows the rules from start to read-off', (options, start, how, epsilon, blockOf) => {
  const { X, H } = startedFrom(start);
  const W = X.mmul(H.transpose()).divRowVector(H.mmul(H.transpose()).sum('column'));
  const terms = [...new Array(X.rows).keys()];
  const weighted = () => {
    const E = Matrix.sub(X, W.mmul(H));
    const blockAround = (term) => E.subMatrixRow(terms.filter((other) => blockOf(other) === blockOf(term)));
    const cells = new Matrix(terms.map((term) => columnLengths(blockAround(term), epsilon)));
    return [Matrix.div(X, cells), W.mmul(H).div(cells)];
  };
  for (let iteration = 0; iteration < 6; iteration++) {
    W.mul(Matrix.div(...weighted().map((side) => side.mmul(H.transpose()))));
    H.mul(Matrix.div(...weighted().map((side) => W.transpose().mmul(side))));
  }
  expectFit(fitWithPreset(lrcNmf, tiny, { k: 3, ...options, ...exactly(6) }), { W, H }, how);
});
