import type { SparseMatrix } from '../core/sparse-matrix.js';
import { KernelPool } from '../matrix/kernel-pool.js';
import { commonTermsOf, tabulate, type LeafModel } from '../vectors/leaf-model.js';

/** The scores of the documents that one call of the kernel takes stay in the cache. */
const SCORES_AT_ONCE = 1 << 13;

/** As `leafScores` for every document of a matrix. A kernel scores the common terms, which are most of the work. */
export class ShardScorer {
  readonly #pool = new KernelPool(1);
  readonly #common: number;
  readonly #table: Float64Array;

  constructor(private readonly model: LeafModel) {
    this.#common = commonTermsOf(model);
    this.#table = tabulate(model, model.weights, this.#pool.arena.f64(this.#common * model.leaves));
  }

  /** `use` may change the scores, and must not keep them. */
  score(matrix: SparseMatrix, use: (document: number, scores: Float64Array) => void): void {
    const { leaves } = this.model;
    const step = Math.ceil(SCORES_AT_ONCE / leaves);
    for (let from = 0; from < matrix.documents; from += step) {
      const to = Math.min(matrix.documents, from + step);
      this.#pool.arena.scoped(() => {
        const scores = this.#scoreRange(matrix, from, to);
        for (let row = 0; row < to - from; row++) use(from + row, scores.subarray(row * leaves, (row + 1) * leaves));
      });
    }
  }

  #scoreRange(matrix: SparseMatrix, from: number, to: number): Float64Array {
    const { u32, unsetF64 } = this.#pool.arena;
    const { leaves } = this.model;
    const entries = matrix.starts[to] - matrix.starts[from];
    const [bounds, starts, indices, values] = [u32(2), u32(to - from + 1), u32(entries), unsetF64(entries)];
    const rare = copyCommon(matrix, from, this.#common, { starts, indices, values });
    const scores = unsetF64((to - from) * leaves);
    bounds[1] = to - from;
    this.#pool.run('sparseTimesDense', 1, [bounds, starts, indices, values, this.#table, leaves, scores]);
    addRare(this.model, matrix, rare, scores);
    return scores;
  }
}

/** Fills the rows with the entries of the common terms, and gives the row and the entry of each of the others. */
function copyCommon(
  matrix: SparseMatrix,
  from: number,
  common: number,
  { starts, indices, values }: { starts: Uint32Array; indices: Uint32Array; values: Float64Array },
): number[] {
  const { indices: terms, values: weights } = matrix;
  const rare: number[] = [];
  let filled = 0;
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let entry = matrix.starts[from + row], end = matrix.starts[from + row + 1]; entry < end; entry++) {
      if (terms[entry] >= common) rare.push(row, entry);
      else {
        indices[filled] = terms[entry];
        values[filled++] = weights[entry];
      }
    }
    starts[row + 1] = filled;
  }
  return rare;
}

function addRare(
  { leaves, starts, leafIndices, weights }: LeafModel,
  { indices, values }: SparseMatrix,
  rare: number[],
  scores: Float64Array,
): void {
  for (let pair = 0; pair < rare.length; pair += 2) {
    const first = rare[pair] * leaves;
    const term = indices[rare[pair + 1]];
    const value = values[rare[pair + 1]];
    for (let at = starts[term]; at < starts[term + 1]; at++) scores[first + leafIndices[at]] += value * weights[at];
  }
}
