import { sum } from '../../core/lists.js';
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';

export type Distance = 'cosine' | 'euclidean';
export type Phase = 'batch' | 'online';

/** A task should outweigh the cost of claiming it. */
const TASK_PRODUCTS = 32_768;
/** Threads choose for this many tasks' rows at once. Fixed, since the online phase's result depends on it. */
const TASKS_AT_ONCE = 32;

/** The rows of X in k clusters, in the pool's arena. No row may be zero, and no cluster empty. */
export class Clustering {
  /** Per row: its cluster, or −1 until a batch sweep gives it one. */
  readonly clusters: Int32Array;
  /** A column for each cluster: the sum of its rows. */
  readonly sums: Dense;
  readonly sizes: Float64Array;
  readonly #squares: Float64Array;
  readonly #rowSquares: Float64Array;
  readonly #choices: Int32Array;
  readonly #scratch: Float64Array;
  readonly #moves: Uint32Array;
  readonly #block: number;

  constructor(
    private readonly X: Operator,
    rowSquares: Float64Array,
    private readonly distance: Distance,
    start: Int32Array,
  ) {
    const { arena } = X.pool;
    const k = start.reduce((most, cluster) => Math.max(most, cluster)) + 1;
    this.clusters = arena.i32(X.rows).fill(-1);
    this.sums = new Dense(X.pool, X.columns, k);
    this.sizes = arena.f64(k);
    this.#squares = arena.f64(k);
    (this.#rowSquares = arena.f64(X.rows)).set(rowSquares);
    (this.#choices = arena.i32(X.rows)).set(start);
    this.#scratch = arena.f64(TASKS_AT_ONCE * (k + 8));
    this.#moves = arena.u32(1);
    this.#block = Math.ceil(TASK_PRODUCTS / ((k * X.indices.length) / X.rows));
    this.#move(0, X.rows, 'batch');
  }

  /** Over the rows: the squared distance to the centre or, for cosine, the row's length times 1 − cosine. */
  get objective(): number {
    const [rows, squares] = [this.#rowSquares, this.#squares];
    if (this.distance === 'cosine') return sum(rows.map(Math.sqrt)) - sum(squares.map(Math.sqrt));
    return sum(rows) - sum(squares.map((square, cluster) => square / this.sizes[cluster]));
  }

  /**
   * Visits every row, and returns how many moved. In a batch sweep (Lloyd) all go to the nearest centre at once. In
   * an online one (Hartigan) each moves in turn if that lowers the objective, which allows for its pull on its centre.
   */
  sweep(phase: Phase, checkpoint: () => void): number {
    const { pool, rows } = this.X;
    const block = this.#block;
    this.#moves[0] = 0;
    for (let first = 0; first < rows; first += block * TASKS_AT_ONCE) {
      const end = Math.min(rows, first + block * TASKS_AT_ONCE);
      pool.run('chooseClusters', Math.ceil((end - first) / block), [first, end, block, ...this.#state(phase)]);
      if (phase === 'online') this.#move(first, end, phase);
      checkpoint();
    }
    if (phase === 'batch') this.#move(0, rows, phase);
    return this.#moves[0];
  }

  /** Each row's cosine to its centre; 0 if that is negative, or if either has no direction. */
  cosines(): Float32Array {
    const { starts, indices, values } = this.X;
    return Float32Array.from(this.clusters, (cluster, row) => {
      let dot = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++)
        dot += values[entry] * this.sums.at(indices[entry], cluster);
      const lengths = Math.sqrt(this.#rowSquares[row] * this.#squares[cluster]);
      return dot > 0 && lengths > 0 ? dot / lengths : 0;
    });
  }

  /** A cluster's mean of one column of X. */
  centre(cluster: number, column: number): number {
    return this.sums.at(column, cluster) / this.sizes[cluster];
  }

  #move(first: number, end: number, phase: Phase): void {
    this.X.pool.run('moveRows', 1, [first, end, ...this.#state(phase), this.#moves]);
  }

  #state(phase: Phase) {
    const { starts, indices, values } = this.X;
    const clusters = [this.sums.columns, this.sums.cells, this.#squares, this.sizes, this.clusters] as const;
    const rule = [this.distance === 'cosine' ? 1 : 0, phase === 'online' ? 1 : 0] as const;
    return [starts, indices, values, this.#rowSquares, ...clusters, ...rule, this.#scratch, this.#choices] as const;
  }
}
