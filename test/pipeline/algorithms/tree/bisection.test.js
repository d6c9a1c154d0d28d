import { expect, test } from 'vitest';
import { range, sampleRows, selectRows, withSharedMatrix } from '../../../../pipeline/matrix/rows.js';
import { runSync } from '../../../../pipeline/core/steps.js';
import { Bisection, noSides } from '../../../../pipeline/algorithms/tree/bisection.js';
import { passesOn } from '../../../../pipeline/algorithms/tree/passes.js';
import { dot, drawCorpus, forRandomMatrices, sum, sumOfRows, toDense } from '../../matrix/generate.js';

const withRows = (matrix, work) =>
  withSharedMatrix({ matrix, threads: 1 }, (pool, shared) => work(pool, selectRows(pool, shared, range(shared.rows))));

test('a sweep sends each document to the side that scores it best without it', () => {
  let checked = 0;
  forRandomMatrices((matrix, random) =>
    withRows(matrix, (pool, rows) => {
      const dense = toDense(matrix);
      const before = dense.map((_, row) => (row < 2 ? row : Math.floor(3 * random())));
      const start = [0, 1].map((side) => range(dense.length).filter((row) => before[row] === side));
      const sides = noSides(pool, rows);
      sides.set(before);
      const bisection = new Bisection(pool, rows, sides);
      if (!runSync(bisection.sweep(passesOn(pool), 1, 0))) return;

      const sumOf = (members) =>
        sumOfRows(
          Array.from(members, (row) => dense[row]),
          matrix.terms,
        );
      const score = (row, side) => {
        const total = sumOf(start[side].filter((other) => other !== row));
        return dot(dense[row], total.map(Math.sqrt)) / Math.cbrt(sum(total.map((value) => value ** 1.5)));
      };
      const parts = bisection.parts();
      parts.forEach(({ documents: part, norm }, side) => {
        for (const row of part) expect(score(row, side) < score(row, 1 - side) - 1e-3).toBe(false);
        expect(norm).toBeCloseTo(Math.hypot(...sumOf(part)), 6);
      });
      expect(parts[0].documents.length + parts[1].documents.length).toBe(dense.length);
      checked++;
    }),
  );
  expect(checked).toBeGreaterThan(20);
});

test('a sample keeps its rows whole, with their columns renumbered, and a larger one includes it', () => {
  const { matrix } = drawCorpus({ groups: 5, each: 100, vocabulary: 50, noise: 0.2 });
  withRows(matrix, (pool, rows) => {
    const [small, large] = [0.1, 0.4].map((share) => sampleRows(pool, rows, share, 7));
    const placesOf = ({ places, matrix }) => [...places.subarray(0, matrix.rows)];
    expect(placesOf(large)).toEqual(expect.arrayContaining(placesOf(small)));
    expect(Math.abs(large.matrix.rows - 200)).toBeLessThan(40);

    const whole = toDense(matrix);
    const sample = toDense({ ...small.matrix, documents: small.matrix.rows, terms: small.matrix.columns });
    const products = (vectors) => vectors.flatMap((a) => vectors.map((b) => Math.round(1e6 * dot(a, b))));
    expect(products(sample)).toEqual(products(placesOf(small).map((row) => whole[row])));
  });
});
