import { availableParallelism } from 'node:os';
import { InputError } from './errors.js';

const MOST_THREADS = 256;

export function resolveThreads(threads = Math.min(availableParallelism(), MOST_THREADS)): number {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InputError(`The number of threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}.`);
}
