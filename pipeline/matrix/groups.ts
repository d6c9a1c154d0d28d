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

const GROUPS_AT_ONCE = 32;

/** For rows of unit length: each one's cosine to the sum of its group, and to the sum of the others in it. */
export function cosinesToGroups(
  pool: KernelPool,
  matrix: SharedMatrix,
  { bounds, list }: Groups,
): { toWhole: Float32Array; toOthers: Float32Array } {
  const { starts, indices, values, columns } = matrix;
  const toWhole = new Float32Array(matrix.rows);
  const toOthers = new Float32Array(matrix.rows);
  pool.arena.scoped(() => {
    const dots = pool.arena.f64(list.length);
    for (let first = 0; first + 1 < bounds.length; first += GROUPS_AT_ONCE) {
      const some = bounds.subarray(first, first + GROUPS_AT_ONCE + 1);
      pool.arena.scoped(() => {
        const sums = pool.arena.f64((some.length - 1) * columns);
        sumGroups(pool, matrix, { bounds: some, list }, sums);
        pool.run('dotGroups', some.length - 1, [some, list, starts, indices, values, columns, sums, dots]);
      });
    }
    for (let group = 0; group + 1 < bounds.length; group++) {
      const [from, to] = [bounds[group], bounds[group + 1]];
      let square = 0;
      for (let place = from; place < to; place++) square += dots[place];
      for (let place = from; place < to; place++) {
        toWhole[list[place]] = dots[place] / Math.sqrt(square);
        if (to - from > 1)
          toOthers[list[place]] = Math.max(0, dots[place] - 1) / Math.sqrt(square - 2 * dots[place] + 1);
      }
    }
  });
  return { toWhole, toOthers };
}
