import type { SparseMatrix } from '../matrix/sparse.js';

/** Stands in for a share of 0, as in gensim, so that two rare terms lose less by never meeting than two common ones. */
const NEVER_TOGETHER = 1e-12;

/**
 * UMass coherence (Mimno et al. 2011) of each ranked list of terms: over its distinct pairs, the sum of
 * ln((documents with both + 1) / documents with the higher-ranked one).
 */
export function umassCoherence(matrix: SparseMatrix, lists: number[][]): number[] {
  const together = pairCounter(matrix, lists.flat());
  return lists.map((terms) => {
    let sum = 0;
    terms.forEach((higher, rank) => {
      const alone = together(higher, higher);
      for (const lower of terms.slice(rank + 1)) sum += Math.log((together(higher, lower) + 1) / alone);
    });
    return sum;
  });
}

/**
 * NPMI coherence (Bouma 2009) of each list of terms, with whole documents as contexts: over its distinct pairs, the
 * mean of ln(p(both) / (p(one) p(other))) / −ln p(both). A list with no pair scores 0.
 */
export function npmiCoherence(matrix: SparseMatrix, lists: number[][]): number[] {
  const together = pairCounter(matrix, lists.flat());
  const share = (first: number, second: number) => together(first, second) / matrix.documents;
  const npmi = (first: number, second: number) => {
    const both = share(first, second) || NEVER_TOGETHER;
    if (both === 1) return 1;
    return Math.log(both / (share(first, first) * share(second, second))) / -Math.log(both);
  };
  return lists.map((terms) => {
    const pairs = terms.flatMap((first, rank) => terms.slice(rank + 1).map((second) => npmi(first, second)));
    return pairs.reduce((sum, value) => sum + value / pairs.length, 0);
  });
}

/** Counts the documents that hold both of two wanted terms. */
function pairCounter(matrix: SparseMatrix, wanted: number[]) {
  const holders = documentSets(matrix, wanted);
  const known = new Map<number, number>();
  return (first: number, second: number) => {
    const pair = Math.min(first, second) * matrix.terms + Math.max(first, second);
    let count = known.get(pair);
    if (count === undefined) known.set(pair, (count = countShared(holders[first]!, holders[second]!)));
    return count;
  };
}

/** For each wanted term, a bit for each document that holds it. */
function documentSets({ documents, terms, starts, indices }: SparseMatrix, wanted: number[]) {
  const sets = new Array<Int32Array | undefined>(terms).fill(undefined);
  for (const term of wanted) sets[term] ??= new Int32Array(Math.ceil(documents / 32));
  for (let document = 0; document < documents; document++) {
    for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
      const set = sets[indices[entry]];
      if (set) set[document >>> 5] |= 1 << document;
    }
  }
  return sets;
}

function countShared(first: Int32Array, second: Int32Array): number {
  let count = 0;
  for (let at = 0; at < first.length; at++) {
    let bits = first[at] & second[at];
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
