// The losses of sBCD. Each treats the factors alike: X ≈ factor·otherᵀ is X ≈ H·Wᵀ, or else Xᵀ ≈ W·Hᵀ.
import { squaredError, type Factors } from '../../algorithms/nmf/factors.js';
import { sum } from '../../core/lists.js';
import { Dense } from '../../matrix/dense.js';
import { halsStep } from '../../matrix/nnls.js';
import type { Operator } from '../../matrix/operator.js';

type F64 = Float64Array;
type FactorRows = [block: number, rows: number, k: number, factor: F64];
type Sweep = [...FactorRows, floor: number, lasso: number, ridge: number];
type Entries = [starts: Uint32Array, indices: Uint32Array, values: F64];

declare module '../../matrix/kernels.js' {
  interface Kernels {
    sweepAllCells: [
      ...Sweep,
      ...Entries,
      shift: number,
      topics: F64,
      width: number,
      power: 1 | 2,
      least: number,
      scratch: F64,
    ];
    sweepEntries: [...Sweep, ...Entries, products: F64, other: F64, sums: F64];
    sweepMoments: [...Sweep, moments: F64, targets: F64, scratch: F64];
    sumItakuraSaito: [...FactorRows, shift: number, topics: F64, width: number, scratch: F64, reports: F64];
  }
}

/** lasso·x + ridge·x²/2, on every cell x of a factor. */
export interface Penalty {
  lasso: number;
  ridge: number;
}

export interface Divergence {
  /** The loss, summed over all cells of X. */
  of(X: Operator, factors: Factors): number;
  /** Moves each cell of `factor` in turn. */
  sweep(X: Operator, factor: Dense, other: Dense, penalty: Penalty): void;
}

/** Keeps the product above zero, where the curvature of some losses is infinite. */
const FLOOR = 1e-12;
/** For the same reason, weights treat a product as at least this share of the mean cell. */
const MIN_PRODUCT = 0.1;

/** (x − y)²/2. All cells weigh the same, so the sweep is that of HALS. */
export const frobenius: Divergence = {
  of: (X, { W, H }) => squaredError(sum(X.rowSums(2)), H, X.times(W), W.gram()) / 2,
  sweep(X, factor, other, { lasso, ridge }) {
    const [gram, targets] = [other.gram().map((value, p, q) => (p === q ? value + ridge : value)), X.times(other)];
    halsStep(factor, gram, lasso ? targets.map((value) => value - lasso) : targets, FLOOR);
  },
};

/** x·ln(x/y) − x + y, with weights 1/y. */
export const kullbackLeibler: Divergence = {
  of(X, { W, H }) {
    const [termSums, documentSums] = [W.columnSums(), H.columnSums()];
    const allProducts = sum(termSums.map((value, topic) => value * documentSums[topic]));
    return allProducts + sumOverEntries(X, { W, H }, (x, y) => (x > 0 ? x * Math.log(x / y) - x : 0));
  },
  sweep: (X, factor, other, penalty) => sweepAllCells(X, factor, other, penalty, 1, 0),
};

/** The same loss with its true second derivative, x/y², which is zero wherever X is. */
export const sparseKullbackLeibler: Divergence = {
  ...kullbackLeibler,
  sweep(X, factor, other, penalty) {
    const sums = X.pool.arena.f64(other.columns);
    sums.set(other.columnSums());
    const [tasks, sweep] = tasksOf(factor, penalty);
    X.pool.run('sweepEntries', tasks, [
      ...sweep,
      X.starts,
      X.indices,
      X.values,
      X.sample(factor, other),
      other.cells,
      sums,
    ]);
  },
};

/** x/y − ln(x/y) − 1, with weights 1/y². It is infinite at x = 0, so the mean cell is added to every x. */
export const itakuraSaito: Divergence = {
  of(X, { W, H }) {
    const { pool, columns } = X;
    const shift = meanCell(X);
    const [tasks, ...blocks] = H.blocks;
    const [scratch, reports] = [pool.arena.unsetF64(tasks * columns), pool.arena.f64(tasks)];
    pool.run('sumItakuraSaito', tasks, [
      ...blocks,
      H.columns,
      H.cells,
      shift,
      W.transposed().cells,
      columns,
      scratch,
      reports,
    ]);
    return sum(reports) + sumOverEntries(X, { W, H }, (x, y) => x / y - Math.log1p(x / shift));
  },
  sweep: (X, factor, other, penalty) => sweepAllCells(X, factor, other, penalty, 2, meanCell(X)),
};

/** The paper's β = 2: x³/6 − x·y²/2 + y³/3, with weights y. These have rank k, so no step visits every cell. */
export const cubic: Divergence = {
  of: (X, { W, H }) =>
    thirdMoments(W).dot(thirdMoments(H)) / 3 + sumOverEntries(X, { W, H }, (x, y) => (x * x * x) / 6 - (x * y * y) / 2),
  sweep(X, factor, other, penalty) {
    const products = X.sample(factor, other);
    const targets = X.map((value, _row, _column, entry) => value * products[entry]).times(other);
    const [tasks, sweep] = tasksOf(factor, penalty);
    const scratch = X.pool.arena.unsetF64(tasks * factor.columns ** 2);
    X.pool.run('sweepMoments', tasks, [...sweep, thirdMoments(other).cells, targets.cells, scratch]);
  },
};

function sweepAllCells(X: Operator, factor: Dense, other: Dense, penalty: Penalty, power: 1 | 2, shift: number): void {
  const { pool, starts, indices, values, columns } = X;
  // The kernel takes cells in pairs, and a last column of zeros adds nothing to its sums.
  const width = columns + (columns % 2);
  const topics = new Dense(pool, other.columns, width, (topic, at) => (at < columns ? other.at(at, topic) : 0));
  const least = MIN_PRODUCT * (meanCell(X) + shift);
  const [tasks, sweep] = tasksOf(factor, penalty);
  const scratch = pool.arena.unsetF64(2 * tasks * width);
  pool.run('sweepAllCells', tasks, [
    ...sweep,
    starts,
    indices,
    values,
    shift,
    topics.cells,
    width,
    power,
    least,
    scratch,
  ]);
}

function tasksOf(factor: Dense, { lasso, ridge }: Penalty): [number, Sweep] {
  const [tasks, ...blocks] = factor.blocks;
  return [tasks, [...blocks, factor.columns, factor.cells, FLOOR, lasso, ridge]];
}

const meanCell = (X: Operator): number => sum(X.rowSums()) / (X.rows * X.columns);

function sumOverEntries(X: Operator, { W, H }: Factors, term: (x: number, y: number) => number): number {
  const [{ values }, products] = [X, X.sample(H, W)];
  let total = 0;
  for (let entry = 0; entry < values.length; entry++) total += term(values[entry], products[entry]);
  return total;
}

/** Row p holds Σᵢ Fᵢₚ·Fᵢq·Fᵢᵣ for every q and r. */
function thirdMoments(F: Dense): Dense {
  const { pool, rows, columns: k } = F;
  const moments = new Dense(pool, k, k * k);
  for (let p = 0; p < k; p++) {
    const column = new Float64Array(rows).map((_, row) => F.at(row, p));
    pool.arena.scoped(() => moments.row(p).set(F.scaledRows(column).cross(F).cells));
  }
  return moments;
}
