import { expect, test } from 'vitest';
import { umassCoherence } from '../../../pipeline/evaluate/coherence.js';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { matrixOf } from '../../support/terms.js';

test('NMI divides by the arithmetic mean of the entropies', () => {
  expect(nmi([0, 0, 1, 1], [0, 0, 1, 2])).toBeCloseTo(Math.LN2 / ((Math.LN2 + 1.5 * Math.LN2) / 2), 12);
  expect(nmi([0, 0, 1, 1], [7, 7, -1, -1])).toBe(1);
  expect(nmi([0, 0, 1, 1], [0, 1, 0, 1])).toBeCloseTo(0, 12);
});

test('NMI against a single class is 0, or undefined when there is also one cluster', () => {
  const oneClass = Array(500).fill(0);
  expect(nmi(oneClass, [...Array(499).fill(0), 1])).toBe(0);
  expect(nmi(oneClass, oneClass)).toBeNull();
});

test("coherence takes distinct pairs, over the higher-ranked term's document count", async () => {
  const texts = [...Array(40).fill('mast keel'), ...Array(30).fill('mast'), ...Array(5).fill('oven')];
  const { counts, words } = await matrixOf(texts);
  const [coherence] = umassCoherence(counts, [['mast', 'keel', 'oven'].map((word) => words.indexOf(word))]);
  expect(coherence).toBeCloseTo(Math.log(41 / 70) + Math.log(1 / 70) + Math.log(1 / 40), 12);
});
