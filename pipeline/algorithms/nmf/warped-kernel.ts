import { Dense } from '../../matrix/dense.js';
import type { Graph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { seededRandom } from '../../matrix/random.js';
import { conjugateGradients } from './conjugate-gradients.js';

const MAX_STEPS = 200;
const WHOLE_TOLERANCE = 1e-9;
/** The diagonal takes a solve for each document, up to this many; beyond, one for each random probe. */
export const EXACT_DIAGONAL_DOCUMENTS = 500;
const [PROBES, COLUMNS_AT_ONCE] = [64, 16];

/**
 * The linear kernel K = X·Xᵀ, warped so that documents which a graph joins lie close (Sindhwani, Niyogi and Belkin,
 * 2005): K̃ = K − K·(I + γLK)⁻¹·γLK = X·(I + γ·XᵀLX)⁻¹·Xᵀ. It is never formed: a product is a solve among the terms.
 */
export class WarpedKernel {
  readonly #preconditioner: Float64Array;

  constructor(
    private readonly X: Operator,
    private readonly graph: Graph,
    private readonly gamma: number,
    private readonly checkpoint: () => void,
    private readonly tolerance = 1e-4,
  ) {
    this.#preconditioner = termRoughness(X, graph).map((roughness) => 1 + gamma * roughness);
  }

  /** Gives M ↦ K̃·M for a matrix of that width which changes little between calls: each solve starts from the last. */
  multiplier(columns: number, tolerance = this.tolerance): (M: Dense) => Dense {
    const { X, graph, gamma } = this;
    const solution = new Dense(X.pool, X.columns, columns);
    const apply = (U: Dense) => {
      this.checkpoint();
      const XU = X.times(U);
      return U.plus(X.t.times(XU.scaledRows(graph.degrees).plus(graph.S.times(XU), -1)), gamma);
    };
    const settings = { steps: MAX_STEPS, tolerance, diagonal: this.#preconditioner };
    return (M) => {
      X.pool.arena.scoped(() => conjugateGradients(apply, X.t.times(M), solution, settings));
      return X.times(solution);
    };
  }

  /** Every cell of K̃, for a few documents. */
  whole(): Dense {
    const { pool, rows } = this.X;
    const K = new Dense(pool, rows, rows);
    for (let first = 0; first < rows; first += COLUMNS_AT_ONCE) {
      pool.arena.scoped(() => {
        const width = Math.min(COLUMNS_AT_ONCE, rows - first);
        const units = new Dense(pool, rows, width, (row, column) => Number(row === first + column));
        const columns = this.multiplier(width, WHOLE_TOLERANCE)(units);
        for (let row = 0; row < rows; row++) K.row(row).set(columns.row(row), first);
      });
    }
    return K;
  }

  /** diag(K̃), as the sum of v ⊙ K̃·v: over the unit vectors, or for many documents, as a mean over random signs. */
  diagonal(seed: number): Float64Array {
    const { pool, rows } = this.X;
    const exact = rows <= EXACT_DIAGONAL_DOCUMENTS;
    const random = seededRandom(seed);
    const diagonal = new Float64Array(rows);
    for (let first = 0; first < (exact ? rows : PROBES); first += COLUMNS_AT_ONCE) {
      pool.arena.scoped(() => {
        const V = new Dense(pool, rows, COLUMNS_AT_ONCE, (row, column) =>
          exact ? Number(row === first + column) : Math.sign(random() - 0.5) / Math.sqrt(PROBES),
        );
        V.rowDots(this.multiplier(COLUMNS_AT_ONCE)(V)).forEach((part, row) => (diagonal[row] += part));
      });
    }
    // An estimate can stray outside what is possible: warping only shortens a document.
    const squares = this.X.rowSums(2);
    return exact ? diagonal : diagonal.map((value, row) => Math.min(squares[row], Math.max(0, value)));
  }
}

/** diag(XᵀLX): how much each term's weight differs between documents that the graph joins. */
function termRoughness({ starts, indices, values, rows, columns }: Operator, { S, degrees }: Graph): Float64Array {
  const [roughness, own] = [new Float64Array(columns), new Float64Array(columns)];
  for (let row = 0; row < rows; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      own[indices[entry]] = values[entry];
      roughness[indices[entry]] += degrees[row] * values[entry] ** 2;
    }
    for (let edge = S.starts[row]; edge < S.starts[row + 1]; edge++) {
      const other = S.indices[edge];
      for (let entry = starts[other]; entry < starts[other + 1]; entry++)
        roughness[indices[entry]] -= S.values[edge] * values[entry] * own[indices[entry]];
    }
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) own[indices[entry]] = 0;
  }
  return roughness;
}
