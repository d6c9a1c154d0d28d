import type { SparseMatrix } from '../core/sparse-matrix.js';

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
  const documentBits = documentSets(matrix, wanted);
  const known = new Map<number, number>();
  return (first: number, second: number) => {
    const pair = Math.min(first, second) * matrix.terms + Math.max(first, second);
    let count = known.get(pair);
    if (count === undefined)
      known.set(pair, (count = countShared(documentBits.get(first)!, documentBits.get(second)!)));
    return count;
  };
}

/** For each wanted term, a bit for each document that holds it. */
function documentSets(matrix: SparseMatrix, wanted: number[]): Map<number, Int32Array> {
  const distinct = [...new Set(wanted)];
  const width = Math.ceil(matrix.documents / 32);
  const bits = new Int32Array(distinct.length * width);
  // The terms that are not wanted share place 0, which spares the loop over the entries a branch that it cannot predict.
  const places = new Int32Array(matrix.terms);
  distinct.forEach((term, at) => (places[term] = at + 1));
  const words = new Int32Array(distinct.length + 1);
  for (let block = 0; block < width; block++) {
    markBlock(matrix, block, places, words.fill(0));
    for (let at = 0; at < distinct.length; at++) bits[at * width + block] = words[at + 1];
  }
  return new Map(distinct.map((term, at) => [term, bits.subarray(at * width, (at + 1) * width)]));
}

/** Sets, in the word at each term's place, the bits of those of 32 documents that hold it. */
function markBlock({ documents, starts, indices }: SparseMatrix, block: number, places: Int32Array, words: Int32Array) {
  for (let document = 32 * block; document < Math.min(documents, 32 * block + 32); document++) {
    for (let entry = starts[document], end = starts[document + 1]; entry < end; entry++) {
      words[places[indices[entry]]] |= 1 << document;
    }
  }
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
