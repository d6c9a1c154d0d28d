// One start of a split: a rough rank-2 NMF parts a sample, and ever more of the documents then choose between its two
// sides. It can be made step by step or whole, with the same result.
import { deriveSeed } from '../../matrix/random.js';
import { roomForSample, sampleRows, type RowSelection, type Sample } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import { Bisection, hasBothSides, noSides, partsOf, type Parts } from './bisection.js';
import type { Passes } from './passes.js';

/** Only the sides matter here, and they settle long before the factors do. */
const SETTLED_SHARE = 0.02;
const MAX_ITERATIONS = 6;
/** The NMF is fitted on a sample of about this many entries. */
const SAMPLE_ENTRIES = 10_000;
const MIN_SAMPLE_DOCUMENTS = 100;
/** The share of the documents that a sweep takes doubles up to this, and then all of them choose. */
const LAST_SHARE = 0.6;

export interface Start {
  rows: RowSelection;
  seed: number;
}

const sampleShareOf = ({ list, entries }: RowSelection) =>
  Math.min(1, Math.max(MIN_SAMPLE_DOCUMENTS / list.length, SAMPLE_ENTRIES / entries));

/** With each sweep made wherever `passes` makes it. Null if NMF finds no two sides. */
export function* startInSteps(pool: KernelPool, passes: Passes, { rows, seed }: Start): Steps<Parts | null> {
  const first = sampleShareOf(rows);
  const sampleSeed = deriveSeed(seed, 0);
  const sides = noSides(pool, rows);
  pool.arena.scoped(() => splitSample(pool, sampleRows(pool, rows, first, sampleSeed), seed, sides));
  if (!hasBothSides(sides)) return null;

  const bisection = new Bisection(pool, rows, sides);
  for (let share = 2 * first; share < LAST_SHARE; share *= 2) yield* bisection.sweep(passes, share, sampleSeed);
  yield* bisection.sweep(passes, 1, sampleSeed);
  return bisection.parts();
}

function splitSample(pool: KernelPool, { matrix, places }: Sample, seed: number, sides: Uint32Array): void {
  const { rows, columns, starts, indices, values } = matrix;
  const scratch = (pairs: number) => pool.arena.unsetF64(2 * pairs);
  const rule = [seed, MAX_ITERATIONS, SETTLED_SHARE * rows] as const;
  const factors = [scratch(columns), scratch(columns), scratch(rows), scratch(2)] as const;
  pool.run('splitSample', 1, [rows, columns, starts, indices, values, ...rule, ...factors, places, sides]);
}

/** See `Order` in the kernel `bisectRows`. */
const ORDER = { cells: 10, lefts: 6, squares: 7 };
/** Each thread needs sums of its own. */
const MAX_STARTS_AT_ONCE = 8;

/** Starts on rows of one matrix, each made whole by one thread. They are taken up in their order. */
export function wholeStarts(pool: KernelPool, given: Start[]): (Parts | null)[] {
  const { arena } = pool;
  const { columns, starts, indices, values, rowScales, whole } = given[0].rows.matrix;
  return arena.scoped(() => {
    const orders = arena.f64(ORDER.cells * given.length);
    const lists = arena.unsetU32(given.reduce((total, { rows }) => total + rows.list.length, 0));
    let [place, bytes] = [0, 0];
    given.forEach(({ rows, seed }, order) => {
      const share = sampleShareOf(rows);
      const most = roomForSample(rows, share);
      orders.set([place, rows.list.length, seed, deriveSeed(seed, 0), share, most], ORDER.cells * order);
      lists.set(rows.list, place);
      place += rows.list.length;
      bytes = Math.max(bytes, scratchBytes(rows.list.length, columns, most));
    });
    const tasks = Math.min(given.length, pool.readyThreads, MAX_STARTS_AT_ONCE);
    const matrix = [starts, indices, values, rowScales, whole?.ids, columns] as const;
    const rule = [MAX_ITERATIONS, SETTLED_SHARE, LAST_SHARE] as const;
    const scratch = [bytes, arena.unsetF64((tasks * bytes) / 8)] as const;
    pool.run('bisectRows', tasks, [given.length, orders, arena.u32(1), lists, ...matrix, ...rule, ...scratch]);
    return given.map(({ rows }, order) => {
      const cells = orders.subarray(ORDER.cells * order);
      const list = lists.subarray(cells[0], cells[0] + rows.list.length);
      return cells[ORDER.lefts] > 0 ? partsOf(list, cells[ORDER.lefts], cells.subarray(ORDER.squares)) : null;
    });
  });
}

/** The sample and its factors, or after them the sums and their table, with room to align each array. */
function scratchBytes(rows: number, columns: number, sampled: number): number {
  const forSample = 28 * rows + 8 * sampled + Math.max(4 * columns, 32 * Math.min(columns, sampled));
  return 64 * Math.ceil(Math.max(forSample, 16 * rows + 24 * columns) / 64 + 16);
}
