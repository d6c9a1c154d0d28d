import type { SharedMatrix } from './rows.js';
import type { KernelPool } from './kernel-pool.js';

/** Rows sorted by group: group g has those from `bounds[g]` up to `bounds[g + 1]`. */
export interface Groups {
  bounds: Uint32Array;
  list: Uint32Array;
}

/** Sorts rows into `count` groups, in the pool's arena. `groupOf` is indexed by row. */
export function groupRows({ arena }: KernelPool, rows: Uint32Array, groupOf: Uint32Array, count: number): Groups {
  const bounds = arena.u32(count + 1);
  const list = arena.u32(rows.length);
  for (let place = 0; place < rows.length; place++) bounds[groupOf[rows[place]] + 1]++;
  for (let group = 0; group < count; group++) bounds[group + 1] += bounds[group];
  const cursors = bounds.slice();
  for (let place = 0; place < rows.length; place++) list[cursors[groupOf[rows[place]]]++] = rows[place];
  return { bounds, list };
}

/** Adds each group's rows to its line of `sums`, or takes them out. The sums are exact, in any order. */
export function sumGroups(
  pool: KernelPool,
  matrix: SharedMatrix,
  { bounds, list }: Groups,
  sums: Float64Array,
  sign: 1 | -1 = 1,
): void {
  const { starts, indices, values, columns } = matrix;
  pool.run('sumGroups', bounds.length - 1, [bounds, list, starts, indices, values, sign, columns, sums]);
}

/** Lines of zeros for `sumGroups`, cleared by all the threads. */
export function emptySums(pool: KernelPool, lines: number, columns: number): Float64Array {
  const sums = pool.arena.unsetF64(lines * columns);
  pool.run('clearSums', lines, [columns, sums]);
  return sums;
}

/** Enough to keep the threads evenly busy. Each more is a line of new memory. */
const GROUPS_PER_THREAD = 6;
const MAX_GROUPS_AT_ONCE = 32;

/** For rows of unit length: each one's cosine to the sum of its group, and to the sum of the others in it. */
export function cosinesToGroups(
  pool: KernelPool,
  matrix: SharedMatrix,
  { bounds, list }: Groups,
): { toWhole: Float32Array; toOthers: Float32Array } {
  const { starts, indices, values, columns } = matrix;
  const { arena } = pool;
  const atOnce = Math.min(MAX_GROUPS_AT_ONCE, GROUPS_PER_THREAD * pool.threads, bounds.length - 1);
  return arena.scoped(() => {
    const [toWhole, toOthers] = [arena.f32(matrix.rows), arena.f32(matrix.rows)];
    const scratch = [arena.unsetF64(atOnce * columns), arena.unsetF64(list.length)] as const;
    for (let first = 0; first + 1 < bounds.length; first += atOnce) {
      const some = bounds.subarray(first, first + atOnce + 1);
      pool.run('measureGroups', some.length - 1, [
        some,
        list,
        starts,
        indices,
        values,
        columns,
        ...scratch,
        toWhole,
        toOthers,
      ]);
    }
    return { toWhole: toWhole.slice(), toOthers: toOthers.slice() };
  });
}
