import { expect, test } from 'vitest';
import { range, selectRows, shareMatrix } from '../../../../pipeline/matrix/rows.js';
import { KernelPool } from '../../../../pipeline/matrix/kernel-pool.js';
import { rank2Nmf, solveFactor } from '../../../../pipeline/algorithms/tree/rank2-nmf.js';
import { dot, drawCorpus, forRandomMatrices, matrixOfWords, sum, toDense } from '../../matrix/generate.js';

const pool = new KernelPool(1);
const rule = { tolerance: 1e-8, maxIterations: 5000 };
const allRows = (matrix) => selectRows(pool, shareMatrix(pool, matrix), range(matrix.documents), 40);
const column = ({ pairs }, side) => [...pairs].filter((_, cell) => cell % 2 === side);
const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));

/** Non-negative least squares by coordinate descent, for unit columns. */
function slowNnls([a, b], y) {
  const [ay, by, ab] = [dot(a, y), dot(b, y), dot(a, b)];
  const g = [0, 0];
  for (let step = 0; step < 20_000; step++) {
    g[0] = Math.max(0, ay - ab * g[1]);
    g[1] = Math.max(0, by - ab * g[0]);
  }
  return g;
}

test('the closed form solves non-negative least squares, and reports on the solution it replaces', () => {
  forRandomMatrices((matrix, random) => {
    const randomPairs = (rows) => pool.arena.f64(2 * rows).map(() => (random() < 0.3 ? 0 : random()));
    const [basis, unknown] = [matrix.terms, matrix.documents].map((rows) => {
      const pairs = pool.arena.f64(2 * rows);
      pairs.set(randomPairs(rows));
      return { pairs };
    });
    basis.pairs.set([1, 0, 0, 1]);
    const columns = [0, 1].map((side) => unit(column(basis, side)));
    basis.norms = unknown.norms = [0, 1].map((side) => Math.hypot(...column(basis, side)));
    basis.cosine = dot(...columns);
    const rows = allRows(matrix);
    rows.matrix.rowScales = pool.arena.f32(matrix.documents).fill(2);
    const dense = toDense(matrix).map((row) => row.map((value) => 2 * value));
    const old = dense.map((_, row) => [...unknown.pairs.subarray(2 * row, 2 * row + 2)]);

    const { gradient } = solveFactor(pool, rows, basis, unknown);

    const expected = dense.map((y) => slowNnls(columns, y));
    expect([...unknown.pairs]).toEqual(expected.flat().map((value) => expect.closeTo(value, 7)));
    expect(unknown.norms[1]).toBeCloseTo(Math.hypot(...column(unknown, 1)), 9);
    const slopes = old.flatMap((g, row) =>
      [0, 1].map((side) => {
        const slope = g[side] + basis.cosine * g[1 - side] - dot(columns[side], dense[row]);
        return g[side] > 0 ? slope : Math.min(0, slope);
      }),
    );
    expect(gradient).toBeCloseTo(Math.sqrt(sum(slopes.map((slope) => slope ** 2))), 8);
  });
});

test('at convergence W is the best answer to H', () => {
  const { matrix } = drawCorpus({ groups: 3, noise: 0.4 });
  const { w, h } = rank2Nmf(pool, allRows(matrix), 0, rule);
  const dense = toDense(matrix);
  const basis = [0, 1].map((side) => unit(column(h, side)));
  const best = dense[0].map((_, term) =>
    slowNnls(
      basis,
      dense.map((row) => row[term]),
    ),
  );
  for (const side of [0, 1]) {
    expect(unit(column(w, side))).toEqual(unit(best.map((g) => g[side])).map((value) => expect.closeTo(value, 6)));
  }
});

test('identical documents have no factorisation of rank 2', () => {
  const matrix = matrixOfWords(new Array(9).fill(['tide', 'keel', 'mast']));
  expect(rank2Nmf(pool, allRows(matrix), 0, rule)).toBeNull();
});
