import type { Profile } from '../describe/profiles.js';
import { sum } from '../core/lists.js';
import { squareOf, type SparseMatrix } from '../core/sparse-matrix.js';

const TOLERANCE = 1e-6;
const MAX_STEPS = 2000;
/** By this factor a document's own leaf stays ahead of one that would have passed it. */
const LEAD = 1.001;

export interface Share {
  leaf: number;
  share: number;
}

/** The sum of some documents. */
export type Centroid = Pick<Profile, 'terms' | 'sums'>;

/** Explains documents as non-negative mixes of the leaves' centroids, each of unit length. */
export class Mixer {
  readonly #leaves: number[];
  readonly #profiles: Centroid[];
  /** The centroids by term: term t's leaves and weights lie at `#starts[t]` up to `#starts[t + 1]`. */
  readonly #starts: Uint32Array;
  readonly #leafIndices: Uint32Array;
  readonly #weights: Float32Array;
  /** Columns of the centroids' Gram matrix, made when first needed: one document touches few. */
  readonly #gram: Float64Array[] = [];

  constructor(leaves: number[], profiles: Map<number, Centroid>, vocabularySize: number) {
    this.#leaves = leaves;
    this.#profiles = leaves.map((leaf) => profiles.get(leaf)!);
    const starts = (this.#starts = new Uint32Array(vocabularySize + 1));
    for (const { terms } of this.#profiles) for (let at = 0; at < terms.length; at++) starts[terms[at] + 1]++;
    for (let term = 0; term < vocabularySize; term++) starts[term + 1] += starts[term];
    this.#leafIndices = new Uint32Array(starts[vocabularySize]);
    this.#weights = new Float32Array(starts[vocabularySize]);
    const next = starts.slice();
    this.#profiles.forEach(({ terms, sums }, place) => {
      const length = lengthOf(sums);
      for (let at = 0; at < terms.length; at++) {
        this.#leafIndices[next[terms[at]]] = place;
        this.#weights[next[terms[at]]++] = sums[at] / length;
      }
    });
  }

  /** A row's shares of the leaves, largest first, summing to 1. The leaf `own`, if it is one, always leads. */
  mixOf({ starts, indices, values }: SparseMatrix, document: number, own?: number): Share[] {
    const [from, to] = [starts[document], starts[document + 1]];
    const amounts = this.#solve(this.#cosines(indices.subarray(from, to), values.subarray(from, to)));
    const place = own === undefined ? -1 : this.#leaves.indexOf(own);
    if (place >= 0) putAhead(amounts, place);
    const total = sum(amounts);
    const shares: Share[] = [];
    amounts.forEach((amount, at) => amount > 0 && shares.push({ leaf: this.#leaves[at], share: amount / total }));
    return shares.sort((a, b) => b.share - a.share);
  }

  #cosines(terms: Uint32Array, values: Float32Array): Float64Array {
    const [starts, leafIndices, weights] = [this.#starts, this.#leafIndices, this.#weights];
    const cosines = new Float64Array(this.#leaves.length);
    const length = lengthOf(values);
    for (let at = 0; at < terms.length; at++) {
      const value = values[at] / length;
      for (let entry = starts[terms[at]], end = starts[terms[at] + 1]; entry < end; entry++) {
        cosines[leafIndices[entry]] += value * weights[entry];
      }
    }
    return cosines;
  }

  /** Non-negative least squares by greedy coordinate descent. `slopes` starts as the cosines with the centroids. */
  #solve(slopes: Float64Array): Float64Array {
    const amounts = new Float64Array(slopes.length);
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      let best = 0;
      let step = 0;
      for (let at = 0; at < slopes.length; at++) {
        const possible = Math.max(slopes[at], -amounts[at]);
        if (Math.abs(possible) <= Math.abs(step)) continue;
        best = at;
        step = possible;
      }
      if (Math.abs(step) < TOLERANCE) break;
      amounts[best] += step;
      const column = (this.#gram[best] ??= this.#cosines(this.#profiles[best].terms, this.#profiles[best].sums));
      for (let at = 0; at < slopes.length; at++) slopes[at] -= step * column[at];
    }
    return amounts;
  }
}

const lengthOf = (values: Float32Array) => Math.sqrt(squareOf(values)) || 1;

/** The least change that puts one amount first: it shares evenly with those above it. */
function putAhead(amounts: Float64Array, own: number): void {
  const rivals = [...amounts.keys()].filter((at) => at !== own && amounts[at] > 0 && amounts[at] >= amounts[own]);
  let level = amounts[own];
  let pooled = 1;
  for (const rival of rivals.sort((a, b) => amounts[b] - amounts[a])) {
    if (amounts[rival] >= level) level += (amounts[rival] - level) / ++pooled;
  }
  for (const rival of rivals) amounts[rival] = Math.min(amounts[rival], level);
  amounts[own] = pooled > 1 ? level * LEAD : level || 1;
}
