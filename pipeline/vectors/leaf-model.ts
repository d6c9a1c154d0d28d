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
  for (let at = 0; at < sums.length; at++) weights[at] = Math.sqrt(sums[at]) / lengths[leafIndices[at]];
  return { ...leafSums, masses, weights };
}

/** A table of more cells than this would be mostly zeros, and would not stay in the cache. */
const MOST_CELLS = 1 << 19;

/** The number of terms, from the most widespread on, that are worth a table with a cell for every leaf. */
export const commonTermsOf = ({ leaves, starts }: LeafSums): number =>
  Math.min(starts.length - 1, Math.floor(MOST_CELLS / leaves));

/** Fills a table of zeros for the first terms from a value for each entry. By default it has a line for each term. */
export function tabulate<Table extends Float32Array | Float64Array>(
  { leaves, starts, leafIndices }: LeafSums,
  values: Float32Array,
  table: Table,
  { perTerm, perLeaf } = { perTerm: leaves, perLeaf: 1 },
): Table {
  for (let term = 0; term * leaves < table.length; term++) {
    for (let at = starts[term]; at < starts[term + 1]; at++)
      table[term * perTerm + leafIndices[at] * perLeaf] = values[at];
  }
  return table;
}

/** A document's score for every leaf; it belongs to the highest. */
export function leafScores(
  { leaves, starts, leafIndices, weights }: LeafModel,
  matrix: SparseMatrix,
  document: number,
  scores: Float64Array = new Float64Array(leaves),
): Float64Array {
  scores.fill(0);
  for (let entry = matrix.starts[document]; entry < matrix.starts[document + 1]; entry++) {
    const value = matrix.values[entry];
    const term = matrix.indices[entry];
    for (let at = starts[term], end = starts[term + 1]; at < end; at++) scores[leafIndices[at]] += value * weights[at];
  }
  return scores;
}

/** The sum of a term in one leaf. A term's leaves are in rising order. */
export function sumIn({ starts, leafIndices, sums }: LeafSums, term: number, leaf: number): number {
  let low = starts[term];
  let high = starts[term + 1];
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
