// In these kernels a task is a group of rows, and has its own line of `sums`, one f64 per column.
import { f64At, setF32, setF64, u32At, widenedAt } from './arrays';
import { fetchRow, ROWS_AHEAD } from './lanes';

/**
 * Adding this and taking it away rounds a value to a multiple of 2⁻³⁰. Sums of such values are exact up to 2²³, so
 * they do not depend on the order of the rows, and a row that is taken out leaves no trace.
 */
const GRID_SHIFT: f64 = 4194304;

/** Zeroes a line. A new page that is read before it is written costs the system twice. */
export function clearSums(group: u32, columns: u32, sums: usize): void {
  memory.fill(sums + ((group * columns) << 3), 0, columns << 3);
}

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
  addRows(u32At(bounds, group), u32At(bounds, group + 1), rows, starts, indices, values, sign, sum);
}

/** Adds the rows from place `first` up to `end` of a list to a sum, or takes them out. */
export function addRows(
  first: u32,
  end: u32,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  sign: f64,
  sum: usize,
): void {
  for (let place = first; place < end; place++) {
    if ((place - first) % ROWS_AHEAD === 0) {
      for (let ahead = place; ahead < min(end, place + ROWS_AHEAD); ahead++)
        fetchRow(u32At(rows, ahead), starts, indices, values);
    }
    addRow(u32At(rows, place), starts, indices, values, sign, sum);
  }
}

function addRow(row: u32, starts: usize, indices: usize, values: usize, sign: f64, sum: usize): void {
  const signs = f64x2.splat(sign);
  const shift = f64x2.splat(sign * GRID_SHIFT);
  let entry = u32At(starts, row);
  const end = u32At(starts, row + 1);
  if (entry + 4 <= end) {
    do {
      const index = indices + (entry << 2);
      const value = values + (entry << 2);
      const low = onGrid(f64x2.promote_low_f32x4(v128.load64_zero(value)), signs, shift);
      const high = onGrid(f64x2.promote_low_f32x4(v128.load64_zero(value, 8)), signs, shift);
      addToCell(sum, load<u32>(index), f64x2.extract_lane(low, 0));
      addToCell(sum, load<u32>(index, 4), f64x2.extract_lane(low, 1));
      addToCell(sum, load<u32>(index, 8), f64x2.extract_lane(high, 0));
      addToCell(sum, load<u32>(index, 12), f64x2.extract_lane(high, 1));
    } while ((entry += 4) + 4 <= end);
  }
  for (; entry < end; entry++) {
    addToCell(sum, u32At(indices, entry), f64x2.extract_lane(onGrid(widenedAt(values, entry), signs, shift), 0));
  }
}

function onGrid(pair: v128, signs: v128, shift: v128): v128 {
  return f64x2.sub(f64x2.add(f64x2.mul(pair, signs), shift), shift);
}

function addToCell(sum: usize, column: u32, value: f64): void {
  setF64(sum, column, f64At(sum, column) + value);
}

/**
 * For rows of unit length: each one's cosine to the sum of its group, and to the sum of the others in it. `sums` and
 * `dots`, which has a cell for each place in `rows`, are scratch.
 */
export function measureGroups(
  group: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  columns: u32,
  sums: usize,
  dots: usize,
  toWhole: usize,
  toOthers: usize,
): void {
  const sum = sums + ((group * columns) << 3);
  const first = u32At(bounds, group);
  const end = u32At(bounds, group + 1);
  clearSums(group, columns, sums);
  addRows(first, end, rows, starts, indices, values, 1, sum);
  let square: f64 = 0;
  for (let place = first; place < end; place++) {
    const dot = rowTimesSum(u32At(rows, place), starts, indices, values, sum);
    setF64(dots, place, dot);
    square += dot;
  }
  for (let place = first; place < end; place++) {
    const dot = f64At(dots, place);
    setF32(toWhole, u32At(rows, place), f32(dot / sqrt(square)));
    if (end - first > 1) setF32(toOthers, u32At(rows, place), f32(max(0, dot - 1) / sqrt(square - 2 * dot + 1)));
  }
}

function rowTimesSum(row: u32, starts: usize, indices: usize, values: usize, sum: usize): f64 {
  let dots = f64x2.splat(0);
  let entry = u32At(starts, row);
  const end = u32At(starts, row + 1);
  for (; entry + 1 < end; entry += 2) {
    const index = indices + (entry << 2);
    const cells = f64x2(f64At(sum, load<u32>(index)), f64At(sum, load<u32>(index, 4)));
    dots = f64x2.add(dots, f64x2.mul(cells, f64x2.promote_low_f32x4(v128.load64_zero(values + (entry << 2)))));
  }
  const last = entry < end ? f64At(sum, u32At(indices, entry)) * f64x2.extract_lane(widenedAt(values, entry), 0) : 0;
  return f64x2.extract_lane(dots, 0) + f64x2.extract_lane(dots, 1) + last;
}
