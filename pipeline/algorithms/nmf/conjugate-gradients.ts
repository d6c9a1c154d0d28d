import { reciprocals, type Dense } from '../../matrix/dense.js';

export interface ConjugateGradientSettings {
  steps: number;
  /** A column is solved when its residual is at most this share of its target's length. */
  tolerance: number;
  /** The system's diagonal, or something near it, as a preconditioner. A row whose entry is 0 is left as it is. */
  diagonal?: Float64Array;
}

/**
 * Improves `solution` in place towards apply(solution) = targets, where `apply` multiplies by a symmetric positive
 * semidefinite matrix. Each column is a system of its own. Gives the number of steps taken.
 */
export function conjugateGradients(
  apply: (V: Dense) => Dense,
  targets: Dense,
  solution: Dense,
  { steps, tolerance, diagonal }: ConjugateGradientSettings,
): number {
  const { arena } = targets.pool;
  const scales = diagonal && reciprocals(diagonal);
  const enough = targets.columnDots(targets).map((square) => tolerance ** 2 * square);
  return arena.scoped(() => {
    const residuals = targets.plus(apply(solution), -1);
    const directions = scales ? residuals.scaledRows(scales) : residuals.copy();
    let squares = residuals.columnDots(residuals);
    let slopes = scales ? residuals.columnDots(directions) : squares;
    const isOpen = (column: number) => squares[column] > enough[column] && slopes[column] > 0;

    let step = 0;
    for (; step < steps && enough.some((_, column) => isOpen(column)); step++) {
      arena.scoped(() => {
        const images = apply(directions);
        const lengths = directions
          .columnDots(images)
          .map((curvature, column) => (isOpen(column) && curvature > 0 ? slopes[column] / curvature : 0));
        squares = advance(solution, residuals, directions, images, lengths);
        const descents = scales ? residuals.scaledRows(scales) : residuals;
        const next = scales ? residuals.columnDots(descents) : squares;
        const kept = next.map((slope, column) => (lengths[column] > 0 ? slope / slopes[column] : 0));
        turn(directions, descents, kept);
        slopes = next;
      });
    }
    return step;
  });
}

/** Moves each column along its direction, and gives the residuals' squared lengths. One pass, as this is hot. */
function advance(
  { cells: solution, columns }: Dense,
  { cells: residuals }: Dense,
  { cells: directions }: Dense,
  { cells: images }: Dense,
  lengths: Float64Array,
): Float64Array {
  const squares = new Float64Array(columns);
  for (let at = 0; at < solution.length;) {
    for (let column = 0; column < columns; column++, at++) {
      solution[at] += lengths[column] * directions[at];
      const residual = (residuals[at] -= lengths[column] * images[at]);
      squares[column] += residual * residual;
    }
  }
  return squares;
}

/** directions ← descents + directions × diag(kept). */
function turn({ cells, columns }: Dense, { cells: descents }: Dense, kept: Float64Array): void {
  for (let at = 0; at < cells.length;)
    for (let column = 0; column < columns; column++, at++) cells[at] = descents[at] + kept[column] * cells[at];
}
