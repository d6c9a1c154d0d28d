export interface Contingency {
  /** The groups of the first partition, and of the second, in ascending order. */
  rows: number[];
  columns: number[];
  /** `table[r][c]` items are in both `rows[r]` and `columns[c]`. */
  table: number[][];
}

/** How two partitions of the same items overlap. Groups are any numbers. */
export function contingency(first: ArrayLike<number>, second: ArrayLike<number>): Contingency {
  const [rowOf, columnOf] = [placesOf(first), placesOf(second)];
  const table = Array.from({ length: rowOf.size }, () => new Array<number>(columnOf.size).fill(0));
  for (let item = 0; item < first.length; item++) table[rowOf.get(first[item])!][columnOf.get(second[item])!]++;
  return { rows: [...rowOf.keys()], columns: [...columnOf.keys()], table };
}

function placesOf(partition: ArrayLike<number>): Map<number, number> {
  const groups = [...new Set(Array.from(partition))].sort((a, b) => a - b);
  return new Map(groups.map((group, place) => [group, place]));
}
