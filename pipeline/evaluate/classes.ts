/** The documents that have a class: the cluster of each, and its class as a place in `names`. */
export function classified(partition: Int32Array, classes: Iterable<string>) {
  const numbers = new Map<string, number>();
  const [found, truth] = [new Int32Array(partition.length), new Int32Array(partition.length)];
  let [document, count] = [0, 0];
  for (const cell of classes) {
    const name = cell.trim();
    const cluster = partition[document++];
    if (name === '') continue;
    found[count] = cluster;
    truth[count++] = numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  }
  return { found: found.subarray(0, count), truth: truth.subarray(0, count), names: [...numbers.keys()] };
}

/**
 * For classes that are paths, each class's group at every level from the top; otherwise nothing. A slash alone does
 * not make a path ("N/A", "billing/refunds", a date): most classes must have one, and some must share a beginning.
 */
export function levelsOf(names: string[]): number[][] {
  const paths = names.map((name) => {
    const steps = name.split('/').map((step) => step.trim());
    return steps.includes('') || !/\p{L}/u.test(name) ? [name] : steps;
  });
  if (2 * paths.filter((steps) => steps.length > 1).length <= paths.length) return [];
  const depth = paths.reduce((deepest, steps) => Math.max(deepest, steps.length), 0);
  const levels = Array.from({ length: depth }, (_, level) =>
    numbered(paths.map((steps) => steps.slice(0, level + 1).join('/'))),
  );
  return new Set(levels[0]).size < new Set(levels[depth - 1]).size ? levels : [];
}

function numbered(names: string[]): number[] {
  const numbers = new Map<string, number>();
  for (const name of names) if (!numbers.has(name)) numbers.set(name, numbers.size);
  return names.map((name) => numbers.get(name)!);
}
