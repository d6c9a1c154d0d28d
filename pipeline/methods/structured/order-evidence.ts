import { sum } from '../../core/lists.js';
import { reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';

const STANDARD_ERRORS = 2;

/** Whether the mean cosine of documents that follow each other is clearly above that of any two documents. */
export function areNeighboursAlike(X: Operator, order: Uint32Array): boolean {
  const { rows, starts, indices, values } = X;
  const scales = reciprocals(X.rowSums(2).map(Math.sqrt));
  const [previous, totals] = [new Float64Array(X.columns), new Float64Array(X.columns)];
  const cosines = Float64Array.from(order, (document, place) => {
    const [first, end] = [starts[document], starts[document + 1]];
    let cosine = 0;
    for (let entry = first; entry < end; entry++) cosine += previous[indices[entry]] * values[entry] * scales[document];
    if (place > 0) {
      const last = order[place - 1];
      for (let entry = starts[last]; entry < starts[last + 1]; entry++) previous[indices[entry]] = 0;
    }
    for (let entry = first; entry < end; entry++)
      totals[indices[entry]] += previous[indices[entry]] = values[entry] * scales[document];
    return cosine;
  }).subarray(1);
  const chance = (sum(totals.map((total) => total ** 2)) - rows) / (rows * (rows - 1));
  const mean = sum(cosines) / cosines.length;
  const standardError = Math.sqrt(sum(cosines.map((cosine) => (cosine - mean) ** 2))) / cosines.length;
  return mean - chance > STANDARD_ERRORS * standardError;
}
