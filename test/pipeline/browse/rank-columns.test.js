import { expect, test } from 'vitest';
import { rankColumns } from '../../../pipeline/browse/rank-columns.js';

test('a large corpus is judged by a sample, which meets rows that take turns', () => {
  let read = 0;
  const cellsAt = (at) => [`d${at}`, `kind ${at % 4}`, `author ${Math.imul(at, 0x9e3779b1) >>> 17}`];
  const rows = { length: 1_000_000, at: (at) => (read++, cellsAt(at)) };
  const [kind, author, id] = rankColumns(rows, ['id', 'kind', 'author'], { text: [] });
  expect(read).toBe(10_000);
  expect(kind).toEqual({ name: 'kind', distinct: 4 });
  expect(author.distinct / 2 ** 15).toBeCloseTo(1, 0);
  expect(id).toEqual({ name: 'id', distinct: 1_000_000 });
});
