import { f64At, setF64, setU32, u32At } from './arrays';

/** As in ../nearest-rows.ts. */
const TILE: u32 = 8;

function plusSquaredGap(sum: v128, own: v128, others: v128): v128 {
  const gap = f64x2.sub(own, others);
  return f64x2.add(sum, f64x2.mul(gap, gap));
}

/** Puts `other` in its place in a sorted list of `count`, if it earns one. The earlier of equals stays ahead. */
function offer(other: u32, distance: f64, count: u32, neighbours: usize, distances: usize): void {
  let place = count - 1;
  if (!(distance < f64At(distances, place))) return;
  for (; place > 0 && f64At(distances, place - 1) > distance; place--) {
    setF64(distances, place, f64At(distances, place - 1));
    setU32(neighbours, place, u32At(neighbours, place - 1));
  }
  setF64(distances, place, distance);
  setU32(neighbours, place, other);
}

/**
 * For each of a task's rows of a dense matrix, the `count` other rows at the least squared distance, nearest first.
 * `tiles` is the same matrix, eight rows at a time and column by column, filled up with infinity. `distances` start
 * at infinity.
 */
export function findNearestRows(
  task: u32,
  first: u32,
  block: u32,
  rows: u32,
  k: u32,
  cells: usize,
  tiles: usize,
  count: u32,
  neighbours: usize,
  distances: usize,
): void {
  const start = first + task * block;
  const end = min(rows, start + block);
  // The tile stays in the cache while the task's rows pass by it.
  for (let other: u32 = 0; other < rows; other += TILE) {
    for (let row = start; row < end; row++) {
      const zero = f64x2.splat(0);
      let s0 = zero,
        s1 = zero,
        s2 = zero,
        s3 = zero;
      let tile = tiles + ((other * k) << 3);
      for (let at = cells + ((row * k) << 3), stop = at + (k << 3); at < stop; at += 8, tile += TILE << 3) {
        const own = v128.load64_splat(at);
        s0 = plusSquaredGap(s0, own, v128.load(tile));
        s1 = plusSquaredGap(s1, own, v128.load(tile, 16));
        s2 = plusSquaredGap(s2, own, v128.load(tile, 32));
        s3 = plusSquaredGap(s3, own, v128.load(tile, 48));
      }
      const listed = neighbours + ((row * count) << 2);
      const gaps = distances + ((row * count) << 3);
      const least = f64x2.pmin(f64x2.pmin(s0, s1), f64x2.pmin(s2, s3));
      if (!v128.any_true(f64x2.lt(least, f64x2.splat(f64At(gaps, count - 1))))) continue;
      for (let lane: u32 = 0; lane < TILE; lane++) {
        const pair = lane < 2 ? s0 : lane < 4 ? s1 : lane < 6 ? s2 : s3;
        const distance = lane & 1 ? f64x2.extract_lane(pair, 1) : f64x2.extract_lane(pair, 0);
        if (other + lane !== row) offer(other + lane, distance, count, listed, gaps);
      }
    }
  }
}
