import { expect, test } from 'vitest';
import { rankByMeaning } from '../../../pipeline/labels/rank-by-meaning.js';

const VECTORS = { goals: [1, 0, 0], serves: [0, 1, 0], loans: [0, 0, 1], sport: [0.7, 0.7, 0], Monday: [0.1, 0.1, 0.1], 'goals & serves': [0.5, 0.5, 0] };
const meaningOf = (names) => ({ dimensions: 3, weight: 0.5, values: Float32Array.from(names.flatMap((name) => VECTORS[name])) });
const options = (...texts) => texts.map((text, at) => ({ text, score: 1 - 0.1 * at }));

test('a leaf gets the name nearest to it, and a branch the noun that suits all its leaves', async () => {
  const topics = [null, 0, 1, 1, 0].map((parent, id) => ({ id, parent }));
  const proposals = [
    { id: 1, kind: 'branch', size: 2, options: options('goals & serves', 'goals'), wide: ['Monday', 'sport'] },
    ...['goals', 'serves', 'loans'].map((name, at) => ({ id: 2 + at, kind: 'leaf', size: 1, options: options('Monday', name) })),
  ];
  const tree = { topics, homes: Int32Array.of(2, 3, 4), meaning: meaningOf(['goals', 'serves', 'loans']) };
  await rankByMeaning(proposals, tree, async (names) => meaningOf(names));
  expect(proposals.map(({ options }) => options[0].text)).toEqual(['sport', 'goals', 'serves', 'loans']);
});
