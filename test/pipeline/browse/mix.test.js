import { expect, test } from 'vitest';
import { Mixer } from '../../../pipeline/browse/mix.js';

const centroid = (terms) => ({ terms: Uint32Array.from(terms), sums: Float32Array.from(terms, () => 5) });
const profiles = new Map([
  [3, centroid([0, 1])],
  [8, centroid([1, 2])],
  [40, centroid([2, 3])],
]);
const mixOf = (values, own) =>
  new Mixer([3, 8, 40], profiles, 4)
    .mixOf({ starts: [0, 3], indices: Uint32Array.of(0, 1, 2), values: Float32Array.from(values) }, 0, own)
    .filter(({ share }) => share > 1e-4);
const share = (leaf, share) => ({ leaf, share: expect.closeTo(share, 3) });

test('a blend of overlapping centroids is taken apart again', () => {
  expect(mixOf([3, 4, 1])).toEqual([share(3, 0.75), share(8, 0.25)]);
});

test('no share is negative, where plain least squares would want one', () => {
  expect(mixOf([1, 0, 0])).toEqual([share(3, 1)]);
});

test("a document's own leaf leads", () => {
  expect(mixOf([3, 4, 1], 8)).toEqual([share(8, 0.5), share(3, 0.5)]);
});
