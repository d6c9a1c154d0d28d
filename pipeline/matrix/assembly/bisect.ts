// Whole starts of splits, side by side. Each is made by one thread, so its sums never leave that thread's cache.
import { f64At, setF64, setU32, u32At } from './arrays';
import { splitSample } from './rough-rank2';
import { sampleRows } from './rows';
import { chooseSidesOf, listSides, measureSides, moveSides, NO_SIDE, tabulateSides } from './sides';

/** The f64 cells of an order, as ../../algorithms/tree/start.ts writes and reads them. */
enum Order {
  /** Where its rows are in `rows`, and how many. */
  Place,
  Count,
  Seed,
  SampleSeed,
  /** The sample's share of the rows, and the entries that it has room for. */
  Share,
  Most,
  /** Results: the rows on the left, which stays 0 if there is no split, then ‖L‖², ‖R‖² and L·R. */
  Lefts,
  Squares,
}
const ORDER_BYTES: u32 = 80;

/** A function that is called often is the sooner optimised. */
const ROWS_AT_ONCE: u32 = 256;

/**
 * Does what `startInSteps` does step by step, for one order after another until none is left. An order's rows are
 * replaced by its left part and then its right. Each task has `scratchBytes` of its own; `next` must hold a zero.
 */
export function bisectRows(
  task: u32,
  count: u32,
  orders: usize,
  next: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  rowScales: usize,
  ids: usize,
  columns: u32,
  maxIterations: u32,
  settledShare: f64,
  lastShare: f64,
  scratchBytes: u32,
  scratch: usize,
): void {
  for (let taken = atomic.add<u32>(next, 1); taken < count; taken = atomic.add<u32>(next, 1)) {
    const order = orders + taken * ORDER_BYTES;
    const list = rows + (wholeAt(order, Order.Place) << 2);
    const choices = scratch + task * scratchBytes;
    const room = after(choices, wholeAt(order, Order.Count) << 2);
    startFromSample(
      order,
      list,
      starts,
      indices,
      values,
      rowScales,
      ids,
      columns,
      maxIterations,
      settledShare,
      choices,
      room,
    );
    if (!hasBothSides(wholeAt(order, Order.Count), choices)) continue;
    sweepAll(order, list, starts, indices, values, ids, (columns + 1) & ~1, lastShare, choices, room);
  }
}

function startFromSample(
  order: usize,
  list: usize,
  starts: usize,
  indices: usize,
  values: usize,
  rowScales: usize,
  ids: usize,
  columns: u32,
  maxIterations: u32,
  settledShare: f64,
  choices: usize,
  room: usize,
): void {
  const count = wholeAt(order, Order.Count);
  const most = wholeAt(order, Order.Most);
  const sizes = room;
  const places = after(sizes, 8);
  const newStarts = after(places, count << 2);
  const newIndices = after(newStarts, (count + 1) << 2);
  const newValues = after(newIndices, most << 2);
  const numbers = after(newValues, most << 2);
  sampleRows(
    0,
    count,
    list,
    starts,
    indices,
    values,
    rowScales,
    ids,
    wholeAt(order, Order.SampleSeed),
    f32(f64At(order, Order.Share)),
    most,
    columns,
    numbers,
    places,
    newStarts,
    newIndices,
    newValues,
    sizes,
  );

  const taken = u32At(sizes, 0);
  const used = u32At(sizes, 1);
  const w = numbers;
  const products = after(w, used << 4);
  const h = after(products, used << 4);
  const gram = after(h, taken << 4);
  clearSides(count, choices);
  splitSample(
    0,
    taken,
    used,
    newStarts,
    newIndices,
    newValues,
    wholeAt(order, Order.Seed),
    maxIterations,
    f32(settledShare * taken),
    w,
    products,
    h,
    gram,
    places,
    choices,
  );
}

function sweepAll(
  order: usize,
  list: usize,
  starts: usize,
  indices: usize,
  values: usize,
  ids: usize,
  columns: u32,
  lastShare: f64,
  choices: usize,
  room: usize,
): void {
  const count = wholeAt(order, Order.Count);
  const seed = wholeAt(order, Order.SampleSeed);
  const sizes = room;
  const totals = after(sizes, 8);
  const sides = after(totals, 16);
  const moves = after(sides, count << 2);
  const sums = after(moves, (count + 2) << 3);
  const table = after(sums, columns << 4);
  memory.fill(sums, 0, columns << 4);
  clearSides(count, sides);
  for (let share = f64At(order, Order.Share), isLast = false; ;) {
    if (hasBothSides(count, choices)) {
      for (let side: u32 = 0; side < 2; side++)
        moveSides(side, count, list, starts, indices, values, sides, choices, columns, sums, sizes, moves);
      memory.copy(sides, choices, count << 2);
    }
    if (isLast) break;
    share *= 2;
    isLast = share >= lastShare;
    tabulateSides(0, columns, sums, table, totals);
    for (let first: u32 = 0; first < count; first += ROWS_AT_ONCE) {
      chooseSidesOf(
        first,
        min(count, first + ROWS_AT_ONCE),
        list,
        starts,
        indices,
        values,
        ids,
        seed,
        isLast ? 1 : f32(share),
        table,
        f32(f64At(totals, 0)),
        f32(f64At(totals, 1)),
        sides,
        choices,
      );
    }
  }
  const lefts = u32At(sizes, 0);
  if (lefts + u32At(sizes, 1) < count) return;
  listSides(0, count, list, sides, lefts, moves);
  memory.copy(list, moves, count << 2);
  setF64(order, Order.Lefts, lefts);
  measureSides(0, columns, sums, order + (Order.Squares << 3));
}

function wholeAt(order: usize, cell: Order): u32 {
  return u32(f64At(order, cell));
}

/** The first cache line after an array. */
function after(array: usize, bytes: u32): usize {
  return (array + bytes + 63) & ~63;
}

function clearSides(count: u32, sides: usize): void {
  for (let place: u32 = 0; place < count; place++) setU32(sides, place, NO_SIDE);
}

function hasBothSides(count: u32, sides: usize): bool {
  let seen: u32 = 0;
  for (let place: u32 = 0; place < count && (seen & 3) !== 3; place++) seen |= 1 << u32At(sides, place);
  return (seen & 3) === 3;
}
