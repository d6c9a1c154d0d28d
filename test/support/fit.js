import { resolveOptions } from '../../pipeline/core/options.js';

/** Fits a method to a matrix. Anything in `given` that is not part of a method's input is one of its options. */
export function fitWith(method, matrix, given = {}) {
  const { k, seed = 0, threads = 1, progress = () => {}, counts, labels, order, views, ...options } = given;
  const input = { matrix, k, seed, threads, progress, counts, labels, order, views };
  return method.fit(input, resolveOptions(method.name, method.options, options));
}

/** The largest rise of an objective from one iteration to the next, as a share of its size; negative if it only falls. */
export const largestRise = (objective) =>
  Math.max(...objective.slice(1).map((value, at) => (value - objective[at]) / Math.abs(objective[at])));
