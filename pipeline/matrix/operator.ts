import { Dense } from './dense.js';
import type { KernelPool } from './kernel-pool.js';

/** A task should outweigh the cost of claiming it. */
const TASK_ENTRIES = 4096;

/** Compressed rows, as plain data. */
export interface Entries {
  starts: ArrayLike<number>;
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** Where a matrix's entries are. Task t takes the rows from `bounds[t]` up to `bounds[t + 1]`. */
interface Pattern {
  starts: Uint32Array;
  indices: Uint32Array;
  bounds: Uint32Array;
  /** Per entry: its place in the transposed matrix. */
  mirrors: Uint32Array;
}

const identities = new WeakMap<Entries, [object, object]>();

/** A sparse matrix in a pool's arena, ready to multiply dense ones from either side: the data X, or a graph. */
export class Operator {
  readonly starts: Uint32Array;
  readonly indices: Uint32Array;
  readonly rows: number;
  readonly columns: number;
  /** The same for operators that were made from the same entries, so that slow results can be remembered. */
  identity: object = {};
  #transposed?: Operator;

  private constructor(
    readonly pool: KernelPool,
    private readonly patterns: [own: Pattern, transposed: Pattern],
    readonly values: Float64Array,
  ) {
    ({ starts: this.starts, indices: this.indices } = patterns[0]);
    [this.rows, this.columns] = patterns.map(({ starts }) => starts.length - 1);
  }

  static from(pool: KernelPool, entries: Entries, columns: number): Operator {
    const { starts, indices, values } = entries;
    const { arena } = pool;
    const count = starts[starts.length - 1];
    const arrays = (rows: number) => ({
      starts: arena.u32(rows + 1),
      indices: arena.u32(count),
      mirrors: arena.u32(count),
    });
    const [own, other] = [arrays(starts.length - 1), arrays(columns)];
    const cells = arena.unsetF64(count);
    own.starts.set(starts);
    for (let entry = 0; entry < count; entry++) other.starts[indices[entry] + 1]++;
    for (let column = 0; column < columns; column++) other.starts[column + 1] += other.starts[column];
    const next = other.starts.slice();
    for (let row = 0, entry = 0; entry < count; row++) {
      for (const end = starts[row + 1]; entry < end; entry++) {
        const mirror = (own.mirrors[entry] = next[(own.indices[entry] = indices[entry])]++);
        other.indices[mirror] = row;
        other.mirrors[mirror] = entry;
        cells[entry] = values[entry];
      }
    }
    const [first, second] = [own, other].map((part) => ({ ...part, bounds: boundsOf(pool, part.starts) }));
    const made = new Operator(pool, [first, second], cells).#paired();
    if (!identities.has(entries)) identities.set(entries, [made.identity, made.t.identity]);
    [made.identity, made.t.identity] = identities.get(entries)!;
    return made;
  }

  /** The transpose. */
  get t(): Operator {
    return this.#transposed!;
  }

  /** Another matrix with entries at the same places. `values` come from `sample` or from the arena. */
  withValues(values: Float64Array): Operator {
    return new Operator(this.pool, this.patterns, values).#paired();
  }

  /** Another matrix with entries at the same places, each made from this one's. */
  map(change: (value: number, row: number, column: number, entry: number) => number): Operator {
    const { starts, indices, values } = this;
    const changed = this.pool.arena.unsetF64(values.length);
    for (let row = 0, entry = 0; row < this.rows; row++) {
      for (const end = starts[row + 1]; entry < end; entry++)
        changed[entry] = change(values[entry], row, indices[entry], entry);
    }
    return this.withValues(changed);
  }

  times(dense: Dense): Dense {
    const { bounds, starts, indices } = this.patterns[0];
    const product = new Dense(this.pool, this.rows, dense.columns, 'unset');
    this.pool.run('sparseTimesDense', bounds.length - 1, [
      bounds,
      starts,
      indices,
      this.values,
      dense.cells,
      dense.columns,
      product.cells,
    ]);
    return product;
  }

  /** The cells of left × rightᵀ at this matrix's entries, in their order. */
  sample(left: Dense, right: Dense): Float64Array {
    const { bounds, starts, indices } = this.patterns[0];
    const cells = this.pool.arena.unsetF64(indices.length);
    this.pool.run('sampleProduct', bounds.length - 1, [
      bounds,
      starts,
      indices,
      left.cells,
      right.cells,
      left.columns,
      cells,
    ]);
    return cells;
  }

  /** Per row: the sum of its entries, or with a `power` of 2, of their squares. */
  rowSums(power: 1 | 2 = 1): Float64Array {
    const { starts, values } = this;
    const sums = new Float64Array(this.rows);
    for (let row = 0, entry = 0; row < sums.length; row++) {
      for (const end = starts[row + 1]; entry < end; entry++)
        sums[row] += power === 1 ? values[entry] : values[entry] * values[entry];
    }
    return sums;
  }

  #paired(): this {
    const [own, other] = this.patterns;
    const values = this.pool.arena.unsetF64(this.values.length);
    for (let entry = 0, from = this.values; entry < values.length; entry++) values[entry] = from[other.mirrors[entry]];
    this.#transposed = new Operator(this.pool, [other, own], values);
    this.#transposed.#transposed = this;
    return this;
  }
}

function boundsOf({ arena }: KernelPool, starts: Uint32Array): Uint32Array {
  const ends = [0];
  for (let row = 1; row < starts.length; row++) {
    const first = ends[ends.length - 1];
    if (starts[row] - starts[first] + (row - first) >= TASK_ENTRIES || row === starts.length - 1) ends.push(row);
  }
  const bounds = arena.u32(ends.length);
  bounds.set(ends);
  return bounds;
}
