import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { conjugateGradients } from '../../../../pipeline/algorithms/nmf/conjugate-gradients.js';
import { seededRandom } from '../../../../pipeline/matrix/random.js';
import { withPool } from '../../../../pipeline/matrix/kernel-pool.js';
import { denseFrom, expectClose, plain } from '../../../support/dense.js';

const random = seededRandom(1);
const root = Matrix.rand(30, 30, { random }).sub(0.5);
const system = root.mmul(root.transpose()).add(Matrix.diag(Array.from({ length: 30 }, (_, row) => 1.4 ** row)));
const targets = Matrix.rand(30, 3, { random }).mulColumn(1, 0).mulColumn(2, 1e-9);
const exact = solve(system, targets);

const run = (start, settings) =>
  withPool(1, 1, (pool) => {
    const [M, B, solution] = [system, targets, start].map((matrix) => denseFrom(pool, matrix));
    const steps = conjugateGradients((V) => M.times(V), B, solution, { steps: 200, tolerance: 1e-11, ...settings });
    return { steps, solution: plain(solution) };
  });

test('solves each column to its own scale, in fewer steps with a preconditioner', () => {
  const [bare, helped] = [{}, { diagonal: Float64Array.from(system.diag()) }].map((settings) =>
    run(Matrix.zeros(30, 3), settings),
  );
  for (const { solution } of [bare, helped])
    for (const column of [0, 1, 2]) expectClose(solution.getColumnVector(column), exact.getColumnVector(column), 1e-8);
  expect(helped.steps).toBeLessThan(bare.steps / 2);
});

test('starts from the solution that it is given, and keeps to its steps', () => {
  expect(run(exact, {}).steps).toBe(0);
  expect(run(Matrix.zeros(30, 3), { steps: 3 }).steps).toBe(3);
});
