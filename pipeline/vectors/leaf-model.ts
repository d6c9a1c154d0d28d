import type { SparseMatrix } from '../core/sparse-matrix.js';

/** The sum of each leaf's documents, by term: term t's entries lie at `starts[t]` up to `starts[t + 1]`. */
export interface LeafSums {
  leaves: number;
  starts: Uint32Array;
  /** Per entry: a leaf that holds the term, and the term's sum there. */
  leafIndices: Uint32Array;
  sums: Float32Array;
}

/** The model by which `tree` assigns documents: with S a leaf's sum, its weights are √S / (ΣS^1.5)^(1/3). */
export interface LeafModel extends LeafSums {
  /** Per entry. */
  weights: Float32Array;
  /** Per leaf: ΣS^1.5. */
  masses: Float64Array;
}

/** `leafOf` gives each document's leaf from 0, or −1 to leave it out. */
export function sumLeaves(matrix: SparseMatrix, leafOf: ArrayLike<number>, leaves: number): LeafSums {
  const members = Array.from({ length: leaves }, () => [] as number[]);
  for (let document = 0; document < matrix.documents; document++) members[leafOf[document]]?.push(document);

  const scratch = new Float64Array(matrix.terms);
  const byLeaf = members.map((documents) => {
    const terms = addUp(matrix, documents, scratch);
    const sums = new Float32Array(terms.length);
    terms.forEach((term, at) => {
      sums[at] = scratch[term];
      scratch[term] = 0;
    });
    return { terms, sums };
  });
  return byTerm(byLeaf, matrix.terms);
}

/** The terms that one leaf holds, and their sums. */
export interface LeafTerms {
  terms: Uint32Array;
  sums: Float32Array;
}

export function byTerm(byLeaf: LeafTerms[], terms: number): LeafSums {
  const starts = new Uint32Array(terms + 1);
  for (const own of byLeaf) own.terms.forEach((term) => starts[term + 1]++);
  for (let term = 0; term < terms; term++) starts[term + 1] += starts[term];

  const next = starts.slice();
  const leafIndices = new Uint32Array(starts[terms]);
  const sums = new Float32Array(leafIndices.length);
  byLeaf.forEach((own, leaf) =>
    own.terms.forEach((term, at) => {
      leafIndices[next[term]] = leaf;
      sums[next[term]++] = own.sums[at];
    }),
  );
  return { leaves: byLeaf.length, starts, leafIndices, sums };
}

/** Adds the documents into `sums`, which is all zero, and gives the terms that they hold. */
function addUp({ starts, indices, values }: SparseMatrix, documents: number[], sums: Float64Array): Uint32Array {
  const terms: number[] = [];
  for (const document of documents) {
    for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
      if (sums[indices[entry]] === 0 && values[entry] > 0) terms.push(indices[entry]);
      sums[indices[entry]] += values[entry];
    }
  }
  return new Uint32Array(terms);
}

export function weighLeaves(leafSums: LeafSums): LeafModel {
  const { leaves, leafIndices, sums } = leafSums;
  const masses = new Float64Array(leaves);
  for (let at = 0; at < sums.length; at++) masses[leafIndices[at]] += sums[at] * Math.sqrt(sums[at]);
  const lengths = masses.map(Math.cbrt);
  const weights = new Float32Array(sums.length);
  for (let at = 0; at < sums.length; at++) weights[at] = sums[at] && Math.sqrt(sums[at]) / lengths[leafIndices[at]];
  return { ...leafSums, masses, weights };
}

/** The same sums, where a term that half of the leaves hold has an entry for each, which is far quicker to score. */
export function withFullRows({ leaves, starts: given, leafIndices: holders, sums: held }: LeafSums): LeafSums {
  const starts = new Uint32Array(given.length);
  for (let term = 0; term + 1 < given.length; term++) {
    const count = given[term + 1] - given[term];
    starts[term + 1] = starts[term] + (2 * count >= leaves ? leaves : count);
  }
  const leafIndices = new Uint32Array(starts[starts.length - 1]);
  const sums = new Float32Array(leafIndices.length);
  for (let term = 0; term + 1 < given.length; term++) {
    const isFull = starts[term + 1] - starts[term] === leaves;
    for (let leaf = 0; isFull && leaf < leaves; leaf++) leafIndices[starts[term] + leaf] = leaf;
    for (let at = given[term]; at < given[term + 1]; at++) {
      const place = starts[term] + (isFull ? holders[at] : at - given[term]);
      leafIndices[place] = holders[at];
      sums[place] = held[at];
    }
  }
  return { leaves, starts, leafIndices, sums };
}

/** Scratch: the full rows that wait to be added together, as their starts and their factors. */
const [waitingStarts, waitingValues] = [new Int32Array(4), new Float64Array(4)];

/** A document's score for every leaf; it belongs to the highest. */
export function leafScores(
  { leaves, starts, leafIndices, weights }: LeafModel,
  { starts: bounds, indices, values }: SparseMatrix,
  document: number,
  scores = new Float64Array(leaves),
): Float64Array {
  scores.fill(0);
  let waiting = 0;
  for (let entry = bounds[document], last = bounds[document + 1]; entry < last; entry++) {
    const value = values[entry];
    const start = starts[indices[entry]];
    const end = starts[indices[entry] + 1];
    if (end - start < leaves) {
      for (let at = start; at < end; at++) scores[leafIndices[at]] += value * weights[at];
      continue;
    }
    waitingStarts[waiting] = start;
    waitingValues[waiting] = value;
    waiting = (waiting + 1) & 3;
    if (waiting === 0) addFourRows(weights, scores);
  }
  if (waiting > 0) {
    for (; waiting < 4; waiting++) waitingStarts[waiting] = waitingValues[waiting] = 0;
    addFourRows(weights, scores);
  }
  return scores;
}

/** Four at once, since it is reading and writing the scores that takes the time. */
function addFourRows(weights: Float32Array, scores: Float64Array): void {
  const a = waitingStarts[0];
  const b = waitingStarts[1];
  const c = waitingStarts[2];
  const d = waitingStarts[3];
  const w = waitingValues[0];
  const x = waitingValues[1];
  const y = waitingValues[2];
  const z = waitingValues[3];
  for (let leaf = 0; leaf < scores.length; leaf++) {
    scores[leaf] += w * weights[a + leaf] + x * weights[b + leaf] + (y * weights[c + leaf] + z * weights[d + leaf]);
  }
}

/** The sum of a term in one leaf. A term's leaves are in rising order. */
export function sumIn({ leaves, starts, leafIndices, sums }: LeafSums, term: number, leaf: number): number {
  let low = starts[term];
  let high = starts[term + 1];
  if (high - low === leaves) return sums[low + leaf];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (leafIndices[middle] === leaf) return sums[middle];
    if (leafIndices[middle] < leaf) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/** Summed over the documents: the score for their own leaf, less the mean of their scores for all. */
export function leadOf({ leaves, starts, sums, weights }: LeafModel): number {
  let lead = 0;
  for (let term = 0; term + 1 < starts.length; term++) {
    let [total, allWeights] = [0, 0];
    for (let at = starts[term]; at < starts[term + 1]; at++) {
      lead += sums[at] * weights[at];
      total += sums[at];
      allWeights += weights[at];
    }
    lead -= (total * allWeights) / leaves;
  }
  return lead;
}
