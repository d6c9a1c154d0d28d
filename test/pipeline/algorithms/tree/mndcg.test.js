import { expect, test } from 'vitest';
import { mndcgScore, rankTerms } from '../../../../pipeline/algorithms/tree/mndcg.js';

const ranked = (weights) => rankTerms(weights.keys(), (term) => weights[term]);
const children = [ranked([5, 0, 4, 0, 0, 0]), ranked([0, 5, 0, 4, 0, 0])];

test('terms rank by weight, ties in vocabulary order, without those of no weight', () => {
  const { indices, weights } = ranked([1, 0, 3, 1, 0.5, 3]);
  expect([...indices]).toEqual([2, 5, 0, 3, 4]);
  expect([...weights]).toEqual([3, 3, 1, 1, 0.5]);
});

test('a node that has every term scores by the printed formula', () => {
  expect(mndcgScore(6, ranked([6, 5, 4, 3, 2, 1]), ...children)).toBeCloseTo(0.957447, 6);
});

test("a node that lacks terms scores as in the authors' programs", () => {
  expect(mndcgScore(6, ranked([6, 5, 4, 3, 0, 0]), ...children)).toBeCloseTo(0.136058, 6);
});

test('the printed formula gives a gain to the terms that a node lacks too', () => {
  expect(mndcgScore(6, ranked([6, 5, 4, 3, 0, 0]), ...children, true)).toBeCloseTo(0.957447, 6);
});
