import { expect, test } from 'vitest';
import { nameByFeatures } from '../../../pipeline/labels/feature-names.js';
import { matrixOfRows } from '../../support/tables.js';

test('clusters that are high in the same two features get names that differ in more than their order', () => {
  const rows = [
    [9, 8, 5],
    [8, 9, 4],
    [1, 1, 9],
    [1, 1, 1],
    [1, 1, 9],
    [1, 1, 1],
  ];
  const topics = [null, 0, 0, 0].map((parent, id) => ({ id, parent }));
  const terms = { words: ['a', 'b', 'c'], counts: matrixOfRows(rows) };
  const names = nameByFeatures({ topics, homes: Int32Array.of(1, 2, 3, 3, 3, 3), terms });
  expect([1, 2, 3].map((id) => names.get(id).label)).toEqual(['high a, high c', 'high b, high a', 'low a, low b']);
});
