import type { FitNode } from './method.js';

const REPORTED_TERMS = 30;
/** Terms that a topic lacks decay without reaching zero, and must not pad a short list. */
const NEGLIGIBLE_SHARE = 1e-3;

/** A topic's heaviest terms, as a method reports them, from its weight for each of `count` terms. */
export function heaviestTerms(count: number, weightOf: (term: number) => number): NonNullable<FitNode['terms']> {
  const [indices, weights]: number[][] = [[], []];
  for (let term = 0; term < count; term++) {
    const weight = weightOf(term);
    if (!(weight > (weights[REPORTED_TERMS - 1] ?? 0))) continue;
    const place = weights.findLastIndex((other) => other >= weight) + 1;
    indices.splice(place, 0, term);
    weights.splice(place, 0, weight);
    indices.length = weights.length = Math.min(weights.length, REPORTED_TERMS);
  }
  return withoutNegligible({ indices, weights });
}

export function withoutNegligible({ indices, weights }: NonNullable<FitNode['terms']>): NonNullable<FitNode['terms']> {
  let length = Math.min(weights.length, REPORTED_TERMS);
  while (length > 0 && !(weights[length - 1] > NEGLIGIBLE_SHARE * weights[0])) length--;
  const first = (values: ArrayLike<number>) => Array.from({ length }, (_, at) => values[at]);
  return { indices: first(indices), weights: first(weights) };
}
