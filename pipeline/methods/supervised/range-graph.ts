import { Dense } from '../../matrix/dense.js';
import { squareOperator, type Graph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';

/** Joins two rows if either is among the other's nearest, with weight exp(−distance²), once each column has range 1. */
export function rangeGraph(unscaled: Operator, count: number, checkpoint: () => void): Graph {
  const { pool, rows, columns, t } = unscaled;
  const spans = Float64Array.from(range(columns), (column) => {
    const values = t.values.subarray(t.starts[column], t.starts[column + 1]);
    const first = values.length < rows ? 0 : values[0];
    return values.reduce((a, b) => Math.max(a, b), first) - values.reduce((a, b) => Math.min(a, b), first);
  });
  const X = unscaled.map((value, _, column) => (spans[column] > 0 ? value / spans[column] : 0));
  const squares = X.rowSums(2);
  const edges = Array.from({ length: rows }, () => new Map<number, number>());
  edges.forEach((own, row) =>
    pool.arena.scoped(() => {
      checkpoint();
      const point = new Dense(pool, columns, 1);
      for (let at = X.starts[row]; at < X.starts[row + 1]; at++) point.cells[X.indices[at]] = X.values[at];
      const gaps = X.times(point).cells.map((dot, other) => squares[row] + squares[other] - 2 * dot);
      const others = range(rows).filter((other) => other !== row);
      for (const other of others.sort((a, b) => gaps[a] - gaps[b]).subarray(0, count)) {
        own.set(other, Math.exp(-gaps[other]));
        edges[other].set(row, Math.exp(-gaps[other]));
      }
    }),
  );
  const S = squareOperator(pool, edges);
  return { S, degrees: S.rowSums() };
}
