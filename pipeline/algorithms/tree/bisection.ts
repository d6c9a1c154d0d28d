import { emptySums } from '../../matrix/groups.js';
import type { RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import type { Group } from './grow.js';
import type { Passes, SideRule } from './passes.js';

/** A group with ‖S‖, the length of the sum of its documents: their total cosine to its centroid. */
export interface Cluster extends Group {
  norm: number;
  /** ‖S‖ of the group that was split to make this one. */
  parentNorm: number;
}

export type Parts = [Cluster, Cluster];

/** From the `lefts` documents of one side followed by the other's, and ‖L‖², ‖R‖² and L·R of their sums. */
export function partsOf(list: Uint32Array, lefts: number, squares: Float64Array): Parts {
  const parentNorm = Math.sqrt(squares[0] + squares[1] + 2 * squares[2]);
  return [
    { documents: list.slice(0, lefts), norm: Math.sqrt(squares[0]), parentNorm },
    { documents: list.slice(lefts), norm: Math.sqrt(squares[1]), parentNorm },
  ];
}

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

  /** Null while any document is on neither side. */
  parts(): Parts | null {
    const { list } = this.documents;
    const lefts = this.#sizes[0];
    if (lefts + this.#sizes[1] < list.length) return null;
    this.pool.run('listSides', 1, [list.length, list, this.#sides, lefts, this.#scratch]);
    this.pool.run('measureSides', 1, [this.#columns, this.#sums, this.#report]);
    return partsOf(this.#scratch.subarray(0, list.length), lefts, this.#report);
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
