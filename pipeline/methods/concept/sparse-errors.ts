import { InputError } from '../../core/errors.js';
import type { Factors } from '../../algorithms/nmf/factors.js';
import { Dense } from '../../matrix/dense.js';
import { Operator } from '../../matrix/operator.js';

export interface SparseErrors {
  /** Documents × terms. */
  E: Operator;
  /** Σ|E|. */
  size: number;
  /** ‖X − E‖² − ‖X‖². */
  squaredChange: number;
}

/**
 * The residual X − H·Wᵀ, moved towards zero by τ: exact, though the residual is never formed. Where X has no entry,
 * only a term whose fitted weight can pass τ needs a look, and few can.
 */
export function sparseErrors(X: Operator, { W, H }: Factors, tau: number): SparseErrors {
  const { pool, t } = X;
  const fitted = t.sample(W, H);
  const bounds = fittedBounds({ W, H });
  const [starts, indices, values]: number[][] = [[0], [], []];
  let [size, squaredChange, absent] = [0, 0, 0];
  const keep = (document: number, weight: number, residual: number) => {
    const error = residual - Math.sign(residual) * tau;
    indices.push(document);
    values.push(error);
    size += Math.abs(error);
    squaredChange += error * (error - 2 * weight);
  };

  for (let term = 0; term < t.rows; term++) {
    const [first, end] = [t.starts[term], t.starts[term + 1]];
    for (let entry = first; entry < end; entry++) {
      const residual = t.values[entry] - fitted[entry];
      if (Math.abs(residual) > tau) keep(t.indices[entry], t.values[entry], residual);
    }
    if (bounds[term] > tau) {
      const before = indices.length;
      pool.arena.scoped(() => {
        const { cells } = H.times(new Dense(pool, W.columns, 1, (topic) => W.at(term, topic)));
        for (let entry = first; entry < end; entry++) cells[t.indices[entry]] = 0;
        for (let document = 0; document < cells.length; document++)
          if (cells[document] > tau) keep(document, 0, -cells[document]);
      });
      if ((absent += indices.length - before) > fitted.length)
        throw new InputError(
          'More weights count as errors than the documents have. Raise the option percentile, with threshold=percentile.',
        );
    }
    starts.push(indices.length);
  }
  return { E: Operator.from(pool, { starts, indices, values }, X.rows).t, size, squaredChange };
}

/** The median size of the residuals at X's entries. */
export function medianResidual({ pool, t }: Operator, { W, H }: Factors): number {
  return pool.arena.scoped(() => {
    const sizes = t.sample(W, H).map((fitted, entry) => Math.abs(t.values[entry] - fitted));
    return sizes.sort()[sizes.length >> 1];
  });
}

/** Per term: what its fitted weight passes in no document, by the lesser of two bounds. */
function fittedBounds({ W, H }: Factors): Float64Array {
  const peaks = new Dense(H.pool, H.columns, 1);
  for (let at = 0, { cells, columns } = H; at < cells.length;)
    for (let topic = 0; topic < columns; topic++, at++)
      if (cells[at] > peaks.cells[topic]) peaks.cells[topic] = cells[at];
  const longest = H.rowDots(H).reduce((most, squares) => Math.max(most, squares));
  const byPeaks = W.times(peaks).cells;
  return W.rowDots(W).map((squares, term) => Math.min(byPeaks[term], Math.sqrt(squares * longest)));
}
