import type { KnownClasses } from '../../core/method.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';

/** Rows are stored in single precision. */
const UNIT_ROUNDING = 1e-4;

export const hasUnitRows = (X: Operator): boolean =>
  X.rowSums(2).every((square) => square === 0 || Math.abs(square - 1) < UNIT_ROUNDING);

export const unitRows = (X: Operator): Operator => {
  const scales = reciprocals(X.rowSums(2).map(Math.sqrt));
  return X.map((value, row) => value * scales[row]);
};

/**
 * The mean of each class's labelled rows, as a column, and each document's nearness to each: the cosine, or
 * 1 / (1 + the Euclidean distance). A class with no labelled row is further than any other.
 */
export function classCentroids(X: Operator, { names, classes }: KnownClasses, distance: 'cosine' | 'euclidean') {
  const rows = distance === 'cosine' ? unitRows(X) : X;
  const members = new Dense(X.pool, X.rows, names.length, (document, known) => Number(classes[document] === known));
  const sizes = members.columnSums();
  const centroids = rows.t.times(members).scaledColumns(reciprocals(sizes));
  const [squares, lengths] = [rows.rowSums(2), centroids.columnNorms()];
  const nearness = rows.times(centroids).map((dot, document, known) => {
    if (sizes[known] === 0) return -Infinity;
    if (distance === 'cosine') return lengths[known] > 0 ? dot / lengths[known] : 0;
    return 1 / (1 + Math.sqrt(Math.max(0, squares[document] - 2 * dot + lengths[known] ** 2)));
  });
  return { centroids, nearness };
}
