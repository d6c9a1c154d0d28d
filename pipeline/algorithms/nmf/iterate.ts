import { InputError } from '../../core/errors.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';

export interface Schedule {
  iterations: number;
  /** Stop when the objective changes by less than this share of itself… */
  tolerance: number;
  /** …but not before this many iterations: a random start begins on a plateau. */
  least?: number;
  /** A further rule, asked after each iteration. */
  isDone?: () => boolean;
}

/** The options of a method that iterates, with its own defaults. */
export const scheduleOptions = (iterations: number, tolerance: number) =>
  ({
    iterations: { type: 'integer', default: iterations, min: 1, description: 'Stop after this many iterations.' },
    tolerance: {
      type: 'number',
      default: tolerance,
      min: 0,
      max: 1,
      description: 'Stop when the objective changes by less than this share of itself.',
    },
  }) as const;

/**
 * Repeats `step`, which gives the objective, until that settles, and gives its course. Matrices that a step makes
 * are released after it, so what lasts must be made beforehand and changed in place.
 */
export function iterate(
  { arena }: KernelPool,
  { iterations, tolerance, least = 1, isDone }: Schedule,
  progress: (fraction: number) => void,
  step: (iteration: number) => number,
): number[] {
  const objective: number[] = [];
  while (objective.length < iterations) {
    progress(objective.length / iterations);
    const [last, next] = [objective.at(-1) ?? Infinity, arena.scoped(() => step(objective.length))];
    if (!Number.isFinite(next)) throw new InputError('The fit diverged. Set its options nearer to their defaults.');
    objective.push(next);
    if (objective.length >= least && Math.abs(last - next) < tolerance * Math.abs(next)) break;
    if (isDone && arena.scoped(isDone)) break;
  }
  return objective;
}
