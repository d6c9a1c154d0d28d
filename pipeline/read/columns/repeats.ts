interface Repeats {
  /** How many cells repeat an earlier one. Blank cells do not count. */
  count: number;
  /** The values that are repeated, sorted. */
  values: string[];
  /** False if there were too many to list. */
  isComplete: boolean;
}

/** Finds the repeats in a column by sorting hashes, at eight bytes a cell, and then looks at up to `most` values. */
export function repeatsIn(cells: Iterable<string>, most: number): Repeats {
  const hashes = sortedHashes(cells);
  const suspects = new Set<number>();
  let [count, isComplete] = [0, true];
  for (let at = 1; at < hashes.length; at++) {
    if (hashes[at] !== hashes[at - 1] || suspects.has(hashes[at])) continue;
    if (suspects.size < most) suspects.add(hashes[at]);
    else [count, isComplete] = [count + 1, false];
  }
  if (suspects.size === 0) return { count, values: [], isComplete };

  // Two values may share a hash by chance.
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const cell of cells) {
    if (cell === '' || !suspects.has(hashOf(cell))) continue;
    if (seen.has(cell)) count++;
    (seen.has(cell) ? repeated : seen).add(cell);
  }
  return { count, values: [...repeated].sort(), isComplete };
}

function sortedHashes(cells: Iterable<string>): Float64Array {
  let hashes = new Float64Array(1024);
  let count = 0;
  for (const cell of cells) {
    if (cell === '') continue;
    if (count === hashes.length) {
      const full = hashes;
      (hashes = new Float64Array(2 * count)).set(full);
    }
    hashes[count++] = hashOf(cell);
  }
  return hashes.subarray(0, count).sort();
}

/** 53 bits, from two hashes of the FNV kind. */
function hashOf(text: string): number {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ code, 0x735a2d97);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
