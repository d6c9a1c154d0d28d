import type { KnownClasses } from '../../core/method.js';
import { weightOption } from '../common-options.js';

export const anchorOption = (value: number) =>
  weightOption(
    value,
    'The extra weight of the labelled documents’ errors, shared equally by the classes, as a multiple of the whole corpus’s. At 0, or with more topics than classes, every document counts the same.',
  );

/**
 * The weight of each document's error. Unweighted, the error falls most when the topics of small classes leave them
 * to describe parts of a large one, and a few labelled documents are too light to prevent it.
 */
export function errorWeights({ names, classes }: KnownClasses, anchor: number): Float64Array {
  const sizes = new Float64Array(names.length);
  for (const known of classes) if (known >= 0) sizes[known]++;
  const extra = (anchor * classes.length) / names.length;
  return Float64Array.from(classes, (known) => (known < 0 ? 1 : 1 + extra / sizes[known]));
}

/** Topics that are held to a few documents each would leave a further topic to take what all the rest share. */
export const anchorFor = (anchor: number, { names }: KnownClasses, k: number): number =>
  k > names.length ? 0 : anchor;
