import { expect, test } from 'vitest';
import { csvLine } from '../../../pipeline/write/csv.js';

test.each(['=1+1', '+cmd', '-2+3', '@SUM(A1)', ' =1'])('%s stays text in a spreadsheet', (cell) => {
  expect(csvLine([cell])).toBe(`'${cell}\r\n`);
});

test.each(['-5', '+1.5e3', '007', 'a=b'])('%s is written as it came', (cell) => {
  expect(csvLine([cell])).toBe(`${cell}\r\n`);
});
