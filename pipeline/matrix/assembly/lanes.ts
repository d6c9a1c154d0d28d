// Small parts that the kernels which choose leaves and sides have in common.
import { u32At } from './arrays';

/** Squaring a rounded root can overshoot the sum, and a term that only this document has must come to nothing. */
const JUST_BELOW_ONE: f32 = 0.9999995;

/**
 * A number from 0 up to 1 that depends on the seed and the document alone (MurmurHash3's finaliser). In a part of a
 * matrix, `ids` holds each row's number in the whole.
 */
export function uniform(seed: u32, ids: usize, row: u32): f32 {
  let hash = seed + (ids ? u32At(ids, row) : row) * 0x9e3779b9;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return f32((hash ^ (hash >> 16)) >> 8) / 16777216;
}

/** All ones in the first `count` lanes. */
export function firstLanes(count: u32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
}

/** √(S − x), given √S. */
export function rootWithout(root: v128, x: v128): v128 {
  const rest = f32x4.sub(f32x4.mul(f32x4.mul(root, root), f32x4.splat(JUST_BELOW_ONE)), x);
  return f32x4.sqrt(i32x4.max_s(rest, i32x4.splat(0)));
}

/** a³ − b³ */
export function cubesApart(a: v128, b: v128): v128 {
  return f32x4.sub(f32x4.mul(f32x4.mul(a, a), a), f32x4.mul(f32x4.mul(b, b), b));
}

export function sumLanes(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Rows that lie apart come from memory much sooner when this many are asked for at once. */
export const ROWS_AHEAD: u32 = 8;

/** Brings a row into the cache. WebAssembly cannot prefetch, so it reads a cell of each line. */
export function fetchRow(row: u32, starts: usize, indices: usize, values: usize): void {
  for (let at = (u32At(starts, row) << 2) & ~63, end = u32At(starts, row + 1) << 2; at < end; at += 64) {
    load<u32>(indices + at);
    load<u32>(values + at);
  }
}
