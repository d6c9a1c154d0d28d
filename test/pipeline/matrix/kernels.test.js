import { expect, test } from 'vitest';
import { cosinesToGroups, groupRows, sumGroups } from '../../../pipeline/matrix/groups.js';
import { withNormalisedCut } from '../../../pipeline/matrix/normalised-cut.js';
import { range, selectRows, shareMatrix, transposeRows } from '../../../pipeline/matrix/rows.js';
import { KernelPool } from '../../../pipeline/matrix/kernel-pool.js';
import { dot, forRandomMatrices, sumOfRows, toDense } from './generate.js';

const pool = new KernelPool(1);
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

test('a transposition holds the chosen rows, scaled, and lists only the columns they use', () => {
  forRandomMatrices((matrix, random) => {
    const scaled = withNormalisedCut(pool, shareMatrix(pool, matrix));
    const chosen = range(matrix.documents).filter((row) => row === 0 || random() < 0.5);
    const { matrix: result, list } = transposeRows(pool, selectRows(pool, scaled, chosen, 30));
    const dense = toDense(matrix);
    const total = sumOfRows(dense, matrix.terms);
    const expected = total.map((_, term) =>
      dense.map((row, index) => (chosen.includes(index) ? row[term] / Math.sqrt(dot(row, total)) : 0)),
    );
    expect(toDense({ ...result, documents: result.rows, terms: result.columns })).toEqual(
      expected.map((row) => near(row)),
    );
    expect([...list]).toEqual([...expected.keys()].filter((term) => expected[term].some(Boolean)));
  });
});

test('group sums are right, the same in any order, and return to exactly zero', () => {
  forRandomMatrices((matrix, random) => {
    const shared = shareMatrix(pool, matrix);
    const groupOf = range(matrix.documents).map(() => random() * 3);
    const [forwards, backwards] = [range(matrix.documents), range(matrix.documents).reverse()].map((rows) =>
      groupRows(pool, rows, groupOf, 3),
    );
    const sums = pool.arena.f64(3 * matrix.terms);
    sumGroups(pool, shared, forwards, sums);
    const members = (group) => toDense(matrix).filter((_, row) => groupOf[row] === group);
    expect([...sums]).toEqual(near([0, 1, 2].flatMap((group) => sumOfRows(members(group), matrix.terms))));
    sumGroups(pool, shared, backwards, sums, -1);
    expect(sums.every((value) => value === 0)).toBe(true);
  });
});

test('cosines to a group are right with and without the row itself', () => {
  forRandomMatrices((matrix, random) => {
    const count = 1 + Math.floor(random() * 50);
    const groupOf = range(matrix.documents).map(() => random() * count);
    const groups = groupRows(pool, range(matrix.documents), groupOf, count);
    const { toWhole, toOthers } = cosinesToGroups(pool, shareMatrix(pool, matrix), groups);
    const dense = toDense(matrix);
    const cosines = (withSelf) =>
      dense.map((row, index) => {
        const members = dense.filter((_, other) => groupOf[other] === groupOf[index] && (withSelf || other !== index));
        const total = sumOfRows(members, matrix.terms);
        return members.length ? dot(row, total) / Math.hypot(...total) : 0;
      });
    expect([...toWhole]).toEqual(near(cosines(true)));
    expect([...toOthers]).toEqual(near(cosines(false)));
  });
});
