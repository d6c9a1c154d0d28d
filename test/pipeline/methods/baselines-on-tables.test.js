import { describe, expect, test } from 'vitest';
import { withOperator } from '../../../pipeline/algorithms/nmf/factors.js';
import { readOff } from '../../../pipeline/algorithms/nmf/read-off.js';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { Dense } from '../../../pipeline/matrix/dense.js';
import { findMethod } from '../../../pipeline/methods/registry.js';
import { fitWithPreset } from '../../support/fit-with-preset.js';
import { matrixOfRows, measurements } from '../../support/tables.js';

const { rows, classes } = measurements(20);
const fit = (name, rows, given) => {
  const matrix = matrixOfRows(rows);
  return fitWithPreset(findMethod(name), matrix, { k: 3, counts: matrix, ...given });
};
const filledLeaves = ({ nodes, homes }) =>
  new Set(homes.filter((home) => !nodes.some(({ parent }) => parent === home)));
/** One column dwarfs the others, so that all rows point almost the same way. */
const lopsided = rows.map(([first, ...rest]) => [20 * first, ...rest, ...rest.map((value) => value / 50)]);

const FACTORISATIONS = ['nmf-flat', 'dc-nmf', 'a-mu', 'a-hals', 'sbcd'];
describe.each([...FACTORISATIONS, 'r2-nmf-hier', 'nmf-hier', 'kmeans-flat', 'kmeans-hier', 'lda'])('%s', (name) => {
  test.each(['default', 'paper'])('does not collapse on measurements, with the %s preset', async (preset) => {
    for (const seed of [1, 2, 3]) {
      const given = { preset, seed, ...(name === 'lda' && { sweeps: 100 }) };
      const result = await fit(name, rows, given);
      expect(filledLeaves(result).size).toBe(3);
      expect(nmi(classes, result.homes)).toBeGreaterThan(0.4);
      expect(filledLeaves(await fit(name, lopsided, given)).size).toBe(3);
    }
  });
});

test.each(FACTORISATIONS)('%s can read off by k-means, from any start', async (name) => {
  const objectives = [];
  for (const start of ['nndsvd', 'random', 'kmeans']) {
    const { nodes, homes, objective } = await fit(name, rows, { start, readOff: 'kmeans' });
    expect(nodes).toEqual([{ parent: -1 }, { parent: 0 }, { parent: 0 }, { parent: 0 }]);
    expect(new Set(homes).size).toBe(3);
    objectives.push(objective[0]);
  }
  expect(new Set(objectives).size).toBe(3);
});

test.each(['tree', 'r2-nmf-hier', 'kmeans-flat', 'kmeans-hier'])('%s ignores the lengths of rows', (name) => {
  const stretched = rows.map((row, at) => row.map((value) => value * 2 ** (at % 11)));
  expect(fit(name, stretched)).toEqual(fit(name, rows));
});

describe.each(['kmeans-flat', 'kmeans-hier'])('%s by Euclidean distance', (name) => {
  test.each([1e-12, 1, 1e12])('parts points on one line, at a scale of %d', (scale) => {
    const line = classes.map((kind, at) => [scale * (1 + 4 ** kind + at / 1000)]);
    const { homes } = fit(name, line, { k: 2, distance: 'euclidean', ncw: false });
    expect(
      nmi(
        classes.map((kind) => kind === 2),
        homes,
      ),
    ).toBeCloseTo(1, 9);
  });

  test('takes signed data, without the normalised cut', () => {
    const signed = rows.map((row, at) => row.map((value) => value / 100 + (at % 2 ? 5 : -5)));
    const { homes, weights, form } = fit(name, signed, { k: 2, preset: 'paper' });
    expect(
      nmi(
        rows.map((_, at) => at % 2),
        homes,
      ),
    ).toBeCloseTo(1, 9);
    expect(weights.every((weight) => weight >= 0)).toBe(true);
    expect(form).toMatch(/left out/);
  });
});

test('a topic that outweighs the other in every row is rescaled only if the rows are alike', () =>
  withOperator({ matrix: matrixOfRows(rows), threads: 1 }, ({ pool }) => {
    const read = (weights) => {
      const k = weights[0].length;
      const W = new Dense(pool, k, k, (term, topic) => Number(term === topic));
      return readOff({ W, H: new Dense(pool, weights.length, k, (row, topic) => weights[row][topic]) });
    };
    const alike = read([
      [9, 1],
      [9, 3],
    ]);
    expect([[...alike.homes], alike.form]).toEqual([[1, 2], expect.stringMatching(/same length/)]);
    const apart = read([
      [9, 0, 1],
      [0, 9, 3],
    ]);
    expect([[...apart.homes], apart.form]).toEqual([[1, 2], undefined]);
  }));
