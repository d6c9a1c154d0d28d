// Half-sweeps of coordinate descent on a Bregman divergence of a sparse matrix from factor × otherᵀ. A task is a block
// of rows of `factor`, each a problem of its own, with a penalty of lasso·x + ridge·x²/2 on every cell x.
import { f64At, pairAt, setF64, setPair, u32At } from './arrays';
import { combineRows, dotRows, rowAt } from './products';

/** A Newton step leaves at least this share of a cell, since the loss is infinite where the product reaches zero. */
const MIN_KEPT: f64 = 0.1;
/** So many ratios can be multiplied without overflow, and then share one logarithm. */
const RATIOS_IN_A_LOG: u32 = 8;

/**
 * The published step, which weighs every cell's error by 1 / max(product, least)^power, for a power of 1 or 2. `shift`
 * is added to every cell of the matrix. `topics` is otherᵀ, of an even `width`; a task's scratch is two such rows.
 */
export function sweepAllCells(
  task: u32,
  block: u32,
  rows: u32,
  k: u32,
  factor: usize,
  floor: f64,
  lasso: f64,
  ridge: f64,
  starts: usize,
  indices: usize,
  values: usize,
  shift: f64,
  topics: usize,
  width: u32,
  power: u32,
  least: f64,
  scratch: usize,
): void {
  const errors = rowAt(scratch, 2 * task, width);
  const weights = rowAt(errors, 1, width);
  const pairs = width >> 1;
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    const x = rowAt(factor, row, k);
    combineRows(k, 0, x, 1, topics, width, errors);
    for (let pair: u32 = 0; pair < pairs; pair++) {
      const weight = f64x2.div(f64x2.splat(1), f64x2.pmax(pairAt(errors, pair), f64x2.splat(least)));
      setPair(weights, pair, power === 1 ? weight : f64x2.mul(weight, weight));
      setPair(errors, pair, f64x2.sub(f64x2.splat(shift), pairAt(errors, pair)));
    }
    for (let entry = u32At(starts, row); entry < u32At(starts, row + 1); entry++)
      setF64(errors, u32At(indices, entry), f64At(errors, u32At(indices, entry)) + f64At(values, entry));

    for (let p: u32 = 0; p < k; p++) {
      const topic = rowAt(topics, p, width);
      let pulls = f64x2.splat(0);
      let curvatures = f64x2.splat(0);
      for (let pair: u32 = 0; pair < pairs; pair++) {
        const weighted = f64x2.mul(pairAt(weights, pair), pairAt(topic, pair));
        pulls = f64x2.add(pulls, f64x2.mul(weighted, pairAt(errors, pair)));
        curvatures = f64x2.add(curvatures, f64x2.mul(weighted, pairAt(topic, pair)));
      }
      const old = f64At(x, p);
      const value = max(floor, old + (total(pulls) - lasso - ridge * old) / (total(curvatures) + ridge));
      if (value === old) continue;
      setF64(x, p, value);
      const step = f64x2.splat(value - old);
      for (let pair: u32 = 0; pair < pairs; pair++)
        setPair(errors, pair, f64x2.sub(pairAt(errors, pair), f64x2.mul(step, pairAt(topic, pair))));
    }
  }
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * Newton steps on the Kullback–Leibler divergence, whose second derivative lives on the entries. `products` holds
 * factor × otherᵀ at those, and is kept up to date; `sums` are the column sums of other.
 */
export function sweepEntries(
  task: u32,
  block: u32,
  rows: u32,
  k: u32,
  factor: usize,
  floor: f64,
  lasso: f64,
  ridge: f64,
  starts: usize,
  indices: usize,
  values: usize,
  products: usize,
  other: usize,
  sums: usize,
): void {
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    const x = rowAt(factor, row, k);
    const first = u32At(starts, row);
    const last = u32At(starts, row + 1);
    for (let p: u32 = 0; p < k; p++) {
      const old = f64At(x, p);
      let slope = f64At(sums, p) + lasso + ridge * old;
      let curvature = ridge;
      for (let entry = first; entry < last; entry++) {
        const share = f64At(other, u32At(indices, entry) * k + p) / f64At(products, entry);
        const pull = share * f64At(values, entry);
        slope -= pull;
        curvature += pull * share;
      }
      const value = max(max(floor, MIN_KEPT * old), curvature > 0 ? old - slope / curvature : 0);
      if (value === old) continue;
      setF64(x, p, value);
      for (let entry = first; entry < last; entry++)
        setF64(products, entry, f64At(products, entry) + (value - old) * f64At(other, u32At(indices, entry) * k + p));
    }
  }
}

/**
 * The published step when a cell's weight is the product itself. A row's weighted Gram matrix, in its task's k² cells
 * of scratch, is then the row times `moments`, the k × k² third moments of other.
 */
export function sweepMoments(
  task: u32,
  block: u32,
  rows: u32,
  k: u32,
  factor: usize,
  floor: f64,
  lasso: f64,
  ridge: f64,
  moments: usize,
  targets: usize,
  scratch: usize,
): void {
  const gram = rowAt(scratch, task, k * k);
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    const x = rowAt(factor, row, k);
    combineRows(k, 0, x, 1, moments, k * k, gram);
    for (let p: u32 = 0; p < k; p++) {
      const line = rowAt(gram, p, k);
      const pull = f64At(targets, row * k + p) - dotRows(x, line, k) - lasso - ridge * f64At(x, p);
      setF64(x, p, max(floor, f64At(x, p) + pull / (f64At(line, p) + ridge)));
    }
  }
}

/** Reports the sum of r − ln r − 1 over a block's cells, where r = shift / product. A task's scratch is one row. */
export function sumItakuraSaito(
  task: u32,
  block: u32,
  rows: u32,
  k: u32,
  factor: usize,
  shift: f64,
  topics: usize,
  width: u32,
  scratch: usize,
  reports: usize,
): void {
  const products = rowAt(scratch, task, width);
  let sum: f64 = 0;
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    combineRows(k, 0, rowAt(factor, row, k), 1, topics, width, products);
    for (let column: u32 = 0; column < width;) {
      let ratios: f64 = 1;
      for (const last = min(width, column + RATIOS_IN_A_LOG); column < last; column++) {
        const ratio = shift / f64At(products, column);
        sum += ratio - 1;
        ratios *= ratio;
      }
      sum -= Math.log(ratios);
    }
  }
  setF64(reports, task, sum);
}
