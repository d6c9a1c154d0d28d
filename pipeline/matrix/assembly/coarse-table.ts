// A coarse table has cells of 16 bits, each a number of its column's `steps`. It takes half the cache, and one
// instruction multiplies eight of its cells.

/** Adding this to a small f32 leaves the nearest whole number in the low bits. */
const WHOLE_SHIFT: f32 = 8388608;

/** Rounds four numbers of steps down, so that taking a document out of a sum that it alone made leaves nothing. */
export function storeCoarse(cells: usize, steps: v128): void {
  const shifted = f32x4.add(f32x4.floor(steps), f32x4.splat(WHOLE_SHIFT));
  const whole = i32x4.shr_u(i32x4.shl(shifted, 16), 16);
  v128.store64_lane(cells, i16x8.narrow_i32x4_s(whole, whole), 0);
}

/**
 * As `rowTimesTable`. The row's values are rounded to multiples of `grain`, a power of two that must keep them within
 * 15 bits, and their products with the table within 31.
 */
export function rowTimesCoarseTable(
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  grain: f32,
  width: u32,
  table: usize,
  steps: usize,
  product: usize,
): void {
  if (from === to) return memory.fill(product, 0, width << 2);
  const shift = f32x4.splat(WHOLE_SHIFT * grain);
  const lineBytes = width << 1;
  for (let offset: u32 = 0; offset < lineBytes; offset += 32) {
    const stripe = table + offset;
    const out = product + 2 * offset;
    const left = lineBytes - offset;
    // Each of these is compiled to a loop of its own, with no test of the number in it.
    if (left === 16) inline.always(rowTimesStripe(1, from, to, indices, values, shift, lineBytes, stripe, out));
    else if (left !== 48) inline.always(rowTimesStripe(2, from, to, indices, values, shift, lineBytes, stripe, out));
    else {
      inline.always(rowTimesStripe(3, from, to, indices, values, shift, lineBytes, stripe, out));
      break;
    }
  }
  for (let offset: u32 = 0; offset < width << 2; offset += 16) {
    const units = f32x4.mul(v128.load(steps + offset), f32x4.splat(grain));
    v128.store(product + offset, f32x4.mul(f32x4.convert_i32x4_s(v128.load(product + offset)), units));
  }
}

/** The whole-number products with some `vectors` of eight columns, two entries at a time. */
function rowTimesStripe(
  vectors: u32,
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  shift: v128,
  lineBytes: u32,
  stripe: usize,
  product: usize,
): void {
  let a = i32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  // In a row of odd length, the first entry is paired with a zero.
  const isOdd = (to - from) & 1;
  const end = indices + (to << 2);
  const toValue = values - indices;
  let index = indices + (from << 2);
  let pair = v128.and(v128.load64_splat(index + toValue), i64x2.splat(u64.MAX_VALUE >> (isOdd << 5)));
  let first = stripe + load<u32>(index) * lineBytes;
  index += 8 - (isOdd << 2);
  let second = stripe + load<u32>(index - 4) * lineBytes;
  while (true) {
    const shifted = f32x4.add(pair, shift);
    const x = v128.shuffle<i16>(shifted, shifted, 0, 2, 0, 2, 4, 6, 4, 6);
    let ones = v128.load(first);
    let others = v128.load(second);
    a = i32x4.add(a, lowProducts(x, ones, others));
    b = i32x4.add(b, highProducts(x, ones, others));
    if (vectors > 1) {
      ones = v128.load(first, 16);
      others = v128.load(second, 16);
      c = i32x4.add(c, lowProducts(x, ones, others));
      d = i32x4.add(d, highProducts(x, ones, others));
    }
    if (vectors > 2) {
      ones = v128.load(first, 32);
      others = v128.load(second, 32);
      e = i32x4.add(e, lowProducts(x, ones, others));
      f = i32x4.add(f, highProducts(x, ones, others));
    }
    if (index >= end) break;
    pair = v128.load64_splat(index + toValue);
    first = stripe + load<u32>(index) * lineBytes;
    second = stripe + load<u32>(index, 4) * lineBytes;
    index += 8;
  }
  v128.store(product, a);
  v128.store(product, b, 16);
  if (vectors < 2) return;
  v128.store(product, c, 32);
  v128.store(product, d, 48);
  if (vectors < 3) return;
  v128.store(product, e, 64);
  v128.store(product, f, 80);
}

function lowProducts(x: v128, ones: v128, others: v128): v128 {
  return i32x4.dot_i16x8_s(x, v128.shuffle<i16>(ones, others, 0, 8, 1, 9, 2, 10, 3, 11));
}

function highProducts(x: v128, ones: v128, others: v128): v128 {
  return i32x4.dot_i16x8_s(x, v128.shuffle<i16>(ones, others, 4, 12, 5, 13, 6, 14, 7, 15));
}
