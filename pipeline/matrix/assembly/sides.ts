// Kernels that part some rows in two. `sides` has a cell for each place in `rows`: 0, 1, or NO_SIDE.
// `sums` has a line of `columns` f64 values for each side, and `table` a pair of f32 roots for each column.
import { setF64, setU32, u32At } from './arrays';
import { addRows } from './groups';
import { cubesApart, fetchRow, firstLanes, rootWithout, ROWS_AHEAD, sumLanes, uniform } from './lanes';

export const NO_SIDE: u32 = 2;

/**
 * Brings one side's sum from how `sides` had it to how `choices` has it, and counts its rows. `scratch` has `count` + 2
 * cells for each side.
 */
export function moveSides(
  side: u32,
  count: u32,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  sides: usize,
  choices: usize,
  columns: u32,
  sums: usize,
  sizes: usize,
  scratch: usize,
): void {
  // Those that come are listed from the front, and those that leave from the back.
  const moves = scratch + ((side * (count + 2)) << 2);
  let coming: u32 = 0;
  let leaving = count + 1;
  let size: u32 = 0;
  for (let place: u32 = 0; place < count; place++) {
    const isHere = u32(u32At(choices, place) === side);
    const wasHere = u32(u32At(sides, place) === side);
    setU32(moves, coming, u32At(rows, place));
    setU32(moves, leaving, u32At(rows, place));
    coming += u32(isHere > wasHere);
    leaving -= u32(isHere < wasHere);
    size += isHere;
  }
  const sum = sums + ((side * columns) << 3);
  addRows(0, coming, moves, starts, indices, values, 1, sum);
  addRows(leaving + 1, count + 2, moves, starts, indices, values, -1, sum);
  setU32(sizes, side, size);
}

/** Fills the table from the sums L and R, and reports ΣL^1.5 and ΣR^1.5. `columns` is even. */
export function tabulateSides(_task: u32, columns: u32, sums: usize, table: usize, report: usize): void {
  const lineBytes = columns << 3;
  let totals = f64x2.splat(0);
  for (let at: u32 = 0; at < lineBytes;) {
    // Single precision is enough for a short run.
    let run = f32x4.splat(0);
    const end = min(lineBytes, at + 2048);
    do {
      const left = f32x4.demote_f64x2_zero(v128.load(sums + at));
      const right = f32x4.demote_f64x2_zero(v128.load(sums + lineBytes + at));
      const both = v128.shuffle<f32>(left, right, 0, 4, 1, 5);
      const roots = f32x4.sqrt(both);
      v128.store(table + at, roots);
      run = f32x4.add(run, f32x4.mul(both, roots));
    } while ((at += 16) < end);
    totals = f64x2.add(totals, f64x2.promote_low_f32x4(f32x4.add(run, v128.shuffle<f64>(run, run, 1, 0))));
  }
  v128.store(report, totals);
}

/** Reports ‖L‖², ‖R‖² and L·R. `columns` is even. */
export function measureSides(_task: u32, columns: u32, sums: usize, report: usize): void {
  const lineBytes = columns << 3;
  let lefts = f64x2.splat(0);
  let rights = lefts;
  let products = lefts;
  for (let at: u32 = 0; at < lineBytes; at += 16) {
    const left = v128.load(sums + at);
    const right = v128.load(sums + lineBytes + at);
    lefts = f64x2.add(lefts, f64x2.mul(left, left));
    rights = f64x2.add(rights, f64x2.mul(right, right));
    products = f64x2.add(products, f64x2.mul(left, right));
  }
  setF64(report, 0, f64x2.extract_lane(lefts, 0) + f64x2.extract_lane(lefts, 1));
  setF64(report, 1, f64x2.extract_lane(rights, 0) + f64x2.extract_lane(rights, 1));
  setF64(report, 2, f64x2.extract_lane(products, 0) + f64x2.extract_lane(products, 1));
}

/** Lists the `lefts` rows of side 0, and then the others. */
export function listSides(_task: u32, count: u32, rows: usize, sides: usize, lefts: u32, list: usize): void {
  for (let place: u32 = 0, left: u32 = 0; place < count; place++) {
    const isLeft = u32At(sides, place) === 0;
    setU32(list, select(left, lefts + place - left, isLeft), u32At(rows, place));
    left += u32(isLeft);
  }
}

/**
 * As `chooseLeaves` at temperature 0, for two leaves and a seeded share of the rows: each is scored for both sides,
 * as if it were in neither, and chooses the better. The other rows keep their sides.
 */
export function chooseSides(
  task: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  ids: usize,
  seed: u32,
  share: f32,
  table: usize,
  leftTotal: f32,
  rightTotal: f32,
  sides: usize,
  choices: usize,
): void {
  chooseSidesOf(
    u32At(bounds, task),
    u32At(bounds, task + 1),
    rows,
    starts,
    indices,
    values,
    ids,
    seed,
    share,
    table,
    leftTotal,
    rightTotal,
    sides,
    choices,
  );
}

/** The same for the rows from place `first` up to `end`. */
export function chooseSidesOf(
  first: u32,
  end: u32,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  ids: usize,
  seed: u32,
  share: f32,
  table: usize,
  leftTotal: f32,
  rightTotal: f32,
  sides: usize,
  choices: usize,
): void {
  while (first < end) {
    // A bit for each of the next few rows that is to choose.
    let choosers: u64 = 0;
    let next = first;
    for (; next < min(end, first + 64) && popcnt(choosers) < ROWS_AHEAD; next++) {
      setU32(choices, next, u32At(sides, next));
      choosers |= u64(uniform(seed, ids, u32At(rows, next)) < share) << (next - first);
    }
    for (let left = choosers; left; left &= left - 1)
      fetchRow(u32At(rows, first + u32(ctz(left))), starts, indices, values);
    for (; choosers; choosers &= choosers - 1) {
      const place = first + u32(ctz(choosers));
      const side = u32At(sides, place);
      const from = u32At(starts, u32At(rows, place));
      const to = u32At(starts, u32At(rows, place) + 1);
      let lead: f32;
      if (side === 0) lead = inline.always(leadOfRight(0, from, to, indices, values, table, leftTotal, rightTotal));
      else if (side === 1)
        lead = inline.always(leadOfRight(1, from, to, indices, values, table, leftTotal, rightTotal));
      else lead = inline.always(leadOfRight(NO_SIDE, from, to, indices, values, table, leftTotal, rightTotal));
      if (lead !== 0) setU32(choices, place, u32(lead > 0));
      else if (side === NO_SIDE && share >= 1) setU32(choices, place, u32(rightTotal > leftTotal));
    }
    first = next;
  }
}

/** Above zero if a row, taken out of its `side`, scores better on the right. It is compiled once for each `side`. */
function leadOfRight(
  side: u32,
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  table: usize,
  leftTotal: f32,
  rightTotal: f32,
): f32 {
  let leftDots = f32x4.splat(0);
  let rightDots = leftDots;
  let losses = leftDots;
  let entry = from;
  if (entry < to)
    do {
      const index = indices + (entry << 2);
      let x = v128.load(values + (entry << 2));
      let first = v128.load64_zero(table + (load<u32>(index) << 3));
      let second: v128;
      if (entry + 4 <= to) {
        first = v128.load64_lane(table + (load<u32>(index, 4) << 3), first, 1);
        second = v128.load64_zero(table + (load<u32>(index, 8) << 3));
        second = v128.load64_lane(table + (load<u32>(index, 12) << 3), second, 1);
      } else {
        // Lanes past the row's end repeat its last entry, with a value of zero.
        x = v128.and(x, firstLanes(to - entry));
        first = v128.load64_lane(table + (u32At(indices, min(entry + 1, to - 1)) << 3), first, 1);
        second = v128.load64_splat(table + (u32At(indices, to - 1) << 3));
      }
      let lefts = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
      let rights = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
      if (side !== NO_SIDE) {
        const root = side === 0 ? lefts : rights;
        const restRoot = inline.always(rootWithout(root, x));
        losses = f32x4.add(losses, inline.always(cubesApart(root, restRoot)));
        if (side === 0) lefts = restRoot;
        else rights = restRoot;
      }
      leftDots = f32x4.add(leftDots, f32x4.mul(x, lefts));
      rightDots = f32x4.add(rightDots, f32x4.mul(x, rights));
    } while ((entry += 4) < to);
  const left = sumLanes(leftDots);
  const right = sumLanes(rightDots);
  if (side === 0) leftTotal -= sumLanes(losses);
  if (side === 1) rightTotal -= sumLanes(losses);
  // A score is the dot over the cube root of the total, so the cubes compare without a root.
  return right * right * right * leftTotal - left * left * left * rightTotal;
}
