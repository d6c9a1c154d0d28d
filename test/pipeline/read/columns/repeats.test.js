import { expect, test } from 'vitest';
import { repeatsIn } from '../../../../pipeline/read/columns/repeats.js';

const ids = Array.from({ length: 3000 }, (_, at) => `d${at}`);

test('repeats are counted and listed, and blanks are none', () => {
  expect(repeatsIn([...ids, '', ''], 10)).toEqual({ count: 0, values: [], isComplete: true });
  expect(repeatsIn([...ids, 'd7', 'd10', 'd7'], 10)).toEqual({ count: 3, values: ['d10', 'd7'], isComplete: true });
});

test('past the most that are listed, they are still counted', () => {
  const { count, values, isComplete } = repeatsIn([...ids, ...ids, ...ids], 10);
  expect([count, values.length, isComplete]).toEqual([6000, 10, false]);
});
