import { describe, expect, test } from 'vitest';
import { nmi } from '../../../../pipeline/evaluate/nmi.js';
import { cf } from '../../../../pipeline/methods/concept/cf.js';
import { gcnmf } from '../../../../pipeline/methods/concept/gcnmf.js';
import { glcf } from '../../../../pipeline/methods/concept/glcf.js';
import { lccf } from '../../../../pipeline/methods/concept/lccf.js';
import { rdcf } from '../../../../pipeline/methods/concept/rdcf.js';
import { srmcf } from '../../../../pipeline/methods/concept/srmcf.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { matrixOfRows, measurements } from '../../../support/tables.js';

const { rows, classes } = measurements();
const centredRows = (table) => {
  const means = table[0].map((_, column) => table.reduce((sum, row) => sum + row[column], 0) / table.length);
  return table.map((row) => row.map((cell, column) => cell - means[column]));
};
const [raw, centred] = [rows, centredRows(rows)].map(matrixOfRows);
const unit = matrixOfRows(rows.map((row) => row.map((cell) => cell / Math.hypot(...row))));

function expectClasses({ homes }) {
  expect(new Set(homes)).toEqual(new Set([1, 2, 3]));
  expect(nmi(classes, [...homes])).toBeGreaterThan(0.4);
}

describe.each([cf, lccf, gcnmf, glcf, srmcf, rdcf])('$name', (method) => {
  test.each(['nndsvd', 'random', 'kmeans'])('keeps three kinds of measurement apart, from the start %s', (start) => {
    expectClasses(fitWith(method, raw, { k: 3, start }));
  });

  test('does so as its paper prints it', () => {
    const { options, weighting } = method.paper;
    expectClasses(fitWith(method, weighting === 'unit' ? unit : raw, { k: 3, ...options }));
  });

  if (method.signed) test('does so when they are centred', () => expectClasses(fitWith(method, centred, { k: 3 })));
});

test('where the largest weights leave a topic empty, k-means takes over and the fit says so', () => {
  const fitBy = (readOff) =>
    fitWith(lccf, raw, { k: 3, start: 'random', warmUp: 0, lambda: 1000, neighbours: 100, readOff });
  const [largest, kmeans, auto] = ['largest', 'kmeans', 'auto'].map(fitBy);
  expect(new Set(largest.homes).size).toBeLessThan(3);
  expect(auto).toEqual({ ...kmeans, form: expect.stringContaining('k-means') });
});

test('a cluster of k-means has its own documents as exemplars, and not the terms of some topic', () => {
  const { nodes, homes } = fitWith(gcnmf, raw, { k: 3 });
  for (const leaf of [1, 2, 3]) {
    expect(new Set(nodes[leaf].exemplars.map((document) => homes[document]))).toEqual(new Set([leaf]));
    expect(nodes[leaf].terms).toBeUndefined();
  }
});

test('signed rows that are too many for a table of pairs still descend', () => {
  const many = matrixOfRows(centredRows(measurements(1700).rows));
  const { objective } = fitWith(cf, many, { k: 3, starts: 1, warmUp: 0, iterations: 20 });
  expect(largestRise(objective)).toBeLessThan(0);
  expect(objective.at(-1)).toBeLessThan(objective[0] / 2);
});

test('normalised-cut weighting refuses signed rows', () => {
  expect(() => fitWith(cf, centred, { k: 3, ncw: true })).toThrow('Set ncw=false');
});
