// Each row x of a factor has a problem of its own: minimise ½·xᵀ·gram·x − targetᵀ·x over x ≥ 0.
// For H in X ≈ H·Wᵀ, gram = WᵀW and targets = X·W; and likewise for W.
import { sum } from '../core/lists.js';
import type { Dense } from './dense.js';

/** Solves every row exactly, by block principal pivoting, starting from where the factor is positive. */
export function solveNnls(factor: Dense, gram: Dense, targets: Dense): void {
  const { pool, columns: k } = factor;
  const [tasks, ...blocks] = factor.blocks;
  pool.arena.scoped(() => {
    const scratch = pool.arena.unsetF64(tasks * k * (k + 4));
    pool.run('solveRows', tasks, [...blocks, k, gram.cells, targets.cells, factor.cells, scratch]);
  });
}

/** One HALS pass: each column in turn takes its best value, at least `floor`. Gives the length of the whole step. */
export function halsStep(factor: Dense, gram: Dense, targets: Dense, floor = 1e-16): number {
  const { pool, columns: k } = factor;
  const [tasks, ...blocks] = factor.blocks;
  return pool.arena.scoped(() => {
    const reports = pool.arena.f64(tasks);
    pool.run('descendRows', tasks, [...blocks, k, gram.cells, targets.cells, factor.cells, floor, reports]);
    return Math.sqrt(sum(reports));
  });
}
