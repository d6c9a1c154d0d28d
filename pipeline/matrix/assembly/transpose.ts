// A counting sort of some rows' entries by column. Each task has its own line of `cursors`, one cell per column.
import { f32At, setF32, setU32, u32At } from './arrays';

export function countColumns(
  task: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  columns: u32,
  cursors: usize,
): void {
  const counts = cursors + ((task * columns) << 2);
  for (let place = u32At(bounds, task), end = u32At(bounds, task + 1); place < end; place++) {
    const row = u32At(rows, place);
    for (let entry = u32At(starts, row), last = u32At(starts, row + 1); entry < last; entry++) {
      const column = u32At(indices, entry);
      setU32(counts, column, u32At(counts, column) + 1);
    }
  }
}

/** One task. Turns the counts into places, and lists the columns in use; their number goes after the list's room. */
export function placeColumns(_task: u32, lines: u32, columns: u32, cursors: usize, starts: usize, used: usize): void {
  let place: u32 = 0;
  let usedCount: u32 = 0;
  for (let column: u32 = 0; column < columns; column++) {
    const start = place;
    for (let cell = column; cell < lines * columns; cell += columns) {
      const count = u32At(cursors, cell);
      setU32(cursors, cell, place);
      place += count;
    }
    setU32(starts, column + 1, place);
    setU32(used, usedCount, column);
    usedCount += u32(place > start);
  }
  setU32(used, columns, usedCount);
}

export function fillColumns(
  task: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  rowScales: usize,
  columns: u32,
  cursors: usize,
  toIndices: usize,
  toValues: usize,
): void {
  const cursor = cursors + ((task * columns) << 2);
  for (let place = u32At(bounds, task), end = u32At(bounds, task + 1); place < end; place++) {
    const row = u32At(rows, place);
    const scale: f32 = rowScales ? f32At(rowScales, row) : 1;
    for (let entry = u32At(starts, row), last = u32At(starts, row + 1); entry < last; entry++) {
      const column = u32At(indices, entry);
      const to = u32At(cursor, column);
      setU32(cursor, column, to + 1);
      setU32(toIndices, to, row);
      setF32(toValues, to, scale * f32At(values, entry));
    }
  }
}
