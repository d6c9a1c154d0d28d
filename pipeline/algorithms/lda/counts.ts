import { sum } from '../../core/lists.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';

/** Enough for proportions to show in a row's counts. More would only make the sampler slow to move. */
const LEAST_MEAN_TOTAL = 100;

/** Whole counts as they are. Other numbers are rounded, at the power of ten that gives a mean row 100 to 1,000. */
export function asCounts(matrix: SparseMatrix): { counts: SparseMatrix; form?: string } {
  const { values, documents } = matrix;
  if (values.every(Number.isInteger) || values.some((value) => value < 0)) return { counts: matrix };
  const power = Math.ceil(Math.log10((LEAST_MEAN_TOTAL * documents) / sum(values)));
  const scale = Number(`1e${power}`);
  return {
    counts: { ...matrix, values: values.map((value) => Math.round(value * scale)) },
    form: `The numbers are not whole, so they were ${power === 0 ? '' : `multiplied by ${scale}, `}rounded and taken as counts.`,
  };
}
