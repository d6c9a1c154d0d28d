import { expect, test } from 'vitest';
import { weightingOf } from '../../../pipeline/fit/weighting.js';
import { findTopics, registerMethod } from '../../../pipeline/index.js';
import { weigh } from '../../../pipeline/vectors/weigh.js';
import { matrixOfRows } from '../../support/tables.js';

const table = (weighting) => ({ counts: { numeric: true }, options: { weighting } });

test('a table gets the weighting that is given, else its paper’s under the preset, else none', () => {
  const config = (preset) => ({ method: 'r2-nmf-hier', options: { preset } });
  expect(weightingOf(config('default'), table())).toBe('none');
  expect(weightingOf(config('paper'), table())).toBe('unit');
  expect(weightingOf(config('paper'), table('tfidf'))).toBe('tfidf');
  expect(weightingOf(config('paper'), { counts: {}, options: {} })).toBeUndefined();
});

test('TF-IDF damps whole counts, and only weighs other numbers', () => {
  const ratio = (first) => {
    const rows = [
      [first, 1, 0],
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 1],
    ];
    const { values } = weigh(matrixOfRows(rows), 'tfidf');
    return values[0] / values[1];
  };
  expect(ratio(3)).toBeCloseTo(2 * (1 + Math.log(3)), 5);
  expect(ratio(0.25)).toBeCloseTo(0.5, 5);
  expect(ratio(-3)).toBeCloseTo(-6, 5);
});

test('a registered method gets unit rows even with no weighting', async () => {
  let first;
  registerMethod({
    name: 'first-row',
    summary: 'Puts every document in one topic.',
    citation: 'None.',
    needs: [],
    options: {},
    fit({ matrix: { documents, starts, values } }) {
      first = [...values.subarray(0, starts[1])].sort();
      const homes = new Int32Array(documents).fill(1);
      return { nodes: [{ parent: -1 }, { parent: 0 }], homes, weights: new Float32Array(documents) };
    },
  });
  const texts = ['keel keel keel mast mast mast mast', 'keel mast', 'flour oven', 'flour oven oven'];
  await findTopics(texts, { method: 'first-row', weighting: 'none' });
  expect(first).toEqual([expect.closeTo(0.6), expect.closeTo(0.8)]);
});
