import { entriesOf, type RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import type { Passes, SideRule } from './passes.js';
import type { Sides } from './rank2-nmf.js';

const NO_SIDE = 2;

/** Documents on two sides, or on neither yet, with each side's sum kept up to date. It lives in the pool's arena. */
export class Bisection {
  #sides: Uint32Array;
  #choices: Uint32Array;
  readonly #columns: number;
  readonly #sums: Float64Array;
  readonly #table: Float32Array;
  readonly #sizes: Uint32Array;
  /** With L and R the sums: ΣL^1.5, ΣR^1.5, ‖L‖², ‖R‖² and L·R. */
  readonly #report: Float64Array;

  /** `start` gives each side's first documents, by their places in the list. */
  constructor(
    private readonly pool: KernelPool,
    private readonly documents: RowSelection,
    start: Sides,
  ) {
    const { arena } = pool;
    this.#columns = documents.matrix.columns + (documents.matrix.columns % 2);
    this.#sums = arena.f64(2 * this.#columns);
    this.#table = arena.f32(2 * this.#columns);
    [this.#sizes, this.#report] = [arena.u32(2), arena.f64(5)];
    [this.#sides, this.#choices] = [0, 1].map(() => arena.u32(documents.list.length).fill(NO_SIDE));
    start.forEach((places, side) => places.forEach((place) => (this.#choices[place] = side)));
    this.#move();
  }

  /**
   * Lets a seeded share of the documents choose sides against frozen sums. A larger share with the same seed includes
   * a smaller one. False, with nothing changed, if that would empty a side.
   */
  *sweep(passes: Passes, share: number, seed: number): Steps<boolean> {
    const rule: SideRule = { seed, share, table: this.#table, totals: [this.#report[0], this.#report[1]] };
    yield passes.chooseSides(this.documents, rule, { sides: this.#sides, choices: this.#choices });
    if (!this.#choices.includes(0) || !this.#choices.includes(1)) return false;
    this.#move();
    return true;
  }

  /** The length of each side's sum, and of both together. */
  get norms(): [left: number, right: number, both: number] {
    const [, , left, right, product] = this.#report;
    return [Math.sqrt(left), Math.sqrt(right), Math.sqrt(left + right + 2 * product)];
  }

  /** Null while any document is on neither side. */
  parts(): Sides | null {
    const [{ list }, sides] = [this.documents, this.#sides];
    if (this.#sizes[0] + this.#sizes[1] < list.length) return null;
    const [left, right] = [new Uint32Array(this.#sizes[0]), new Uint32Array(this.#sizes[1])];
    for (let place = 0, lefts = 0; place < list.length; place++) {
      if (sides[place] === 0) left[lefts++] = list[place];
      else right[place - lefts] = list[place];
    }
    return [left, right];
  }

  #move(): void {
    const { pool, documents } = this;
    const [, list, ...matrix] = entriesOf(documents);
    pool.run('moveSides', 2, [
      list.length,
      list,
      ...matrix,
      this.#sides,
      this.#choices,
      this.#columns,
      this.#sums,
      this.#sizes,
    ]);
    [this.#sides, this.#choices] = [this.#choices, this.#sides];
    pool.run('tabulateSides', 1, [this.#columns, this.#sums, this.#table, this.#report]);
  }
}
