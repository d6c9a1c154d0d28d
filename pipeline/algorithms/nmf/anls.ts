import { sum } from '../../core/lists.js';
import type { Dense } from '../../matrix/dense.js';
import { solveNnls } from '../../matrix/nnls.js';
import type { Operator } from '../../matrix/operator.js';
import { normaliseTopics, squaredError, squaredErrors, type Factors } from './factors.js';
import { iterate, type Schedule } from './iterate.js';

/** A document whose squared error is below this share of its squared length is fitted, but for rounding. */
const FITTED = 1e-9;

/**
 * Alternating non-negative least squares from the given W: each factor in turn is solved exactly. Gives ‖X − HWᵀ‖².
 * It also ends when the projected gradient falls to the share `gradient` of its value after the first iteration.
 */
export function alternateNnls(
  X: Operator,
  { W, H }: Factors,
  { gradient = 0, ...schedule }: Schedule & { gradient?: number },
  progress: (fraction: number) => void,
): number[] {
  const squaredNorms = X.rowSums(2);
  const squaredNorm = sum(squaredNorms);
  const solveH = () => {
    const [XW, WW] = [X.times(W), W.gram()];
    solveNnls(H, WW, XW);
    return [XW, WW] as const;
  };
  let firstSlope: number | undefined;
  // H has just been solved exactly, so the whole projected gradient is W's.
  const isStationary = () => {
    const slope = projectedNorm(W, W.times(H.gram()).plus(X.t.times(H), -1));
    return slope <= gradient * (firstSlope ??= slope);
  };
  return iterate(X.pool, { ...schedule, isDone: gradient > 0 ? isStationary : undefined }, progress, (iteration) => {
    if (iteration > 0) solveNnls(W, H.gram(), X.t.times(H));
    normaliseTopics({ W, H });
    const products = solveH();
    // A topic that no document uses would stay so for good. It starts again as the document that is fitted worst.
    for (let topic = 0, totals = H.columnSums(); topic < W.columns; topic++) {
      if (totals[topic] > 0) continue;
      const errors = squaredErrors(squaredNorms, H, ...products);
      const worst = errors.reduce((best, error, document) => (error > errors[best] ? document : best), 0);
      if (errors[worst] <= FITTED * squaredNorms[worst]) break;
      setTopic(W, topic, X, worst, 1 / Math.sqrt(squaredNorms[worst]));
      X.pool.arena.scoped(() => solveH().forEach((product, at) => products[at].set(product)));
      totals = H.columnSums();
    }
    return squaredError(squaredNorm, H, ...products);
  });
}

function setTopic(W: Dense, topic: number, { starts, indices, values }: Operator, document: number, scale: number) {
  for (let term = 0; term < W.rows; term++) W.cells[term * W.columns + topic] = 0;
  for (let entry = starts[document]; entry < starts[document + 1]; entry++)
    W.cells[indices[entry] * W.columns + topic] = scale * values[entry];
}

/** The length of a gradient, without the cells that would take the factor below zero (Lin, 2007). */
function projectedNorm({ cells }: Dense, { cells: slopes }: Dense): number {
  let square = 0;
  for (let at = 0; at < cells.length; at++) if (cells[at] > 0 || slopes[at] < 0) square += slopes[at] ** 2;
  return Math.sqrt(square);
}
