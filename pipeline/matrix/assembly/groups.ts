// In these kernels a task is a group of rows, and has its own line of `sums`, one f64 per column.
import { u32At, widenedAt } from './arrays';

/**
 * Adding this and taking it away rounds a value to a multiple of 2⁻³⁰. Sums of such values are exact up to 2²³, so
 * they do not depend on the order of the rows, and a row that is taken out leaves no trace.
 */
const GRID_SHIFT: f64 = 4194304;

/** Adds a group's rows to its sum or, with a `sign` of −1, takes them out. */
export function sumGroups(
  group: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  sign: f64,
  columns: u32,
  sums: usize,
): void {
  const sum = sums + ((group * columns) << 3);
  for (let place = u32At(bounds, group), end = u32At(bounds, group + 1); place < end; place++) {
    addRow(u32At(rows, place), starts, indices, values, sign, sum);
  }
}

export function addRow(row: u32, starts: usize, indices: usize, values: usize, sign: f64, sum: usize): void {
  const shift = f64x2.splat(GRID_SHIFT);
  const signs = f64x2.splat(sign);
  for (let entry = u32At(starts, row), last = u32At(starts, row + 1); entry < last; entry++) {
    const cell = sum + (u32At(indices, entry) << 3);
    const rounded = f64x2.sub(f64x2.add(widenedAt(values, entry), shift), shift);
    store<f64>(cell, load<f64>(cell) + f64x2.extract_lane(f64x2.mul(signs, rounded), 0));
  }
}

/** Each row's dot product with its group's sum, at the row's place in `rows`. */
export function dotGroups(
  group: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  columns: u32,
  sums: usize,
  dots: usize,
): void {
  const sum = sums + ((group * columns) << 3);
  for (let place = u32At(bounds, group), end = u32At(bounds, group + 1); place < end; place++) {
    const row = u32At(rows, place);
    let dot: f64 = 0;
    for (let entry = u32At(starts, row), last = u32At(starts, row + 1); entry < last; entry++) {
      dot += load<f64>(sum + (u32At(indices, entry) << 3)) * f64x2.extract_lane(widenedAt(values, entry), 0);
    }
    store<f64>(dots + (place << 3), dot);
  }
}
