import { counted } from '../parts/format.js';

const MAX_K = 200;
const MAX_K_NAMED = 5;

/** Reads "20", "5, 10, 20", "2-8" or "10-50:10". A blank leaves the choice to the server. */
export function readK(text: string): number[] | undefined {
  const parts = text
    .replace(/\s*(-|–|\.\.|:)\s*/g, '$1')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const values = parts.flatMap((part) => {
    const found = /^(\d+)(?:(?:-|–|\.\.)(\d+)(?::(\d+))?)?$/.exec(part);
    const [from, to, step] = [found?.[1], found?.[2] ?? found?.[1], found?.[3] ?? 1].map(Number);
    if (!(from >= 2 && to >= from && step >= 1)) {
      throw new Error(
        `"${part}" is no number of topics. Give whole numbers from 2, such as 20, or 5, 10, 20, or 10-50:10.`,
      );
    }
    const length = Math.floor((to - from) / step) + 1;
    if (length > MAX_K) throw new Error(`"${part}" holds over ${MAX_K} numbers. Give it a step, as in 10-50:10.`);
    return Array.from({ length }, (_, at) => from + at * step);
  });
  return values.length ? [...new Set(values)].sort((a, b) => a - b) : undefined;
}

export function describePlan(methods: number, k: number[], seeds: number): string {
  const sizes =
    k.length > MAX_K_NAMED
      ? `${k.length} values of k from ${Math.min(...k)} to ${Math.max(...k)}`
      : `k = ${k.join(', ')}`;
  return [counted(methods, 'method'), sizes, counted(seeds, 'seed')].join(' · ');
}

/** Ticks or unticks one of a pair. A third tick takes the place of the oldest. */
export const tick = <Item>(ticked: Item[], item: Item): Item[] =>
  ticked.includes(item) ? ticked.filter((other) => other !== item) : [...ticked, item].slice(-2);
