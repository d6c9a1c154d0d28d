import { sum } from '../../core/lists.js';
import { solveNnls } from '../../matrix/nnls.js';
import type { Operator } from '../../matrix/operator.js';
import { normaliseTopics, squaredError, type Factors } from './factors.js';
import { iterate, type Schedule } from './iterate.js';

/** Alternating non-negative least squares from the given W: each factor in turn is solved exactly. Gives ‖X − HWᵀ‖². */
export function alternateNnls(
  X: Operator,
  { W, H }: Factors,
  schedule: Schedule,
  progress: (fraction: number) => void,
): number[] {
  const squaredNorm = sum(X.rowSums(2));
  return iterate(X.pool, schedule, progress, (iteration) => {
    if (iteration > 0) solveNnls(W, H.gram(), X.t.times(H));
    normaliseTopics({ W, H });
    const [XW, WW] = [X.times(W), W.gram()];
    solveNnls(H, WW, XW);
    return squaredError(squaredNorm, H, XW, WW);
  });
}
