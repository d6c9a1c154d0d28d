import type { Factors } from '../../factorise/factors.js';
import { nndsvdStart, randomStart, scaleToFit } from '../../factorise/starts.js';
import { sum } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';

export const START_OPTION = {
  type: 'choice',
  choices: ['nndsvd', 'random'],
  default: 'nndsvd',
  description: 'From the leading singular vectors, or from random numbers as published.',
} as const;

export type Start = (typeof START_OPTION.choices)[number];

/** The share of a factor's mean cell that is added to every cell. */
const LIFT = 0.1;

/** Factors without zeros, which multiplicative steps and logarithmic losses are slow to leave. */
export function positiveStart(X: Operator, k: number, seed: number, start: Start, leastRandom = 0): Factors {
  if (start === 'random') return randomStart(X, k, seed, leastRandom);
  const factors = nndsvdStart(X, k, seed);
  for (const { cells } of [factors.W, factors.H]) {
    const lift = (LIFT * sum(cells)) / cells.length;
    for (let at = 0; at < cells.length; at++) cells[at] += lift;
  }
  scaleToFit(X, factors);
  return factors;
}
