import { sum } from '../core/lists.js';

/**
 * Normalised mutual information between two partitions, with the arithmetic mean of the entropies as normaliser.
 * Groups are any numbers. Null when both are a single group, where the measure is undefined.
 */
export function nmi(first: ArrayLike<number>, second: ArrayLike<number>): number | null {
  const cells = new Map<number, Map<number, number>>();
  const secondSizes = new Map<number, number>();
  for (let item = 0; item < first.length; item++) {
    let row = cells.get(first[item]);
    if (!row) cells.set(first[item], (row = new Map<number, number>()));
    row.set(second[item], (row.get(second[item]) ?? 0) + 1);
    secondSizes.set(second[item], (secondSizes.get(second[item]) ?? 0) + 1);
  }
  const rows = [...cells.values()].map((row) => [...row.values()]);
  const marginal = entropy(rows.map(sum)) + entropy([...secondSizes.values()]);
  if (marginal === 0) return null;
  return Math.min(1, Math.max(0, (2 * (marginal - entropy(rows.flat()))) / marginal));
}

/** Sizes are sorted first, so that the way groups are numbered cannot move the last digit. */
export function entropy(sizes: number[]): number {
  const total = sum(sizes);
  return sum(sizes.sort((a, b) => a - b).map((size) => (size / total) * Math.log(total / size)));
}
