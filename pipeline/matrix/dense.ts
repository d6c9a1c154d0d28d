import type { KernelPool } from './kernel-pool.js';

/** Few enough that each can have scratch of its own. Their number depends on the rows alone, and so do all sums. */
const MAX_BLOCKS = 64;
const SMALLEST_BLOCK = 128;
/** Keeps a multiplicative update from dividing by zero. */
const TINY = 1e-30;
/** What decays below this would go on to the subnormal numbers, which are very slow. */
const FLOOR = 1e-60;

/**
 * A matrix in a pool's arena, row by row: a factor with a row for each term or document, or a small square.
 * Operations give new matrices, which last until the arena's scope ends. Only `set` and `update` change one.
 */
export class Dense {
  readonly cells: Float64Array;

  /** Zeros, or each cell's value. */
  constructor(
    readonly pool: KernelPool,
    readonly rows: number,
    readonly columns: number,
    fill?: ((row: number, column: number) => number) | 'unset',
  ) {
    const cells = (this.cells = fill ? pool.arena.unsetF64(rows * columns) : pool.arena.f64(rows * columns));
    if (typeof fill !== 'function') return;
    for (let row = 0, at = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) cells[at++] = fill(row, column);
  }

  at(row: number, column: number): number {
    return this.cells[row * this.columns + column];
  }

  /** A view, through which the row can be changed. */
  row(row: number): Float64Array {
    return this.cells.subarray(row * this.columns, (row + 1) * this.columns);
  }

  /** How kernels share out the rows: the number of tasks, and the first arguments. */
  get blocks(): [tasks: number, block: number, rows: number] {
    const block = Math.max(SMALLEST_BLOCK, Math.ceil(this.rows / MAX_BLOCKS));
    return [Math.ceil(this.rows / block), block, this.rows];
  }

  set({ cells }: Dense): this {
    // A typed array's own `set` is slow on shared memory.
    for (let at = 0, own = this.cells; at < cells.length; at++) own[at] = cells[at];
    return this;
  }

  /** The multiplicative step: this ← this ⊙ (numerator ⊘ denominator)^power. */
  update({ cells: numerator }: Dense, { cells: denominator }: Dense, power = 1): this {
    const { cells } = this;
    for (let at = 0; at < cells.length; at++) {
      const ratio = numerator[at] / (denominator[at] + TINY);
      const root = power === 1 ? ratio : Math.sqrt(ratio);
      const value =
        cells[at] * (power === 1 || power === 0.5 ? root : power === 0.25 ? Math.sqrt(root) : ratio ** power);
      cells[at] = value < FLOOR && cells[at] > 0 ? FLOOR : value;
    }
    return this;
  }

  copy(): Dense {
    return this.#like().set(this);
  }

  /** this × other, where the other is small. */
  times(other: Dense): Dense {
    const product = new Dense(this.pool, this.rows, other.columns, 'unset');
    const [tasks, ...blocks] = this.blocks;
    this.pool.run('denseTimesDense', tasks, [
      ...blocks,
      this.cells,
      this.columns,
      other.cells,
      other.columns,
      product.cells,
    ]);
    return product;
  }

  /** thisᵀ × other, which is small. */
  cross(other: Dense): Dense {
    const { pool, columns } = this;
    const product = new Dense(pool, columns, other.columns);
    const { cells } = product;
    const [tasks, ...blocks] = this.blocks;
    pool.arena.scoped(() => {
      const parts = pool.arena.unsetF64(tasks * cells.length);
      pool.run('crossBlock', tasks, [...blocks, this.cells, columns, other.cells, other.columns, parts]);
      for (let part = 0; part < parts.length;) for (let at = 0; at < cells.length; at++) cells[at] += parts[part++];
    });
    return product;
  }

  gram(): Dense {
    return this.cross(this);
  }

  transposed(): Dense {
    return new Dense(this.pool, this.columns, this.rows, (row, column) => this.at(column, row));
  }

  /** this + factor · other. */
  plus({ cells: other }: Dense, factor = 1): Dense {
    const sum = this.#like();
    for (let at = 0, own = this.cells, { cells } = sum; at < cells.length; at++)
      cells[at] = own[at] + factor * other[at];
    return sum;
  }

  /** Cell by cell: this ⊙ other. */
  multiplied({ cells: other }: Dense): Dense {
    const product = this.#like();
    for (let at = 0, own = this.cells, { cells } = product; at < cells.length; at++) cells[at] = own[at] * other[at];
    return product;
  }

  scaled(factor: number): Dense {
    return this.scaledColumns(new Float64Array(this.columns).fill(factor));
  }

  /** diag(factors) × this. */
  scaledRows(factors: Float64Array): Dense {
    const result = this.#like();
    const [own, { cells, rows, columns }] = [this.cells, result];
    for (let row = 0, at = 0; row < rows; row++)
      for (const end = at + columns; at < end; at++) cells[at] = own[at] * factors[row];
    return result;
  }

  /** this × diag(factors). */
  scaledColumns(factors: Float64Array): Dense {
    const result = this.#like();
    const [own, { cells, columns }] = [this.cells, result];
    for (let at = 0; at < cells.length;)
      for (let column = 0; column < columns; column++, at++) cells[at] = own[at] * factors[column];
    return result;
  }

  /** Several times slower than the operations above. */
  map(change: (value: number, row: number, column: number) => number): Dense {
    const { cells, columns } = this;
    return new Dense(this.pool, this.rows, columns, (row, column) =>
      change(cells[row * columns + column], row, column),
    );
  }

  /** ⟨this, other⟩, the sum of all cells of this ⊙ other. */
  dot({ cells: other }: Dense): number {
    let sum = 0;
    for (let at = 0, { cells } = this; at < cells.length; at++) sum += cells[at] * other[at];
    return sum;
  }

  /** The row sums of this ⊙ other. */
  rowDots({ cells: other }: Dense): Float64Array {
    const { cells, rows, columns } = this;
    const dots = new Float64Array(rows);
    for (let row = 0, at = 0; row < rows; row++) {
      let sum = 0;
      for (const end = at + columns; at < end; at++) sum += cells[at] * other[at];
      dots[row] = sum;
    }
    return dots;
  }

  /** The column sums of this ⊙ other. */
  columnDots({ cells: other }: Dense): Float64Array {
    const { cells, columns } = this;
    const dots = new Float64Array(columns);
    for (let at = 0; at < cells.length;)
      for (let column = 0; column < columns; column++, at++) dots[column] += cells[at] * other[at];
    return dots;
  }

  columnSums(): Float64Array {
    const { cells, columns } = this;
    const sums = new Float64Array(columns);
    for (let at = 0; at < cells.length;) for (let column = 0; column < columns; column++) sums[column] += cells[at++];
    return sums;
  }

  columnNorms(): Float64Array {
    return this.columnDots(this).map(Math.sqrt);
  }

  /** Each column at unit length; a column of zeros stays so. */
  unitColumns(): Dense {
    return this.scaledColumns(reciprocals(this.columnNorms()));
  }

  #like(): Dense {
    return new Dense(this.pool, this.rows, this.columns, 'unset');
  }
}

/** 1 / value, and 0 for 0. */
export const reciprocals = (values: Float64Array): Float64Array => values.map((value) => (value > 0 ? 1 / value : 0));
