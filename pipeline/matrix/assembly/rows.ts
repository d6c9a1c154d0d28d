// Kernels that pick rows out of a matrix. Each is one task.
import { f32At, setF32, setU32, u32At } from './arrays';
import { uniform } from './lanes';

/** What a row costs, in entries. */
const ROW_WORK: u32 = 8;

/** Divides some rows into tasks of about `taskWork` entries. `sizes` gets the tasks and the entries. */
export function divideRows(
  _task: u32,
  count: u32,
  rows: usize,
  starts: usize,
  taskWork: u32,
  bounds: usize,
  sizes: usize,
): void {
  let tasks: u32 = 0;
  let entries: u32 = 0;
  let work: u32 = 0;
  setU32(bounds, 0, 0);
  for (let place: u32 = 0; place < count; place++) {
    const row = u32At(rows, place);
    const length = u32At(starts, row + 1) - u32At(starts, row);
    entries += length;
    work += length + ROW_WORK;
    if (work < taskWork && place + 1 < count) continue;
    setU32(bounds, ++tasks, place + 1);
    work = 0;
  }
  setU32(sizes, 0, tasks);
  setU32(sizes, 1, entries);
}

/**
 * Copies a seeded share of the rows, up to `most` entries and times their scales, into a matrix of their own, in which
 * the columns that they use are numbered from 0. `numbers` is scratch. `sizes` gets the new rows and columns.
 */
export function sampleRows(
  _task: u32,
  count: u32,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  rowScales: usize,
  ids: usize,
  seed: u32,
  share: f32,
  most: u32,
  columns: u32,
  numbers: usize,
  places: usize,
  newStarts: usize,
  newIndices: usize,
  newValues: usize,
  sizes: usize,
): void {
  let taken: u32 = 0;
  let entries: u32 = 0;
  let used: u32 = 0;
  memory.fill(numbers, 0, columns << 2);
  setU32(newStarts, 0, 0);
  for (let place: u32 = 0; place < count; place++) {
    const row = u32At(rows, place);
    if (uniform(seed, ids, row) >= share) continue;
    const last = u32At(starts, row + 1);
    if (entries + last - u32At(starts, row) > most) continue;
    const scale: f32 = rowScales ? f32At(rowScales, row) : 1;
    for (let entry = u32At(starts, row); entry < last; entry++) {
      const column = u32At(indices, entry);
      const known = u32At(numbers, column);
      // With no branch, since a processor cannot guess which columns are new.
      const isNew = u32(known === 0);
      used += isNew;
      const number = known | (used & -isNew);
      setU32(numbers, column, number);
      setU32(newIndices, entries, number - 1);
      setF32(newValues, entries++, scale * f32At(values, entry));
    }
    setU32(places, taken, place);
    setU32(newStarts, ++taken, entries);
  }
  setU32(sizes, 0, taken);
  setU32(sizes, 1, used);
}
