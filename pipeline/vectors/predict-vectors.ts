import { conjugateGradients } from '../algorithms/nmf/conjugate-gradients.js';
import type { Embeddings } from '../core/meaning.js';
import { selectDocuments, type SparseMatrix } from '../core/sparse-matrix.js';
import { Dense } from '../matrix/dense.js';
import type { KernelPool } from '../matrix/kernel-pool.js';
import { Operator } from '../matrix/operator.js';

const RIDGE = 0.5;
const SOLVER = { steps: 20, tolerance: 0.02 };
const ROWS_AT_ONCE = 8192;

/** Kernel ridge regression from terms to vectors: with X the known documents' terms, (XXᵀ + λI)A = Y, and ŷ = xXᵀA. */
export function predictVectors(
  pool: KernelPool,
  tfIdf: SparseMatrix,
  known: { documents: Uint32Array; vectors: Embeddings },
  wanted: Uint32Array,
  take: (document: number, vector: Float64Array) => void,
): void {
  const rowsOf = (documents: Uint32Array) => Operator.from(pool, selectDocuments(tfIdf, documents), tfIdf.terms);
  pool.arena.scoped(() => {
    const X = rowsOf(known.documents);
    const transposed = X.t;
    const [Y, A] = [0, 1].map(() => new Dense(pool, X.rows, known.vectors.dimensions));
    Y.cells.set(known.vectors.values);
    conjugateGradients((V) => X.times(transposed.times(V)).plus(V, RIDGE), Y, A, SOLVER);
    const W = transposed.times(A);
    for (let from = 0; from < wanted.length; from += ROWS_AT_ONCE) {
      pool.arena.scoped(() => {
        const documents = wanted.subarray(from, from + ROWS_AT_ONCE);
        const predicted = rowsOf(documents).times(W);
        documents.forEach((document, row) => take(document, predicted.row(row)));
      });
    }
  });
}
