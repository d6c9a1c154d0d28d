import type { KernelPool } from '../../matrix/kernel-pool.js';
import { iterate, type Schedule } from './iterate.js';

/** Like `iterate`, for a method that also has a stopping rule of its own. */
export function iterateUntil(
  pool: KernelPool,
  { iterations, tolerance, least = 1 }: Schedule,
  progress: (fraction: number) => void,
  step: (iteration: number) => number,
  isDone: () => boolean,
): number[] {
  const objective: number[] = [];
  for (let at = 0, last = Infinity; at < iterations; at++) {
    const [next] = iterate(pool, { iterations: 1, tolerance }, () => progress(at / iterations), () => step(at));
    objective.push(next);
    if (isDone() || (at + 1 >= least && Math.abs(last - next) < tolerance * Math.abs(next))) break;
    last = next;
  }
  return objective;
}
