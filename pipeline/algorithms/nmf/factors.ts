// X ≈ H·Wᵀ, where X has a row for each document, and H and W a column for each topic. The papers write the
// transpose, X ≈ W·H, so their WᵀX is X·W here, their X·Hᵀ is Xᵀ·H, and their H·Hᵀ is HᵀH.
import { reciprocals, type Dense } from '../../matrix/dense.js';
import { Operator } from '../../matrix/operator.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { withPool } from '../../matrix/kernel-pool.js';

export interface Factors {
  /** Terms × topics. */
  W: Dense;
  /** Documents × topics. */
  H: Dense;
}

/** Runs `work` on the matrix, with a pool of threads. Nothing from the pool's arena should be kept. */
export function withOperator<Result>(
  { matrix, threads }: { matrix: SparseMatrix; threads: number },
  work: (X: Operator) => Result,
): Result {
  return withPool(threads, matrix.indices.length, (pool) => work(Operator.from(pool, matrix, matrix.terms)));
}

/** Scales W's columns to unit length and H's inversely, which leaves their product as it is. */
export function normaliseTopics({ W, H }: Factors): void {
  W.pool.arena.scoped(() => {
    const norms = W.columnNorms();
    W.set(W.scaledColumns(reciprocals(norms)));
    H.set(H.scaledColumns(norms));
  });
}

/** ‖X − H·Wᵀ‖², from ‖X‖² and the products XW = X·W and WW = WᵀW, which a method has at hand. */
export const squaredError = (squaredNorm: number, H: Dense, XW: Dense, WW: Dense): number =>
  squaredNorm - 2 * H.dot(XW) + WW.dot(H.gram());

/** The same for each document, from each one's squared length. */
export function squaredErrors(squaredNorms: Float64Array, H: Dense, XW: Dense, WW: Dense): Float64Array {
  return H.pool.arena.scoped(() =>
    H.rowDots(H.times(WW).plus(XW, -2)).map((rest, document) => Math.max(0, squaredNorms[document] + rest)),
  );
}
