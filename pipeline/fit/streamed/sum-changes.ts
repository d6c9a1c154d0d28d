import { tableWidth } from '../../algorithms/tree/partition.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';

/** The leaf of a document that has none yet, or has no terms. */
export const NO_LEAF = -1;

/** As in the kernel `sumGroups`: it rounds a value so that sums are exact, and a document that leaves leaves no trace. */
const GRID_SHIFT = 4194304;

/** What to add to a table that has a line of leaves for each term. */
export interface SumChanges {
  cells: Uint32Array;
  amounts: Float64Array;
}

/** How the leaves' sums change when documents go from the leaves `before` to those `after`. */
export function changesToSums(
  matrix: SparseMatrix,
  before: Int32Array,
  after: Int32Array,
  { count }: { count: number },
): SumChanges {
  // A row that leaves is listed as ~row.
  const moves = Array.from({ length: count }, (): number[] => []);
  let most = 0;
  for (let row = 0; row < matrix.documents; row++) {
    if (before[row] === after[row]) continue;
    const entries = matrix.starts[row + 1] - matrix.starts[row];
    moves[after[row]].push(row);
    if (before[row] !== NO_LEAF) moves[before[row]].push(~row);
    most += before[row] === NO_LEAF ? entries : 2 * entries;
  }

  const width = tableWidth(count);
  const line = { sums: new Float64Array(matrix.terms), isMet: new Uint8Array(matrix.terms) };
  const [cells, amounts] = [new Uint32Array(most), new Float64Array(most)];
  let size = 0;
  moves.forEach((rows, leaf) => {
    const from = size;
    for (const row of rows) size = addRow(matrix, row, line, cells, size);
    for (let at = from; at < size; at++) {
      const term = cells[at];
      amounts[at] = line.sums[term];
      cells[at] = term * width + leaf;
      line.sums[term] = line.isMet[term] = 0;
    }
  });
  return { cells: cells.slice(0, size), amounts: amounts.slice(0, size) };
}

/** Lists the terms that are new to the line in `met`, and gives that list's new length. */
function addRow(
  { starts, indices, values }: SparseMatrix,
  listed: number,
  { sums, isMet }: { sums: Float64Array; isMet: Uint8Array },
  met: Uint32Array,
  size: number,
): number {
  const row = listed < 0 ? ~listed : listed;
  const sign = listed < 0 ? -1 : 1;
  for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
    const term = indices[entry];
    if (isMet[term] === 0) met[size++] = term;
    isMet[term] = 1;
    sums[term] += sign * (values[entry] + GRID_SHIFT - GRID_SHIFT);
  }
  return size;
}
