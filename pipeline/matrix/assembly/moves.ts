// Kernels that carry out a sweep's choices. `moves` lists rows in two runs for each leaf: those that leave it, then
// those that come to it. Run r is from `bounds[r]` up to `bounds[r + 1]`.
import { f32At, setU32, u32At } from './arrays';
import { addRows } from './groups';

/**
 * Lists the rows that chose another leaf, and brings `leaves` and `sizes` up to date. A leaf that all would leave
 * keeps the one with the least to gain. `bounds` must hold 2 · `leafCount` + 2 zeros, and `keepers` one for each leaf.
 */
export function listMoves(
  _task: u32,
  count: u32,
  rows: usize,
  choices: usize,
  bestScores: usize,
  leafCount: u32,
  leaves: usize,
  sizes: usize,
  keepers: usize,
  movers: usize,
  bounds: usize,
  moves: usize,
): void {
  let moverCount: u32 = 0;
  for (let place: u32 = 0; place < count; place++) {
    const row = u32At(rows, place);
    setU32(movers, moverCount, row);
    moverCount += u32(u32At(choices, row) !== u32At(leaves, row));
  }

  // Each run's length is counted two cells on, and summed to its start one cell on, which filling moves to its end.
  const lengths = bounds + 8;
  for (let mover: u32 = 0; mover < moverCount; mover++) {
    const row = u32At(movers, mover);
    const leaf = u32At(leaves, row);
    const keeper = u32At(keepers, leaf);
    if (!keeper || f32At(bestScores, row) < f32At(bestScores, keeper - 1)) setU32(keepers, leaf, row + 1);
    add(lengths, 2 * leaf, 1);
    add(lengths, 2 * u32At(choices, row) + 1, 1);
  }
  for (let leaf: u32 = 0; leaf < leafCount; leaf++) {
    const keeper = u32At(keepers, leaf);
    if (!keeper || u32At(lengths, 2 * leaf) < u32At(sizes, leaf)) continue;
    add(lengths, 2 * leaf, -1);
    add(lengths, 2 * u32At(choices, keeper - 1) + 1, -1);
    setU32(choices, keeper - 1, leaf);
  }
  for (let leaf: u32 = 0; leaf < leafCount; leaf++) {
    add(sizes, leaf, u32At(lengths, 2 * leaf + 1) - u32At(lengths, 2 * leaf));
  }
  for (let run: u32 = 1; run < 2 * leafCount; run++) add(lengths, run, u32At(lengths, run - 1));

  for (let mover: u32 = 0; mover < moverCount; mover++) {
    const row = u32At(movers, mover);
    const leaf = u32At(leaves, row);
    const choice = u32At(choices, row);
    if (choice === leaf) continue;
    setU32(moves, add(bounds, 2 * leaf + 1, 1), row);
    setU32(moves, add(bounds, 2 * choice + 2, 1), row);
    setU32(leaves, row, choice);
  }
}

/** Gives the cell's value as it was. */
function add(array: usize, index: u32, amount: i32): u32 {
  const value = u32At(array, index);
  setU32(array, index, value + amount);
  return value;
}

/** Brings one leaf's line of `sums` up to date. */
export function applyMoves(
  leaf: u32,
  bounds: usize,
  moves: usize,
  starts: usize,
  indices: usize,
  values: usize,
  columns: u32,
  sums: usize,
): void {
  const sum = sums + ((leaf * columns) << 3);
  const middle = u32At(bounds, 2 * leaf + 1);
  addRows(u32At(bounds, 2 * leaf), middle, moves, starts, indices, values, -1, sum);
  addRows(middle, u32At(bounds, 2 * leaf + 2), moves, starts, indices, values, 1, sum);
}
