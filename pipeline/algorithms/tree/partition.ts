import { emptySums, groupRows, sumGroups } from '../../matrix/groups.js';
import type { RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import { MOST_STEPS, type Passes } from './passes.js';

/** How one sweep chooses; see the kernel `chooseLeaves`. */
export interface Sweep {
  leaveOut: boolean;
  temperature: number;
  seed: number;
  /** A leaf above the mean size has its scores divided by (size / mean) to this power. */
  handicap?: number;
  /** How many sweeps a document sits out once its leaf is clearly its best. With 0, all choose. */
  rest?: number;
  /** Read a table of 16-bit cells, which is faster and puts scores out by about a thousandth. Rows must be about 1 long. */
  coarse?: boolean;
}

type LeafPasses = Pick<Passes, 'chooseLeaves'>;

/** The powers that square roots alone can give. */
export type Power = 0.5 | 0.75;

const TERMS_PER_TASK = 1024;

/** Tables are padded to whole vectors. */
export const tableWidth = (leaves: number): number => 8 * Math.ceil(leaves / 8);

/** Documents in leaves, none of them empty, with each leaf's sum kept up to date. It lives in the pool's arena. */
export class Partition {
  /** Each document's leaf. */
  readonly leaves: Uint32Array;
  readonly sizes: Uint32Array;
  readonly #pool: KernelPool;
  readonly #documents: RowSelection;
  readonly #width: number;
  readonly #sums: Float64Array;
  readonly #table: Float32Array;
  readonly #rests: Uint32Array;

  constructor(pool: KernelPool, documents: RowSelection, leaves: Uint32Array, count: number) {
    const { arena } = pool;
    const { matrix, list } = documents;
    this.#pool = pool;
    this.#documents = documents;
    this.#width = tableWidth(count);
    this.#sums = emptySums(pool, this.#width, matrix.columns);
    this.#table = arena.unsetF32(this.#width * matrix.columns);
    this.#rests = arena.u32(matrix.rows);
    this.leaves = arena.u32(matrix.rows);
    this.leaves.set(leaves);
    this.sizes = arena.u32(count);
    arena.scoped(() => {
      const groups = groupRows(pool, list, leaves, count);
      for (let leaf = 0; leaf < count; leaf++) this.sizes[leaf] = groups.bounds[leaf + 1] - groups.bounds[leaf];
      sumGroups(pool, matrix, groups, this.#sums);
    });
  }

  /** Lets every document choose against the same frozen sums, then moves them all. Returns how many moved. */
  sweep(passes: LeafPasses, how: Sweep): Steps<number> {
    return this.#pool.arena.during(this.#sweep(passes, how));
  }

  /**
   * The dot products of the leaves' profiles, as a square matrix. A profile is a leaf's mean to a power below 1,
   * which keeps a few heavy terms from deciding alone, times its size.
   */
  profileProducts(power: Power): Float64Array[] {
    const width = this.#width;
    return this.#pool.arena.scoped(() => {
      this.#tabulate(power);
      const gram = this.#pool.arena.f32(width * width);
      const tasks = Math.min(width / 4, 2 * this.#pool.threads);
      this.#pool.run('gramOfTable', tasks, [tasks, this.#documents.matrix.columns, width, this.#table, gram]);
      const factors = Float64Array.from(this.sizes, (size) => size ** (1 - power));
      return Array.from(factors, (factor, a) =>
        factors.map((other, b) => factor * other * gram[Math.max(a, b) * width + Math.min(a, b)]),
      );
    });
  }

  *#sweep(passes: LeafPasses, { leaveOut, temperature, seed, handicap = 0, rest = 0, coarse }: Sweep): Steps<number> {
    const { arena } = this.#pool;
    const count = this.sizes.length;
    const steps = coarse ? this.#steps() : undefined;
    const totals = this.#tabulate(0.5, steps);
    const table = coarse ? this.#table.subarray(0, this.#table.length / 2) : this.#table;
    if (handicap > 0) this.#handicapLargeLeaves(totals, handicap);
    const scales = arena.f32(this.#width);
    for (let leaf = 0; leaf < count; leaf++) scales[leaf] = 1 / Math.cbrt(totals[leaf]);
    const [choices, bestScores] = [arena.u32(this.leaves.length), arena.f32(this.leaves.length)];
    yield passes.chooseLeaves(
      this.#documents,
      { count, table, steps, totals, scales, leaveOut, temperature, seed, rest },
      { leaves: this.leaves, rests: this.#rests, choices, bestScores },
    );
    return this.#move(choices, bestScores);
  }

  /** No sum is above its leaf's size. */
  #steps(): Float32Array {
    const steps = this.#pool.arena.f32(this.#width).fill(1);
    this.sizes.forEach((size, leaf) => (steps[leaf] = Math.sqrt(size) / MOST_STEPS));
    return steps;
  }

  /** Works through the totals, by whose cube roots the scores are divided. */
  #handicapLargeLeaves(totals: Float32Array, power: number): void {
    const meanSize = this.#documents.list.length / this.sizes.length;
    this.sizes.forEach((size, leaf) => (totals[leaf] *= Math.max(1, size / meanSize) ** (3 * power)));
  }

  /** Fills the table from the sums, and returns each leaf's Σ sum^1.5. */
  #tabulate(power: Power, steps?: Float32Array): Float32Array {
    const width = this.#width;
    const terms = this.#documents.matrix.columns;
    const tasks = Math.ceil(terms / TERMS_PER_TASK);
    const totals = this.#pool.arena.f32(tasks * width);
    const flag = power === 0.75 ? 1 : 0;
    this.#pool.run('tabulatePowers', tasks, [
      TERMS_PER_TASK,
      terms,
      this.#sums,
      width,
      flag,
      steps,
      this.#table,
      totals,
    ]);
    for (let task = 1; task < tasks; task++) {
      for (let leaf = 0; leaf < width; leaf++) totals[leaf] += totals[task * width + leaf];
    }
    return totals.subarray(0, width);
  }

  /** Moves the documents that chose another leaf, and returns how many. See the kernel `listMoves`. */
  #move(choices: Uint32Array, bestScores: Float32Array): number {
    const pool = this.#pool;
    const { arena } = pool;
    const { list, matrix } = this.#documents;
    const count = this.sizes.length;
    const bounds = arena.u32(2 * count + 2);
    const moves = arena.unsetU32(2 * list.length);
    pool.run('listMoves', 1, [
      list.length,
      list,
      choices,
      bestScores,
      count,
      this.leaves,
      this.sizes,
      arena.u32(count),
      arena.unsetU32(list.length),
      bounds,
      moves,
    ]);
    pool.run('applyMoves', count, [
      bounds,
      moves,
      matrix.starts,
      matrix.indices,
      matrix.values,
      matrix.columns,
      this.#sums,
    ]);
    return bounds[2 * count] / 2;
  }
}
