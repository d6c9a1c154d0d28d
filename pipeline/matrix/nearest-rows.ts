import type { Dense } from './dense.js';

declare module './kernels.js' {
  interface Kernels {
    findNearestRows: [
      first: number,
      block: number,
      rows: number,
      k: number,
      cells: Float64Array,
      tiles: Float64Array,
      count: number,
      neighbours: Uint32Array,
      distances: Float64Array,
    ];
  }
}

/** The kernel compares a row with this many others at once. */
const TILE = 8;
const [TASKS_AT_ONCE, ROWS_IN_A_TASK] = [16, 64];

/**
 * Each row's `count` nearest other rows and their squared distances, nearest first, in lists laid end to end.
 * `count` is from 1 to the number of other rows. Every pair is compared; `checkpoint` is called often.
 */
export function nearestRows(
  { pool, rows, columns, cells }: Dense,
  count: number,
  checkpoint: () => void,
): { neighbours: Uint32Array; distances: Float64Array } {
  const { arena } = pool;
  return arena.scoped(() => {
    const tiles = arena.unsetF64(Math.ceil(rows / TILE) * TILE * columns).fill(Infinity);
    for (let row = 0; row < rows; row++) {
      const top = (row - (row % TILE)) * columns + (row % TILE);
      for (let column = 0; column < columns; column++) tiles[top + column * TILE] = cells[row * columns + column];
    }
    const [neighbours, distances] = [arena.u32(rows * count), arena.unsetF64(rows * count).fill(Infinity)];
    for (let first = 0; first < rows; first += TASKS_AT_ONCE * ROWS_IN_A_TASK) {
      checkpoint();
      const lists = [count, neighbours, distances] as const;
      pool.run('findNearestRows', TASKS_AT_ONCE, [first, ROWS_IN_A_TASK, rows, columns, cells, tiles, ...lists]);
    }
    return { neighbours: neighbours.slice(), distances: distances.slice() };
  });
}
