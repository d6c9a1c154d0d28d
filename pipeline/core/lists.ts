export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** The values by their keys, the largest group first, and equal ones in the order they were met. */
export function groupsOf<Key, Value>(values: Value[], keyOf: (value: Value) => Key): [Key, Value[]][] {
  const groups = new Map<Key, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return [...groups].sort((a, b) => b[1].length - a[1].length);
}

export const commonest = <Value>(values: Value[]): Value | undefined => groupsOf(values, (value) => value)[0]?.[0];

/** The upper of the middle two, if there are two; 0 of no values. */
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
