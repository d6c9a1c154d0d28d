import { expect, test } from 'vitest';
import { nearestCentroid } from '../../../../pipeline/methods/supervised/nearest-centroid.js';
import { fitWith } from '../../../support/fit.js';
import { matrixOfRows } from '../../../support/tables.js';

const fit = (rows, classes, options) =>
  fitWith(nearestCentroid, matrixOfRows(rows), {
    labels: { names: ['a', 'b'], classes: Int32Array.from(classes) },
    ...options,
  });
const homes = (...given) => [...fit(...given).homes];

test('signed, unscaled rows go to the nearest mean, and labelled ones keep their class', () => {
  // The means are −10 and 30.
  const rows = [[-40], [20], [30], [9], [11], [0], [-500]];
  expect(homes(rows, [0, 0, 1, -1, -1, -1, -1])).toEqual([1, 1, 2, 1, 2, 1, 1]);
  expect(nearestCentroid.signed).toBe(true);
});

test('unit rows go by cosine, which does not favour the short mean of a scattered class', () => {
  const rows = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0.48, 0, 0.6, 0.64],
    [0, 0, 0, 1],
  ];
  const classes = [0, 0, 1, -1, -1];
  expect(homes(rows, classes)).toEqual([1, 1, 2, 2, 0]);
  expect(fit(rows, classes).weights[3]).toBeCloseTo(0.6);
  expect(homes(rows, classes, { distance: 'euclidean' })[4]).toBe(1);
});

test('says that it has no more topics than classes, and refuses to run without labels', () => {
  const rows = [[1], [5], [6]];
  expect(fit(rows, [0, 1, -1], { k: 3 }).warnings).toEqual([expect.stringMatching(/2 classes, not 3/)]);
  expect(() => fit(rows, [-1, -1, -1])).toThrow(/labelled above 0/);
});
