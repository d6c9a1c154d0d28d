import { reciprocals, type Dense } from './dense.js';
import { Operator } from './operator.js';
import type { KernelPool } from './kernel-pool.js';

/** As many as any method asks for by default, so that one search serves them all. */
const USUAL_COUNT = 32;
const [TASKS_AT_ONCE, ROWS_IN_A_TASK] = [16, 64];

export interface Neighbour {
  row: number;
  cosine: number;
}

/** The nearest rows to a row, best first. */
export type NeighbourLists = (row: number) => Neighbour[];

interface Found {
  count: number;
  rows: Uint32Array;
  cosines: Float64Array;
}

const remembered = new WeakMap<object, Found>();

/**
 * Each row's `count` nearest by cosine, less itself and those that share nothing with it. Give X for documents and
 * X.t for terms. The search is made once for a matrix. `checkpoint` is called often, so that it can be cancelled.
 */
export function nearestNeighbours(X: Operator, count: number, checkpoint: () => void): NeighbourLists {
  let known = remembered.get(X.identity);
  if (!known || known.count < count)
    remembered.set(X.identity, (known = search(X, Math.max(count, USUAL_COUNT), checkpoint)));
  const { count: width, rows, cosines } = known;
  return (row) => {
    const list: Neighbour[] = [];
    for (let at = row * width; list.length < count && cosines[at] > 0; at++)
      list.push({ row: rows[at], cosine: cosines[at] });
    return list;
  };
}

function search(X: Operator, count: number, checkpoint: () => void): Found {
  const { pool, rows, t } = X;
  const { arena } = pool;
  return arena.scoped(() => {
    const [scales, sums] = [arena.f64(rows), arena.f64(TASKS_AT_ONCE * rows)];
    const [neighbours, cosines] = [arena.u32(rows * count), arena.f64(rows * count)];
    scales.set(reciprocals(X.rowSums(2).map(Math.sqrt)));
    const matrices = [X.starts, X.indices, X.values, t.starts, t.indices, t.values] as const;
    for (let first = 0; first < rows; first += TASKS_AT_ONCE * ROWS_IN_A_TASK) {
      checkpoint();
      pool.run('findNeighbours', TASKS_AT_ONCE, [
        first,
        ROWS_IN_A_TASK,
        rows,
        ...matrices,
        scales,
        sums,
        count,
        neighbours,
        cosines,
      ]);
    }
    return { count, rows: neighbours.slice(), cosines: cosines.slice() };
  });
}

/** A symmetric matrix of weights S, and its row sums, the diagonal of D. Its Laplacian is L = D − S. */
export interface Graph {
  S: Operator;
  degrees: Float64Array;
}

/** Joins two rows if either is among the other's `count` nearest, with a weight made from their cosine. */
export function neighbourGraph(
  X: Operator,
  count: number,
  weightOf: (cosine: number) => number,
  checkpoint: () => void,
): Graph {
  const nearest = nearestNeighbours(X, count, checkpoint);
  const edges = Array.from({ length: X.rows }, () => new Map<number, number>());
  edges.forEach((own, row) => {
    for (const { row: other, cosine } of nearest(row)) {
      own.set(other, weightOf(cosine));
      edges[other].set(row, weightOf(cosine));
    }
  });
  const S = squareOperator(X.pool, edges);
  return { S, degrees: S.rowSums() };
}

/** A square matrix, from each row's values by column. */
export function squareOperator(pool: KernelPool, rows: Map<number, number>[]): Operator {
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (const row of rows) {
    for (const [column, value] of row) {
      indices.push(column);
      values.push(value);
    }
    starts.push(indices.length);
  }
  return Operator.from(pool, { starts, indices, values }, rows.length);
}

/** tr(FᵀLF): half the weighted sum of the squared distances between the rows of F that the graph joins. */
export const roughness = ({ S, degrees }: Graph, F: Dense): number =>
  F.pool.arena.scoped(() => F.dot(F.scaledRows(degrees)) - F.dot(S.times(F)));
