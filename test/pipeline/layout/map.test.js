import { expect, test } from 'vitest';
import { fitText } from '../../../pipeline/layout/fit-text.js';
import { layOutMap } from '../../../pipeline/layout/map-layout.js';
import { shadeScale } from '../../../pipeline/layout/shades.js';

test('a label shrinks or turns before it is cut short', () => {
  expect(fitText('Card payment declined', 200, 120)).toMatchObject({ whole: true, tight: false, count: true });
  expect(fitText('Verification', 80, 30)).toMatchObject({ whole: true, size: 10, turned: false });
  expect(fitText('Verification', 30, 90)).toMatchObject({ whole: true, turned: true });
  expect(fitText('Verification', 40, 16)).toMatchObject({ whole: false, lines: 1 });
  expect(fitText('Verification', 10, 10)).toBeUndefined();
});

test('a branch stays closed if a tile in it would be blank', () => {
  const item = (id, size, children = []) => ({ id, label: id, size, terms: [], children });
  const cellsOf = (...sizes) => {
    const branch = item(
      'b',
      1000,
      sizes.map((size, at) => item(`c${at}`, size)),
    );
    return layOutMap(item('root', 1000, [branch]), { x: 0, y: 0, width: 300, height: 200 });
  };
  expect([cellsOf(600, 400).length, cellsOf(999, 1).length]).toEqual([3, 1]);
});

test('shades reach from no match to the highest share', () => {
  const { shadeOf, labels } = shadeScale([0, 0.01, 0.1, NaN]);
  expect(labels).toEqual(['None', '≤ 2%', '≤ 4%', '≤ 6%', '≤ 8%', '≤ 10%']);
  expect([0, 1e-6, 0.06, 0.061, 0.1].map(shadeOf)).toEqual([0, 1, 3, 4, 5]);
  expect(shadeScale([1]).labels.at(-1)).toBe('≤ 100%');
});
