// Products of f64 matrices. A dense one is stored row by row, `k` cells to a row, with no padding.
import { f64At, pairAt, setF64, setPair, u32At } from './arrays';

/** As `combineRows`, for as many pairs of columns as T has bytes: a constant, so that the sums stay in registers. */
function combinePairs<T>(
  count: u32,
  indices: usize,
  weights: usize,
  step: u32,
  dense: usize,
  k: u32,
  out: usize,
): void {
  const zero = f64x2.splat(0);
  let s0 = zero,
    s1 = zero,
    s2 = zero,
    s3 = zero,
    s4 = zero,
    s5 = zero,
    s6 = zero,
    s7 = zero;
  for (let at: u32 = 0; at < count; at++) {
    const weight = v128.load64_splat(weights + ((at * step) << 3));
    const row = dense + (((indices ? u32At(indices, at) : at) * k) << 3);
    s0 = f64x2.add(s0, f64x2.mul(weight, v128.load(row)));
    if (sizeof<T>() > 1) s1 = f64x2.add(s1, f64x2.mul(weight, v128.load(row, 16)));
    if (sizeof<T>() > 2) {
      s2 = f64x2.add(s2, f64x2.mul(weight, v128.load(row, 32)));
      s3 = f64x2.add(s3, f64x2.mul(weight, v128.load(row, 48)));
    }
    if (sizeof<T>() > 4) {
      s4 = f64x2.add(s4, f64x2.mul(weight, v128.load(row, 64)));
      s5 = f64x2.add(s5, f64x2.mul(weight, v128.load(row, 80)));
      s6 = f64x2.add(s6, f64x2.mul(weight, v128.load(row, 96)));
      s7 = f64x2.add(s7, f64x2.mul(weight, v128.load(row, 112)));
    }
  }
  setPair(out, 0, s0);
  if (sizeof<T>() > 1) setPair(out, 1, s1);
  if (sizeof<T>() > 2) {
    setPair(out, 2, s2);
    setPair(out, 3, s3);
  }
  if (sizeof<T>() > 4) {
    setPair(out, 4, s4);
    setPair(out, 5, s5);
    setPair(out, 6, s6);
    setPair(out, 7, s7);
  }
}

/**
 * Writes a weighted sum of `count` rows of `dense` to `out`: the rows that `indices` lists or, without it, the first
 * ones. The weights lie `step` cells apart.
 */
export function combineRows(
  count: u32,
  indices: usize,
  weights: usize,
  step: u32,
  dense: usize,
  k: u32,
  out: usize,
): void {
  for (let done: u32 = 0; done < k;) {
    const left = k - done;
    // An odd last column is done as a pair with its neighbour, which gets the same sum again.
    const offset = (left === 1 && k > 1 ? done - 1 : done) << 3;
    if (left >= 16) combinePairs<u64>(count, indices, weights, step, dense + offset, k, out + offset);
    else if (left >= 8) combinePairs<u32>(count, indices, weights, step, dense + offset, k, out + offset);
    else if (left >= 4) combinePairs<u16>(count, indices, weights, step, dense + offset, k, out + offset);
    else if (k > 1) combinePairs<u8>(count, indices, weights, step, dense + offset, k, out + offset);
    else {
      let sum: f64 = 0;
      for (let at: u32 = 0; at < count; at++)
        sum += f64At(weights, at * step) * f64At(dense, indices ? u32At(indices, at) : at);
      setF64(out, 0, sum);
    }
    done += left >= 16 ? 16 : left >= 8 ? 8 : left >= 4 ? 4 : 2;
  }
}

export function dotRows(first: usize, second: usize, k: u32): f64 {
  let sums = f64x2.splat(0);
  for (let pair: u32 = 0; pair < k >> 1; pair++)
    sums = f64x2.add(sums, f64x2.mul(pairAt(first, pair), pairAt(second, pair)));
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return k & 1 ? sum + f64At(first, k - 1) * f64At(second, k - 1) : sum;
}

export function rowAt(dense: usize, row: u32, k: u32): usize {
  return dense + ((row * k) << 3);
}

/** out = sparse × dense, for the rows from `bounds[task]` up to `bounds[task + 1]`. */
export function sparseTimesDense(
  task: u32,
  bounds: usize,
  starts: usize,
  indices: usize,
  values: usize,
  dense: usize,
  k: u32,
  out: usize,
): void {
  for (let row = u32At(bounds, task), end = u32At(bounds, task + 1); row < end; row++) {
    const from = u32At(starts, row);
    combineRows(
      u32At(starts, row + 1) - from,
      indices + (from << 2),
      values + (from << 3),
      1,
      dense,
      k,
      rowAt(out, row, k),
    );
  }
}

/** The cells of left × rightᵀ at which a sparse matrix has entries. */
export function sampleProduct(
  task: u32,
  bounds: usize,
  starts: usize,
  indices: usize,
  left: usize,
  right: usize,
  k: u32,
  out: usize,
): void {
  for (let row = u32At(bounds, task), end = u32At(bounds, task + 1); row < end; row++) {
    for (let entry = u32At(starts, row), last = u32At(starts, row + 1); entry < last; entry++) {
      setF64(out, entry, dotRows(rowAt(left, row, k), rowAt(right, u32At(indices, entry), k), k));
    }
  }
}

/** out = left × right, where left has `inner` columns. A task is a block of rows. */
export function denseTimesDense(
  task: u32,
  block: u32,
  rows: u32,
  left: usize,
  inner: u32,
  right: usize,
  k: u32,
  out: usize,
): void {
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    combineRows(inner, 0, rowAt(left, row, inner), 1, right, k, rowAt(out, row, k));
  }
}

/** A block's part of leftᵀ × right, where left has `inner` columns. Each task has its own `inner` rows of `out`. */
export function crossBlock(
  task: u32,
  block: u32,
  rows: u32,
  left: usize,
  inner: u32,
  right: usize,
  k: u32,
  out: usize,
): void {
  const first = task * block;
  for (let column: u32 = 0; column < inner; column++) {
    const weights = rowAt(left, first, inner) + (column << 3);
    combineRows(
      min(block, rows - first),
      0,
      weights,
      inner,
      rowAt(right, first, k),
      k,
      rowAt(out, task * inner + column, k),
    );
  }
}
