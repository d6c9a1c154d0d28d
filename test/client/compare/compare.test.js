import { describe, expect, test } from 'vitest';
import { placeLabels } from '../../../client/compare/labels.js';
import { measuresOf, NMI, SECONDS } from '../../../client/compare/measures.js';
import { readK, tick } from '../../../client/compare/plan.js';
import { bestRows, leadingRow, sortRows } from '../../../client/compare/rows.js';

describe('the numbers of topics', () => {
  test.each([
    [' ', undefined],
    ['20', [20]],
    ['20, 5 10,5', [5, 10, 20]],
    ['2 - 4, 9', [2, 3, 4, 9]],
    ['10-35:10', [10, 20, 30]],
  ])('"%s" is read', (text, k) => expect(readK(text)).toEqual(k));

  test.each(['1', '-5', '2.5', 'ten', '9-3', '2-8:0', '5-', '2-99999999999'])('"%s" is refused by name', (text) => {
    expect(() => readK(text)).toThrow(`"${text}"`);
  });
});

test('a third tick replaces the oldest, and a second on the same unticks', () => {
  expect(tick([1, 2], 3)).toEqual([2, 3]);
  expect(tick([1, 2], 1)).toEqual([2]);
});

describe('rows', () => {
  const spread = (mean) => (mean === null ? null : { mean, sd: 0 });
  const row = (name, nmi, seconds, more) => ({
    name,
    k: 5,
    nmi: spread(nmi),
    seconds: spread(seconds),
    nmiByLevel: [],
    supervised: false,
    ...more,
  });
  const rows = [
    row('failed', null, null),
    row('quick', 0.4, 1),
    row('good', 0.6, 9),
    row('taught', 0.9, 2, { supervised: true }),
  ];
  const names = (rows) => rows.map(({ name }) => name).join(' ');

  test('sort best first, or worst first, with failures last', () => {
    const sorted = (sort) => names(sortRows(rows, [NMI, SECONDS], sort));
    expect(sorted('nmi')).toBe('taught good quick failed');
    expect(sorted('-nmi')).toBe('quick good taught failed');
    expect(sorted('seconds')).toBe('quick taught good failed');
    expect(sorted('nonsense')).toBe(names(rows));
  });

  test('the best is never supervised, is shared by figures that read alike, and is nobody if all do', () => {
    expect(names(bestRows(rows, NMI))).toBe('good');
    expect(leadingRow(rows, NMI).name).toBe('good');
    expect(names(bestRows(rows, SECONDS))).toBe('quick');
    const close = row('close', 0.5999, 1);
    expect(names(bestRows([...rows, close], NMI))).toBe('good close');
    expect(bestRows([rows[2], close], NMI)).toEqual([]);
    const finer = { ...close, k: 50, nmi: { mean: 0.99, sd: 0 } };
    expect(names(bestRows([...rows, finer], NMI))).toBe('good');
  });

  test('only measures with figures get a column', () => {
    const keys = (...rows) => measuresOf(rows).map(({ key }) => key);
    expect(keys(row('unclassed', null, 1, { leaves: spread(5) }))).toEqual(['seconds']);
    const levelled = row('short', 0.5, 1, { leaves: spread(4), nmiByLevel: [spread(0.7), spread(0.5)] });
    expect(keys(levelled)).toEqual(['leaves', 'nmi', 'nmi1', 'seconds']);
  });
});

test('crowded labels take different sides, and are left off when none is free', () => {
  const boxes = placeLabels(Array(5).fill({ x: 100, y: 100, width: 40 }), { left: 0, right: 200, top: 0, bottom: 200 });
  expect(new Set(boxes.slice(0, 4).map(({ left, top }) => `${left} ${top}`)).size).toBe(4);
  expect(boxes[4]).toBeUndefined();
});
