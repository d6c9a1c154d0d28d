import { emptySums } from '../../matrix/groups.js';
import type { RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import type { Passes, SideRule } from './passes.js';
import type { Sides } from './rank2-nmf.js';

const NO_SIDE = 2;

/** A cell for each of the documents, in the pool's arena, with none of them on a side yet. */
export const noSides = ({ arena }: KernelPool, { list }: RowSelection): Uint32Array =>
  arena.unsetU32(list.length).fill(NO_SIDE);

export const hasBothSides = (sides: Uint32Array): boolean => sides.includes(0) && sides.includes(1);

/** Documents on two sides, or on neither yet, with each side's sum kept up to date. It lives in the pool's arena. */
export class Bisection {
  #sides: Uint32Array;
  #choices: Uint32Array;
  readonly #columns: number;
  readonly #sums: Float64Array;
  readonly #table: Float32Array;
  readonly #sizes: Uint32Array;
  readonly #report: Float64Array;
  readonly #scratch: Uint32Array;

  /** `start` is from `noSides`, with a 0 or a 1 at the places of each side's first documents. It is used up. */
  constructor(
    private readonly pool: KernelPool,
    private readonly documents: RowSelection,
    start: Uint32Array,
  ) {
    const { arena } = pool;
    this.#columns = documents.matrix.columns + (documents.matrix.columns % 2);
    this.#sums = emptySums(pool, 1, 2 * this.#columns);
    this.#table = arena.unsetF32(2 * this.#columns);
    this.#sizes = arena.unsetU32(2);
    this.#report = arena.unsetF64(3);
    this.#scratch = arena.unsetU32(2 * (documents.list.length + 2));
    this.#sides = noSides(pool, documents);
    this.#choices = start;
    this.#move(0);
  }

  /**
   * Lets a seeded share of the documents choose sides against frozen sums. A larger share with the same seed includes
   * a smaller one. False, with nothing changed, if that would empty a side.
   */
  *sweep(passes: Passes, share: number, seed: number): Steps<boolean> {
    const report = this.#report;
    this.pool.run('tabulateSides', 1, [this.#columns, this.#sums, this.#table, report]);
    const rule: SideRule = { seed, share, table: this.#table, totals: [report[0], report[1]] };
    yield passes.chooseSides(this.documents, rule, { sides: this.#sides, choices: this.#choices });
    if (!hasBothSides(this.#choices)) return false;
    this.#move(share);
    return true;
  }

  /** The length of each side's sum, and of both together. */
  norms(): [left: number, right: number, both: number] {
    const report = this.#report;
    this.pool.run('measureSides', 1, [this.#columns, this.#sums, report]);
    return [Math.sqrt(report[0]), Math.sqrt(report[1]), Math.sqrt(report[0] + report[1] + 2 * report[2])];
  }

  /** Null while any document is on neither side. */
  parts(): Sides | null {
    const { list } = this.documents;
    const lefts = this.#sizes[0];
    if (lefts + this.#sizes[1] < list.length) return null;
    this.pool.run('listSides', 1, [list.length, list, this.#sides, lefts, this.#scratch]);
    return [this.#scratch.slice(0, lefts), this.#scratch.slice(lefts, list.length)];
  }

  /** About half of the `share` that has just chosen is new to its side. */
  #move(share: number): void {
    const { list, matrix } = this.documents;
    const sides = this.#sides;
    this.pool.run(
      'moveSides',
      2,
      [
        list.length,
        list,
        matrix.starts,
        matrix.indices,
        matrix.values,
        sides,
        this.#choices,
        this.#columns,
        this.#sums,
        this.#sizes,
        this.#scratch,
      ],
      (share * this.documents.entries) / 2,
    );
    this.#sides = this.#choices;
    this.#choices = sides;
  }
}
