// For arrays with a cell for each document. A typed array's own `filter` and `from` go through the heap.

/** The array, or a longer copy if it has fewer than `length` cells. */
export function grownTo(array: Uint32Array, length: number): Uint32Array {
  if (length <= array.length) return array;
  const longer = new Uint32Array(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

export function filledWith<Cells extends { length: number; [at: number]: number }>(
  cells: Cells,
  valueAt: (at: number) => number,
): Cells {
  for (let at = 0; at < cells.length; at++) cells[at] = valueAt(at);
  return cells;
}

/** Those that pass the test. It overwrites `positions`. */
export function narrowed(positions: Uint32Array, test: (position: number) => boolean): Uint32Array {
  let kept = 0;
  for (let at = 0; at < positions.length; at++) if (test(positions[at])) positions[kept++] = positions[at];
  return positions.subarray(0, kept);
}

/** The place of a value among rising ones, or -1. */
export function placeAmong(sorted: Uint32Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
