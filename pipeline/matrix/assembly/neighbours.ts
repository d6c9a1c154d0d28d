import { f64At, setF64, setU32, u32At } from './arrays';

/**
 * For each of a task's rows of a non-negative matrix, the `count` other rows with the highest cosine, best first.
 * The transpose serves as an inverted index. `scales` are 1 over the rows' lengths; `sums` has `rows` zeros for each
 * task, and gets them back. A place that no row earns keeps its cosine of 0.
 */
export function findNeighbours(
  task: u32,
  first: u32,
  block: u32,
  rows: u32,
  starts: usize,
  indices: usize,
  values: usize,
  columnStarts: usize,
  columnRows: usize,
  columnValues: usize,
  scales: usize,
  sums: usize,
  count: u32,
  neighbours: usize,
  cosines: usize,
): void {
  const dots = sums + ((task * rows) << 3);
  for (let row = first + task * block, end = min(rows, row + block); row < end; row++) {
    for (let entry = u32At(starts, row), last = u32At(starts, row + 1); entry < last; entry++) {
      const column = u32At(indices, entry);
      const value = f64At(values, entry) * f64At(scales, row);
      for (let at = u32At(columnStarts, column), stop = u32At(columnStarts, column + 1); at < stop; at++) {
        const other = u32At(columnRows, at);
        setF64(dots, other, f64At(dots, other) + value * f64At(columnValues, at));
      }
    }
    setF64(dots, row, 0);

    const top = row * count;
    let toBeat: f64 = 0;
    for (let other: u32 = 0; other < rows; other++) {
      const cosine = f64At(dots, other) * f64At(scales, other);
      setF64(dots, other, 0);
      if (cosine <= toBeat) continue;
      let place = top + count - 1;
      for (; place > top && f64At(cosines, place - 1) < cosine; place--) {
        setF64(cosines, place, f64At(cosines, place - 1));
        setU32(neighbours, place, u32At(neighbours, place - 1));
      }
      setF64(cosines, place, cosine);
      setU32(neighbours, place, other);
      toBeat = f64At(cosines, top + count - 1);
    }
  }
}
