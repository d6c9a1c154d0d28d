import { f32At, setF32, setU32, u32At } from './arrays';
import { rowTimesCoarseTable } from './coarse-table';
import { sumLanes, uniform } from './lanes';
import { scoreWithout } from './leave-out';
import { rowTimesTable } from './table';

/**
 * Scores each document against every leaf and chooses one. With S a leaf's sum, `table` holds √S, `totals` holds
 * ΣS^1.5 and `scales` its power of −1/3; the score is x·√S times that scale. With `leaveOut`, a document's own leaf
 * is scored as if the document were not in it. At temperature 0 the best leaf is chosen; above it, one is drawn.
 * The temperature is in units of the best score's lead over the mean, so that it suits texts of any length.
 *
 * A document that stays, ahead of every other leaf by `clearLead` of those units, then sits out `rest` sweeps, which
 * `rests` counts down. With `steps`, the table is coarse.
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
  steps: usize,
  grain: f32,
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
    if (steps) rowTimesCoarseTable(from, to, indices, values, grain, width, table, steps, scores);
    else rowTimesTable(from, to, indices, values, width, table, scores);
    for (let offset: u32 = 0; offset < width << 2; offset += 16) {
      v128.store(scores + offset, f32x4.mul(v128.load(scores + offset), v128.load(scales + offset)));
    }
    if (leaveOut) {
      setF32(scores, own, scoreWithout(from, to, indices, values, width, table, steps, totals, scales, own));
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
  for (let first: u32 = 0; first < width; first += 4) {
    const four = sumLanes(v128.load(scores + (first << 2)));
    if (left >= four) {
      left -= four;
      continue;
    }
    for (let leaf = first; leaf < first + 4; leaf++) {
      left -= f32At(scores, leaf);
      if (left < 0) return leaf;
    }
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
