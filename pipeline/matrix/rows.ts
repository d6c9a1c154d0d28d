import { Arena } from './arena.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { poolFor, withPool, type KernelPool } from './kernel-pool.js';

/** A sparse matrix in a pool's arena. Its rows may be documents or terms. */
export interface SharedMatrix {
  rows: number;
  columns: number;
  starts: Uint32Array;
  indices: Uint32Array;
  values: Float32Array;
  /** A factor for each row, for the kernels that take one. */
  rowScales?: Float32Array;
  /** If this is a part of a matrix: each row's number there, and how many entries that has. */
  whole?: { ids: Uint32Array; entries: number };
}

/** Some rows of a matrix, divided into tasks of about equal work. Rows and columns keep their numbers. */
export interface RowSelection {
  matrix: SharedMatrix;
  list: Uint32Array;
  entries: number;
  tasks: number;
  bounds: Uint32Array;
}

/** Some of the listed rows as a matrix of their own, and their places in the list. */
export interface Sample {
  matrix: SharedMatrix;
  places: Uint32Array;
}

/** A task should outweigh the cost of claiming it. */
const TASK_WORK = 8192;
/** Each task of a transposition needs a cell for every column. */
const MAX_TRANSPOSE_TASKS = 8;
/** A sample may have this many times the entries that are expected. */
const SAMPLE_ROOM = 1.5;

const arenas = new WeakMap<Float32Array, Arena>();

/** A matrix with the entries of another and values yet to be written, made where kernels can read it. */
export function matrixForKernels({ documents, terms, starts, indices }: SparseMatrix): SparseMatrix {
  const arena = new Arena();
  const made = { documents, terms, starts, indices: arena.u32(indices.length), values: arena.f32(indices.length) };
  made.indices.set(indices);
  arenas.set(made.values, arena);
  return made;
}

/** Runs `work` with a pool and the matrix in its arena. One from `matrixForKernels` is there already. */
export function withSharedMatrix<Result>(
  { matrix, threads }: { matrix: SparseMatrix; threads: number },
  work: (pool: KernelPool, matrix: SharedMatrix) => Result,
): Result {
  return withPool(
    threads,
    matrix.indices.length,
    (pool) => work(pool, shareMatrix(pool, matrix)),
    arenas.get(matrix.values),
  );
}

/** The same for work that waits. Nothing else may use the matrix's arena meanwhile. */
export async function withSharedMatrixAsync<Result>(
  { matrix, threads }: { matrix: SparseMatrix; threads: number },
  work: (pool: KernelPool, matrix: SharedMatrix) => Promise<Result>,
): Promise<Result> {
  const pool = poolFor(threads, matrix.indices.length, arenas.get(matrix.values));
  const release = pool.arena.mark();
  try {
    return await work(pool, shareMatrix(pool, matrix));
  } finally {
    release();
    pool.close();
  }
}

export function shareMatrix({ arena }: KernelPool, matrix: SparseMatrix): SharedMatrix {
  const starts = arena.u32(matrix.documents + 1);
  starts.set(matrix.starts.subarray(0, starts.length));
  const shape = { rows: matrix.documents, columns: matrix.terms, starts };
  if (arenas.get(matrix.values) === arena) return { ...shape, indices: matrix.indices, values: matrix.values };
  const entries = starts[matrix.documents];
  const [indices, values] = [arena.u32(entries), arena.f32(entries)];
  indices.set(matrix.indices.subarray(0, entries));
  values.set(matrix.values.subarray(0, entries));
  return { ...shape, indices, values };
}

/** The numbers from 0 up to `count`. */
export function range(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let number = 0; number < count; number++) numbers[number] = number;
  return numbers;
}

/** The division into tasks depends on the data alone, so sums taken task by task are the same on any number of threads. */
export function selectRows(
  pool: KernelPool,
  matrix: SharedMatrix,
  rows: Uint32Array,
  taskWork = TASK_WORK,
): RowSelection {
  const { arena } = pool;
  const list = arena.unsetU32(rows.length);
  list.set(rows);
  const release = arena.mark();
  const ends = arena.unsetU32(rows.length + 1);
  const sizes = arena.unsetU32(2);
  pool.run('divideRows', 1, [rows.length, list, matrix.starts, Math.min(taskWork, 2 ** 31), ends, sizes]);
  const tasks = sizes[0];
  const entries = sizes[1];
  // The bounds are the start of `ends`, and the rest is given back.
  release();
  return { matrix, list, entries, tasks, bounds: arena.unsetU32(tasks + 1) };
}

/** The first arguments of a kernel that reads rows. */
export const entriesOf = ({ bounds, list, matrix }: RowSelection) =>
  [bounds, list, matrix.starts, matrix.indices, matrix.values] as const;

/** The most entries that `sampleRows` takes. */
export const roomForSample = ({ entries }: RowSelection, share: number): number =>
  Math.min(entries, Math.ceil(SAMPLE_ROOM * share * entries));

/** A seeded share of the rows, with their scales multiplied in, and with only the columns that they use. */
export function sampleRows(pool: KernelPool, rows: RowSelection, share: number, seed: number): Sample {
  const { arena } = pool;
  const { list, matrix } = rows;
  const most = roomForSample(rows, share);
  const places = arena.unsetU32(list.length);
  const starts = arena.unsetU32(list.length + 1);
  const indices = arena.unsetU32(most);
  const values = arena.unsetF32(most);
  const sizes = arena.unsetU32(2);
  const release = arena.mark();
  pool.run('sampleRows', 1, [
    list.length,
    list,
    matrix.starts,
    matrix.indices,
    matrix.values,
    matrix.rowScales,
    matrix.whole?.ids,
    seed,
    share,
    most,
    matrix.columns,
    arena.unsetU32(matrix.columns),
    places,
    starts,
    indices,
    values,
    sizes,
  ]);
  release();
  return { matrix: { rows: sizes[0], columns: sizes[1], starts, indices, values }, places };
}

/** The columns that the given rows use, as the rows of a new matrix, with the rows' scales multiplied in. */
export function transposeRows(pool: KernelPool, rows: RowSelection): RowSelection {
  const { arena } = pool;
  const { columns, starts, indices, values, rowScales } = rows.matrix;
  const transposed = {
    rows: columns,
    columns: rows.matrix.rows,
    starts: arena.u32(columns + 1),
    indices: arena.u32(rows.entries),
    values: arena.f32(rows.entries),
  };
  const used = arena.u32(columns + 1);
  arena.scoped(() => {
    const worthwhile = 2 * Math.ceil(rows.entries / (16 * columns));
    const tasks = Math.min(rows.tasks, worthwhile, MAX_TRANSPOSE_TASKS);
    const bounds = arena.u32(tasks + 1);
    for (let task = 1; task <= tasks; task++) bounds[task] = rows.bounds[Math.round((task * rows.tasks) / tasks)];
    const cursors = arena.u32(tasks * columns);
    const pattern = [bounds, rows.list, starts, indices] as const;
    pool.run('countColumns', tasks, [...pattern, columns, cursors]);
    pool.run('placeColumns', 1, [tasks, columns, cursors, transposed.starts, used]);
    const target = [transposed.indices, transposed.values] as const;
    pool.run('fillColumns', tasks, [...pattern, values, rowScales, columns, cursors, ...target]);
  });
  return selectRows(pool, transposed, used.subarray(0, used[columns]), rows.tasks === 1 ? Infinity : TASK_WORK);
}
