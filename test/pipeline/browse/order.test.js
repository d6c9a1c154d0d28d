import { expect, test } from 'vitest';
import { readingOrder } from '../../../pipeline/browse/order.js';

test('leaves take turns whatever their weights, ties keep their order, and outliers and empty documents end it', () => {
  const tree = {
    topics: [0, 5, 9].map((id) => ({ id, size: id ? 3 : 7 })),
    homes: Int32Array.of(-1, 0, 5, 5, 5, 9, 9, 9),
    nearest: Int32Array.of(-1, 5, 5, 5, 5, 9, 9, 9),
    weights: Float32Array.of(0, 1, 0.8, 0.9, 0.8, 0.1, 0.2, 0.3),
  };
  expect([...readingOrder(tree)]).toEqual([3, 7, 2, 6, 4, 5, 1, 0]);
});
