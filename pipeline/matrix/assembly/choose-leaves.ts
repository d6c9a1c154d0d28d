import { f32At, setF32, setU32, u32At } from './arrays';
import { JUST_BELOW_ONE, sumLanes, uniform } from './lanes';
import { rowTimesTable } from './table';

/**
 * Scores each document against every leaf and chooses one. With S a leaf's sum, `table` holds √S, `totals` holds
 * ΣS^1.5 and `scales` its power of −1/3; the score is x·√S times that scale. With `leaveOut`, a document's own leaf
 * is scored as if the document were not in it. At temperature 0 the best leaf is chosen; above it, one is drawn.
 * The temperature is in units of the best score's lead over the mean, so that it suits texts of any length.
 *
 * A document that stays, ahead of every other leaf by `clearLead` of those units, then sits out `rest` sweeps, which
 * `rests` counts down.
 */
export function chooseLeaves(
  task: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  ids: usize,
  count: u32,
  width: u32,
  table: usize,
  totals: usize,
  scales: usize,
  leaves: usize,
  leaveOut: bool,
  temperature: f32,
  seed: u32,
  clearLead: f32,
  rest: u32,
  rests: usize,
  scratch: usize,
  choices: usize,
  bestScores: usize,
): void {
  const scores = scratch + ((task * width) << 2);
  for (let place = u32At(bounds, task), end = u32At(bounds, task + 1); place < end; place++) {
    const row = u32At(rows, place);
    const from = u32At(starts, row);
    const to = u32At(starts, row + 1);
    const own = u32At(leaves, row);
    if (rest && u32At(rests, row)) {
      setU32(rests, row, u32At(rests, row) - 1);
      setU32(choices, row, own);
      continue;
    }
    rowTimesTable(from, to, indices, values, width, table, scores);
    for (let offset: u32 = 0; offset < width << 2; offset += 16) {
      v128.store(scores + offset, f32x4.mul(v128.load(scores + offset), v128.load(scales + offset)));
    }
    if (leaveOut) {
      setF32(scores, own, scoreWithout(from, to, indices, values, width, table + (own << 2), f32At(totals, own)));
    }

    const best = largest(scores, width);
    const unit = best - sumOf(scores, width) / f32(count);
    const isClear = rest > 0 && f32At(scores, own) === best && countAbove(scores, width, best - clearLead * unit) === 1;
    const heat = temperature * unit;
    let choice = own;
    if (heat > 0) choice = draw(scores, width, best, heat, uniform(seed, ids, row));
    else if (f32At(scores, own) < best) choice = indexOf(scores, best);
    if (isClear && choice === own) setU32(rests, row, rest);
    setU32(choices, row, choice);
    setF32(bestScores, row, best);
  }
}

/** A document's score for the leaf whose roots are in `column`, once it is taken out of that leaf. */
export function scoreWithout(
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  width: u32,
  column: usize,
  total: f32,
): f32 {
  const zero = f32x4.splat(0);
  let dots = zero;
  let losses = zero;
  for (let entry = from; entry < to; entry += 4) {
    // Lanes past the row's end repeat its last entry, and are then zeroed.
    const inRow = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(to - entry));
    let root = v128.load32_zero(column + ((u32At(indices, entry) * width) << 2));
    root = v128.load32_lane(column + ((u32At(indices, min(entry + 1, to - 1)) * width) << 2), root, 1);
    root = v128.load32_lane(column + ((u32At(indices, min(entry + 2, to - 1)) * width) << 2), root, 2);
    root = v128.load32_lane(column + ((u32At(indices, min(entry + 3, to - 1)) * width) << 2), root, 3);
    root = v128.and(root, inRow);
    const x = v128.and(v128.load(values + (entry << 2)), inRow);
    const sum = f32x4.mul(root, root);
    const rest = f32x4.pmax(zero, f32x4.sub(f32x4.mul(sum, f32x4.splat(JUST_BELOW_ONE)), x));
    const restRoot = f32x4.sqrt(rest);
    dots = f32x4.add(dots, f32x4.mul(x, restRoot));
    losses = f32x4.add(losses, f32x4.sub(f32x4.mul(sum, root), f32x4.mul(rest, restRoot)));
  }
  // Any other document in the leaf would add at least 1 to its total.
  const restTotal = total - sumLanes(losses);
  return restTotal > 0.5 ? sumLanes(dots) / Mathf.cbrt(restTotal) : 0;
}

/** Draws a leaf with odds (1 − gap / 16·heat)^16 ≈ exp(−gap / heat), where gap = best − score. */
export function draw(scores: usize, width: u32, best: f32, heat: f32, chance: f32): u32 {
  const slope = f32x4.splat(1 / (16 * heat));
  let totals = f32x4.splat(0);
  for (let offset: u32 = 0; offset < width << 2; offset += 16) {
    const gap = f32x4.sub(f32x4.splat(best), v128.load(scores + offset));
    let odds = f32x4.sub(f32x4.splat(1), f32x4.mul(gap, slope));
    // Leaves that are hopeless, or share nothing with the document, or only pad the table, get no chance at all.
    odds = v128.and(odds, v128.and(f32x4.gt(odds, f32x4.splat(0.25)), f32x4.lt(gap, f32x4.splat(best))));
    odds = f32x4.mul(odds, odds);
    odds = f32x4.mul(odds, odds);
    odds = f32x4.mul(odds, odds);
    odds = f32x4.mul(odds, odds);
    v128.store(scores + offset, odds);
    totals = f32x4.add(totals, odds);
  }
  let left = chance * sumLanes(totals);
  for (let leaf: u32 = 0; leaf < width; leaf++) {
    left -= f32At(scores, leaf);
    if (left < 0) return leaf;
  }
  return indexOf(scores, 1);
}

export function largest(scores: usize, width: u32): f32 {
  let most = v128.load(scores);
  for (let offset: u32 = 16; offset < width << 2; offset += 16) most = f32x4.pmax(most, v128.load(scores + offset));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2)), 0);
}

function countAbove(scores: usize, width: u32, bar: f32): u32 {
  let count: u32 = 0;
  for (let offset: u32 = 0; offset < width << 2; offset += 16) {
    count += popcnt(i32x4.bitmask(f32x4.gt(v128.load(scores + offset), f32x4.splat(bar))));
  }
  return count;
}

export function sumOf(scores: usize, width: u32): f32 {
  let sums = v128.load(scores);
  for (let offset: u32 = 16; offset < width << 2; offset += 16) sums = f32x4.add(sums, v128.load(scores + offset));
  return sumLanes(sums);
}

/** The first place of a value that is known to be there. */
export function indexOf(scores: usize, value: f32): u32 {
  let leaf: u32 = 0;
  while (f32At(scores, leaf) < value) leaf++;
  return leaf;
}
