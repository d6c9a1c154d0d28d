import { availableParallelism } from 'node:os';
import { InputError } from './errors.js';

const MAX_THREADS = 256;

export function resolveThreads(threads = Math.min(availableParallelism(), MAX_THREADS)): number {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw new InputError(`The number of threads must be a whole number from 1 to ${MAX_THREADS}, not ${threads}.`);
}
