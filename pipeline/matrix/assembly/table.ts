// A table has a line of `width` f32 values for each term. The width is a multiple of 8.
import { storeCoarse } from './coarse-table';
import { u32At } from './arrays';

/** Writes the product of one sparse row and a table to `product`, up to 16 columns at a time. */
export function rowTimesTable(
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  width: u32,
  table: usize,
  product: usize,
): void {
  const lineBytes = width << 2;
  for (let offset: u32 = 0; offset < lineBytes; offset += 64) {
    const isWhole = offset + 64 <= lineBytes;
    const columns = table + offset;
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = from; entry < to; entry++) {
      const value = v128.load32_splat(values + (entry << 2));
      const cells = columns + u32At(indices, entry) * lineBytes;
      a = f32x4.add(a, f32x4.mul(value, v128.load(cells)));
      b = f32x4.add(b, f32x4.mul(value, v128.load(cells, 16)));
      if (!isWhole) continue;
      c = f32x4.add(c, f32x4.mul(value, v128.load(cells, 32)));
      d = f32x4.add(d, f32x4.mul(value, v128.load(cells, 48)));
    }
    v128.store(product + offset, a);
    v128.store(product + offset, b, 16);
    if (!isWhole) return;
    v128.store(product + offset, c, 32);
    v128.store(product + offset, d, 48);
  }
}

/**
 * Turns `width` lines of sums into a table of their square roots, or of their powers of 3/4. With `steps`, it is a
 * coarse table of roots. Each task takes a run of terms, and writes its share of every column's Σ sum^1.5 to its own
 * line of `totals`.
 */
export function tabulatePowers(
  task: u32,
  termsPerTask: u32,
  terms: u32,
  sums: usize,
  width: u32,
  threeQuarters: bool,
  steps: usize,
  table: usize,
  totals: usize,
): void {
  const first = task * termsPerTask;
  const count = i32(min(terms - first, termsPerTask));
  const sumBytes = terms << 3;
  const cellBytes: u32 = steps ? 2 : 4;
  const lineBytes = width * cellBytes;
  for (let column: u32 = 0; column < width; column += 4) {
    const perStep = f32x4.div(f32x4.splat(1), steps ? v128.load(steps + (column << 2)) : f32x4.splat(1));
    let total = f32x4.splat(0);
    let cell = sums + column * sumBytes + (first << 3);
    let out = table + first * lineBytes + column * cellBytes;
    for (let left = count; left > 0; left -= 2, cell += 16, out += 2 * lineBytes) {
      // Two terms at a time. After an odd last one, the second is read from the next line and dropped.
      const low = v128.shuffle<f32>(narrowedAt(cell), narrowedAt(cell + sumBytes), 0, 4, 1, 5);
      const high = v128.shuffle<f32>(narrowedAt(cell + 2 * sumBytes), narrowedAt(cell + 3 * sumBytes), 0, 4, 1, 5);
      const even = v128.shuffle<f64>(low, high, 0, 2);
      total = f32x4.add(total, inline.always(storePower(even, threeQuarters, steps, perStep, out)));
      if (left === 1) break;
      const odd = v128.shuffle<f64>(low, high, 1, 3);
      total = f32x4.add(total, inline.always(storePower(odd, threeQuarters, steps, perStep, out + lineBytes)));
    }
    v128.store(totals + ((task * width + column) << 2), total);
  }
}

function narrowedAt(pair: usize): v128 {
  return f32x4.demote_f64x2_zero(v128.load(pair));
}

/** Gives sum^1.5. */
function storePower(sum: v128, threeQuarters: bool, steps: usize, perStep: v128, out: usize): v128 {
  const root = f32x4.sqrt(sum);
  const cube = f32x4.mul(sum, root);
  if (steps) storeCoarse(out, f32x4.mul(root, perStep));
  else v128.store(out, threeQuarters ? f32x4.sqrt(cube) : root);
  return cube;
}

/** The lower triangle of TᵀT, added to `gram`. Task t takes every `tasks`th band of four rows, from band t. */
export function gramOfTable(task: u32, tasks: u32, terms: u32, width: u32, table: usize, gram: usize): void {
  const lineBytes = width << 2;
  for (let term: u32 = 0; term < terms; term++) {
    const line = table + term * lineBytes;
    for (let band = task << 2; band < width; band += tasks << 2) {
      // Most cells are zero, so the others are picked out four at a time.
      let filled = i32x4.bitmask(f32x4.gt(v128.load(line + (band << 2)), f32x4.splat(0)));
      for (; filled; filled &= filled - 1) {
        const row = band + ctz(filled);
        const factor = v128.load32_splat(line + (row << 2));
        const cells = gram + row * lineBytes;
        for (let offset: u32 = 0; offset <= band << 2; offset += 16) {
          v128.store(cells + offset, f32x4.add(v128.load(cells + offset), f32x4.mul(factor, v128.load(line + offset))));
        }
      }
    }
  }
}
