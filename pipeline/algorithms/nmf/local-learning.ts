// Local learning: a row of a factor should be what a small regression on the row's neighbours predicts.
import { reciprocals } from '../../matrix/dense.js';
import { nearestNeighbours, squareOperator } from '../../matrix/neighbours.js';
import { Operator } from '../../matrix/operator.js';
import { mlMatrix } from '../../matrix/small.js';

const ROWS_PER_CHECKPOINT = 512;

/** L = (I − S)ᵀ·(I − S), as `positive` − `negative`. Row j of S predicts row j from its neighbours. */
export interface LocalPenalty {
  positive: Operator;
  negative: Operator;
}

/** By kernel ridge regression on cosines. Give X for documents and X.t for terms. */
export function localPenalty(X: Operator, count: number, ridge: number, checkpoint: () => void): LocalPenalty {
  const { CholeskyDecomposition, Matrix } = mlMatrix();
  const nearest = nearestNeighbours(X, count, checkpoint);
  const cosinesAmong = cosineTables(X);
  const misses = Array.from({ length: X.rows }, (_, row) => {
    if (row % ROWS_PER_CHECKPOINT === 0) checkpoint();
    const [neighbours, miss] = [nearest(row), new Map([[row, 1]])];
    if (neighbours.length === 0) return miss;
    const kernel = cosinesAmong(neighbours.map(({ row }) => row));
    kernel.forEach((cosines, at) => (cosines[at] = 1 + neighbours.length * ridge));
    const shares = new CholeskyDecomposition(kernel).solve(Matrix.columnVector(neighbours.map(({ cosine }) => cosine)));
    neighbours.forEach(({ row: other }, at) => miss.set(other, -shares.get(at, 0)));
    return miss;
  });
  return gramBySign(squareOperator(X.pool, misses), checkpoint);
}

/** Gives the cosines between a few rows of X, with zeros on the diagonal. */
function cosineTables(X: Operator): (rows: number[]) => number[][] {
  const { starts, indices, values } = X;
  const scales = reciprocals(X.rowSums(2).map(Math.sqrt));
  const spread = new Float64Array(X.columns);
  return (rows) => {
    const table = rows.map(() => rows.map(() => 0));
    rows.forEach((row, at) => {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) spread[indices[entry]] = values[entry];
      for (let earlier = 0; earlier < at; earlier++) {
        const other = rows[earlier];
        let dot = 0;
        for (let entry = starts[other]; entry < starts[other + 1]; entry++)
          dot += spread[indices[entry]] * values[entry];
        table[at][earlier] = table[earlier][at] = dot * scales[row] * scales[other];
      }
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) spread[indices[entry]] = 0;
    });
    return table;
  };
}

/** MᵀM, with its positive and negative entries apart. */
function gramBySign({ pool, starts, indices, values, t }: Operator, checkpoint: () => void): LocalPenalty {
  const parts = [0, 1].map(() => ({ starts: [0], indices: [] as number[], values: [] as number[] }));
  const sums = new Float64Array(t.rows);
  for (let row = 0; row < t.rows; row++) {
    if (row % ROWS_PER_CHECKPOINT === 0) checkpoint();
    const touched: number[] = [];
    for (let link = t.starts[row]; link < t.starts[row + 1]; link++) {
      for (let entry = starts[t.indices[link]]; entry < starts[t.indices[link] + 1]; entry++) {
        touched.push(indices[entry]);
        sums[indices[entry]] += t.values[link] * values[entry];
      }
    }
    for (const column of touched) {
      if (sums[column] === 0) continue;
      const part = parts[sums[column] > 0 ? 0 : 1];
      part.indices.push(column);
      part.values.push(Math.abs(sums[column]));
      sums[column] = 0;
    }
    for (const part of parts) part.starts.push(part.indices.length);
  }
  const [positive, negative] = parts.map((part) => Operator.from(pool, part, t.rows));
  return { positive, negative };
}
