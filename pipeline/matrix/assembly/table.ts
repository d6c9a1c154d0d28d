// A table has a line of `width` f32 values for each term. The width is a multiple of 16, which is one cache line.
import { f32At, u32At } from './arrays';

/** Writes the product of one sparse row and a table to `product`, 16 columns at a time. */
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
      c = f32x4.add(c, f32x4.mul(value, v128.load(cells, 32)));
      d = f32x4.add(d, f32x4.mul(value, v128.load(cells, 48)));
    }
    v128.store(product + offset, a);
    v128.store(product + offset, b, 16);
    v128.store(product + offset, c, 32);
    v128.store(product + offset, d, 48);
  }
}

/**
 * Turns `width` lines of sums into a table of their square roots, or of their powers of 3/4. Each task takes a run of
 * terms, and writes its share of every column's Σ sum^1.5 to its own line of `totals`.
 */
export function tabulatePowers(
  task: u32,
  termsPerTask: u32,
  terms: u32,
  sums: usize,
  width: u32,
  threeQuarters: bool,
  table: usize,
  totals: usize,
): void {
  const end = min(terms, (task + 1) * termsPerTask);
  const lineBytes = terms << 3;
  for (let column: u32 = 0; column < width; column += 4) {
    let total = f32x4.splat(0);
    for (let term = task * termsPerTask; term < end; term++) {
      const cell = sums + column * lineBytes + (term << 3);
      const low = f32x4.demote_f64x2_zero(f64x2(load<f64>(cell), load<f64>(cell + lineBytes)));
      const high = f32x4.demote_f64x2_zero(f64x2(load<f64>(cell + 2 * lineBytes), load<f64>(cell + 3 * lineBytes)));
      const sum = v128.shuffle<f64>(low, high, 0, 2);
      const root = f32x4.sqrt(sum);
      const cube = f32x4.mul(sum, root);
      total = f32x4.add(total, cube);
      v128.store(table + ((term * width + column) << 2), threeQuarters ? f32x4.sqrt(cube) : root);
    }
    v128.store(totals + ((task * width + column) << 2), total);
  }
}

/** The lower triangle of TᵀT, added to `gram`. Each task takes 16 of its rows, the longest first. */
export function gramOfTable(task: u32, terms: u32, width: u32, table: usize, gram: usize): void {
  const first = width - 16 * (task + 1);
  for (let term: u32 = 0; term < terms; term++) {
    const line = table + ((term * width) << 2);
    for (let row = first; row < first + 16; row++) {
      const value = f32At(line, row);
      if (!value) continue;
      const factor = f32x4.splat(value);
      const cells = gram + ((row * width) << 2);
      for (let offset: u32 = 0; offset <= row << 2; offset += 16) {
        v128.store(cells + offset, f32x4.add(v128.load(cells + offset), f32x4.mul(factor, v128.load(line + offset))));
      }
    }
  }
}
