import { pairAt, setPair, u32At, widenedAt } from './arrays';
import { solveActiveSet } from './nnls';

/** Row yᵀ of a sparse matrix times a dense matrix of two columns. Two sums hide the latency of the additions. */
export function rowTimesPairs(from: u32, to: u32, indices: usize, values: usize, pairs: usize): v128 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let entry = from;
  for (; entry + 1 < to; entry += 2) {
    const two = f64x2.promote_low_f32x4(v128.load64_zero(values + (entry << 2)));
    even = f64x2.add(even, f64x2.mul(v128.shuffle<f64>(two, two, 0, 0), pairAt(pairs, u32At(indices, entry))));
    odd = f64x2.add(odd, f64x2.mul(v128.shuffle<f64>(two, two, 1, 1), pairAt(pairs, u32At(indices, entry + 1))));
  }
  if (entry < to) {
    even = f64x2.add(even, f64x2.mul(widenedAt(values, entry), pairAt(pairs, u32At(indices, entry))));
  }
  return f64x2.add(even, odd);
}

/**
 * Algorithm 2 of Kuang and Park: for each listed row y, the g ≥ 0 that minimises ‖Bg − y‖. B is `basis` with its two
 * columns multiplied by `unit1` and `unit2`, which bring them to unit length, so that BᵀB = [1 cosine; cosine 1].
 *
 * Each task reports four sums over its rows: g₁², g₂², g₁g₂, and the squared projected gradient at the solution it
 * replaced (taken as multiplied by `old1` and `old2`).
 *
 * Given `scratch`, of 24 cells a task, it finds the same g by a general method instead.
 */
export function solveRank2(
  task: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  rowScales: usize,
  basis: usize,
  unit1: f64,
  unit2: f64,
  cosine: f64,
  solution: usize,
  old1: f64,
  old2: f64,
  reports: usize,
  scratch: usize,
): void {
  const zero = f64x2.splat(0);
  const units = f64x2(unit1, unit2);
  const oldScales = f64x2(old1, old2);
  const cosines = f64x2.splat(cosine);
  const inverse = f64x2.splat(1 / (1 - cosine * cosine));
  let squares = zero;
  let products = zero;
  let gradients = zero;
  for (let place = u32At(bounds, task), end = u32At(bounds, task + 1); place < end; place++) {
    const row = u32At(rows, place);
    let y = f64x2.mul(units, rowTimesPairs(u32At(starts, row), u32At(starts, row + 1), indices, values, basis));
    if (rowScales) y = f64x2.mul(y, widenedAt(rowScales, row));

    let g = inline.always(nonNegativePair(y, cosines, inverse));
    if (scratch) g = byActiveSet(y, cosine, scratch + task * 192);

    const old = f64x2.mul(oldScales, pairAt(solution, row));
    const gradient = f64x2.sub(f64x2.add(old, f64x2.mul(cosines, swap(old))), y);
    const projected = v128.and(gradient, v128.or(f64x2.lt(gradient, zero), f64x2.gt(old, zero)));
    gradients = f64x2.add(gradients, f64x2.mul(projected, projected));
    squares = f64x2.add(squares, f64x2.mul(g, g));
    products = f64x2.add(products, f64x2.mul(g, swap(g)));
    // What a topic lacks decays geometrically, and would reach the subnormal numbers, which are very slow.
    setPair(solution, row, v128.and(g, f64x2.gt(g, f64x2.splat(1e-100))));
  }
  const report = reports + task * 32;
  v128.store(report, squares);
  store<f64>(report, f64x2.extract_lane(products, 0), 16);
  store<f64>(report, f64x2.extract_lane(gradients, 0) + f64x2.extract_lane(gradients, 1), 24);
}

/** The closed form, given y = Bᵀx. `inverse` is 1 / (1 − cosine²). */
export function nonNegativePair(y: v128, cosines: v128, inverse: v128): v128 {
  // An entry of the free solution is negative only where y is the smaller, so the other column is the better one.
  const free = f64x2.mul(inverse, f64x2.sub(y, f64x2.mul(cosines, swap(y))));
  const negative = f64x2.lt(free, f64x2.splat(0));
  return v128.andnot(v128.bitselect(y, free, swap(negative)), negative);
}

export function swap(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

function byActiveSet(y: v128, cosine: f64, scratch: usize): v128 {
  setPair(scratch, 0, f64x2(1, cosine));
  setPair(scratch, 1, f64x2(cosine, 1));
  setPair(scratch, 2, y);
  solveActiveSet(2, scratch, scratch + 32, scratch + 48, scratch + 64);
  return pairAt(scratch, 3);
}
