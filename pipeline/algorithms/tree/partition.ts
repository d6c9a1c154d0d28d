import { groupRows, sumGroups } from '../../matrix/groups.js';
import type { RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import type { Passes } from './passes.js';

/** How one sweep chooses; see the kernel `chooseLeaves`. */
export interface Sweep {
  leaveOut: boolean;
  temperature: number;
  seed: number;
  /** A leaf above the mean size has its scores divided by (size / mean) to this power. */
  handicap?: number;
  /** How many sweeps a document sits out once its leaf is clearly its best. With 0, all choose. */
  rest?: number;
}

type LeafPasses = Pick<Passes, 'chooseLeaves'>;

/** The powers that square roots alone can give. */
export type Power = 0.5 | 0.75;

const TERMS_PER_TASK = 256;

/** Tables are padded to whole cache lines. */
export const tableWidth = (leaves: number): number => 16 * Math.ceil(leaves / 16);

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
    this.#sums = arena.f64(this.#width * matrix.columns);
    this.#table = arena.f32(this.#width * matrix.columns);
    this.#rests = arena.u32(matrix.rows);
    this.leaves = arena.u32(matrix.rows);
    this.leaves.set(leaves);
    this.sizes = new Uint32Array(count);
    for (let place = 0; place < list.length; place++) this.sizes[leaves[list[place]]]++;
    this.#addToSums(list, this.leaves, 1);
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
      this.#pool.run('gramOfTable', width / 16, [this.#documents.matrix.columns, width, this.#table, gram]);
      const factors = Float64Array.from(this.sizes, (size) => size ** (1 - power));
      return Array.from(factors, (factor, a) =>
        factors.map((other, b) => factor * other * gram[Math.max(a, b) * width + Math.min(a, b)]),
      );
    });
  }

  *#sweep(passes: LeafPasses, { leaveOut, temperature, seed, handicap = 0, rest = 0 }: Sweep): Steps<number> {
    const { arena } = this.#pool;
    const count = this.sizes.length;
    const totals = this.#tabulate(0.5);
    if (handicap > 0) this.#handicapLargeLeaves(totals, handicap);
    const scales = arena.f32(this.#width);
    for (let leaf = 0; leaf < count; leaf++) scales[leaf] = 1 / Math.cbrt(totals[leaf]);
    const [choices, bestScores] = [arena.u32(this.leaves.length), arena.f32(this.leaves.length)];
    yield passes.chooseLeaves(
      this.#documents,
      { count, table: this.#table, totals, scales, leaveOut, temperature, seed, rest },
      { leaves: this.leaves, rests: this.#rests, choices, bestScores },
    );
    return this.#move(this.#movers(choices, bestScores), choices);
  }

  /** Works through the totals, by whose cube roots the scores are divided. */
  #handicapLargeLeaves(totals: Float32Array, power: number): void {
    const meanSize = this.#documents.list.length / this.sizes.length;
    this.sizes.forEach((size, leaf) => (totals[leaf] *= Math.max(1, size / meanSize) ** (3 * power)));
  }

  /** Fills the table from the sums, and returns each leaf's Σ sum^1.5. */
  #tabulate(power: Power): Float32Array {
    const width = this.#width;
    const terms = this.#documents.matrix.columns;
    const tasks = Math.ceil(terms / TERMS_PER_TASK);
    const totals = this.#pool.arena.f32(tasks * width);
    const flag = power === 0.75 ? 1 : 0;
    this.#pool.run('tabulatePowers', tasks, [TERMS_PER_TASK, terms, this.#sums, width, flag, this.#table, totals]);
    for (let task = 1; task < tasks; task++) {
      for (let leaf = 0; leaf < width; leaf++) totals[leaf] += totals[task * width + leaf];
    }
    return totals.subarray(0, width);
  }

  /** The documents that chose another leaf. A leaf that all would leave keeps the one with the least to gain. */
  #movers(choices: Uint32Array, bestScores: Float32Array): Uint32Array {
    const { leaves, sizes } = this;
    const { list } = this.#documents;
    const movers = new Uint32Array(list.length);
    const staying = sizes.slice();
    const keepers = new Int32Array(sizes.length).fill(-1);
    let count = 0;
    for (let place = 0; place < list.length; place++) {
      const document = list[place];
      const leaf = leaves[document];
      if (choices[document] === leaf) continue;
      movers[count++] = document;
      staying[leaf]--;
      if (keepers[leaf] < 0 || bestScores[document] < bestScores[keepers[leaf]]) keepers[leaf] = document;
    }
    const all = movers.subarray(0, count);
    if (!staying.includes(0)) return all;
    return all.filter((document) => staying[leaves[document]] > 0 || keepers[leaves[document]] !== document);
  }

  #move(movers: Uint32Array, choices: Uint32Array): number {
    const { leaves, sizes } = this;
    this.#addToSums(movers, leaves, -1);
    this.#addToSums(movers, choices, 1);
    for (let place = 0; place < movers.length; place++) {
      const document = movers[place];
      sizes[leaves[document]]--;
      sizes[(leaves[document] = choices[document])]++;
    }
    return movers.length;
  }

  #addToSums(documents: Uint32Array, leaves: Uint32Array, sign: 1 | -1): void {
    const pool = this.#pool;
    pool.arena.scoped(() =>
      sumGroups(pool, this.#documents.matrix, groupRows(pool, documents, leaves, this.sizes.length), this.#sums, sign),
    );
  }
}
