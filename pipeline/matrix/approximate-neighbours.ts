import { rowOf } from '../core/meaning.js';
import type { Groups } from './groups.js';
import { seededRandom } from './random.js';
import { range } from './rows.js';
import { partAbove, type SharedVectors } from './vectors.js';

const TREES = 6;
/** Within a leaf of a tree, every pair is compared. */
const LEAF_ROWS = 300;
/** Up to this many rows, comparing every pair is as quick, and exact. */
const FEW_ROWS = 1500;
const DESCENT_ROUNDS = 2;
const ROWS_PER_TASK = 256;

/**
 * The `count` nearest of each unit vector by cosine, nearest first, in O(n log n): a forest of random projection trees
 * (Dasgupta and Freund, 2008), then rounds of NN-descent (Dong, Charikar and Li, 2011). A row stands in for any that it lacks.
 */
export function approximateNeighbours(vectors: SharedVectors, count: number, seed: number): Uint32Array {
  const { pool, rows, values, dimensions } = vectors;
  const { arena } = pool;
  const neighbours = arena.u32(rows * count);
  for (let at = 0; at < neighbours.length; at++) neighbours[at] = at / count;
  arena.scoped(() => {
    const cosines = arena.f32(rows * count).fill(-Infinity);
    const random = seededRandom(seed);
    const isExact = rows <= FEW_ROWS;
    for (let tree = 0; tree < (isExact ? 1 : TREES); tree++) {
      arena.scoped(() => {
        const { bounds, list } = projectionLeaves(vectors, isExact ? rows : LEAF_ROWS, random);
        pool.run('pairWithin', bounds.length - 1, [bounds, list, values, dimensions, count, neighbours, cosines]);
      });
    }
    const earlier = arena.u32(neighbours.length);
    for (let round = 0; round < (isExact ? 0 : DESCENT_ROUNDS); round++) {
      earlier.set(neighbours);
      const tasks = Math.ceil(rows / ROWS_PER_TASK);
      pool.run('pairNeighbours', tasks, [ROWS_PER_TASK, rows, values, dimensions, count, earlier, neighbours, cosines]);
    }
  });
  return neighbours;
}

/** Halves the rows again and again, by the plane between two of them. */
function projectionLeaves(vectors: SharedVectors, most: number, random: () => number): Groups {
  const { arena } = vectors.pool;
  const [list, dots, direction] = [arena.u32(vectors.rows), arena.f32(vectors.rows), arena.f32(vectors.dimensions)];
  list.set(range(vectors.rows));
  const ends = [0];
  for (const stack = [[0, vectors.rows]]; stack.length > 0;) {
    const [from, to] = stack.pop()!;
    const own = list.subarray(from, to);
    if (own.length <= most) {
      ends.push(to);
      continue;
    }
    const [first, second] = [0, 1].map(() => rowOf(vectors, own[Math.floor(random() * own.length)]));
    direction.forEach((_, at) => (direction[at] = first[at] - second[at]));
    vectors.dots(own, direction, dots);
    const above = partAbove(own, dots);
    // Copies of one text lie on one side of every plane.
    const middle = from + (Math.min(above, own.length - above) > own.length / 50 ? above : own.length >> 1);
    stack.push([middle, to], [from, middle]);
  }
  const bounds = arena.u32(ends.length);
  bounds.set(ends);
  return { bounds, list };
}
