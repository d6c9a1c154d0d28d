import { sum } from '../core/lists.js';
import { hasVector, rowOf, type Meaning } from '../core/meaning.js';
import { squareOf, type SparseMatrix } from '../core/sparse-matrix.js';
import { cosineTo, cosineWithout } from './centroid.js';
import type { DocumentVectors } from './document-vectors.js';
import {
  leadOf,
  leafScores,
  sumIn,
  weighLeaves,
  commonTermsOf,
  tabulate,
  type LeafModel,
  type LeafSums,
} from './leaf-model.js';
import { cosinesTo } from './similar.js';

/** Below this, what is left of a sum is the error of rounding it. */
const ROUNDING = 1e-5;

export interface Match {
  leaf: number;
  /** Between the document and the sum of the leaf's documents. With meaning, it is the mix of two cosines. */
  cosine: number;
  /** The part of `cosine` that comes from meaning. */
  byMeaning: number;
}

/** The sum of each leaf's vectors. `leafOf` gives each document's leaf from 0, or −1 to leave it out. */
export function sumMeaning(meaning: Meaning, leafOf: ArrayLike<number>, leaves: number): Meaning {
  const { dimensions } = meaning;
  const sums = new Float64Array(leaves * dimensions);
  for (let document = 0; document < leafOf.length; document++) {
    if (leafOf[document] < 0) continue;
    for (let at = 0; at < dimensions; at++)
      sums[leafOf[document] * dimensions + at] += meaning.values[document * dimensions + at];
  }
  return { ...meaning, values: new Float32Array(sums) };
}

/** Finds the leaf that suits a document best. A document with no meaning and no term of any leaf has none. */
export class Matcher {
  readonly model: LeafModel;
  /** The sums of the common terms, a line for each leaf. */
  readonly #common: { terms: number; sums: Float32Array };
  /** Per leaf: the squared length of its sum. */
  readonly #squares: Float64Array;
  readonly #scores: Float64Array<ArrayBuffer>;
  readonly #meaning?: { sums: Meaning; squares: number[]; termScale: number };

  constructor(sums: LeafSums, meaningSums?: Meaning) {
    this.model = weighLeaves(sums);
    const terms = commonTermsOf(sums);
    this.#common = {
      terms,
      sums: tabulate(sums, sums.sums, new Float32Array(terms * sums.leaves), { perTerm: 1, perLeaf: terms }),
    };
    this.#scores = new Float64Array(sums.leaves);
    this.#squares = new Float64Array(sums.leaves);
    for (let at = 0; at < sums.sums.length; at++) this.#squares[sums.leafIndices[at]] += sums.sums[at] * sums.sums[at];
    if (!meaningSums) return;
    const squares = Array.from(this.#scores, (_, leaf) => squareOf(rowOf(meaningSums, leaf)));
    // As in the fit, both kinds of score get one scale: that of a leaf's lead among its own documents.
    const termScale = sum(squares.map(Math.sqrt)) / (leadOf(this.model) || 1);
    this.#meaning = { sums: meaningSums, squares, termScale };
  }

  /** `scores` are the document's, if they are known already. */
  match(vectors: DocumentVectors, document: number, scores?: Float64Array): Match | undefined {
    if (scores) this.#scores.set(scores);
    else leafScores(this.model, vectors.tfIdf, document, this.#scores);
    return this.#best(vectors, document);
  }

  /** For a document that is part of the leaf `own`: its match had it been left out, as a new document is. */
  matchLeftOut(vectors: DocumentVectors, document: number, own: number): Match | undefined {
    const matrix = vectors.tfIdf;
    let [score, product, mass, squares] = [0, 0, this.model.masses[own], this.#squares[own]];
    for (let entry = matrix.starts[document]; entry < matrix.starts[document + 1]; entry++) {
      const value = matrix.values[entry];
      const sum = sumIn(this.model, matrix.indices[entry], own);
      const rest = sum - value > ROUNDING ? sum - value : 0;
      score += value * Math.sqrt(rest);
      product += value * rest;
      mass += rest ** 1.5 - sum ** 1.5;
      squares += rest ** 2 - sum ** 2;
    }
    leafScores(this.model, matrix, document, this.#scores)[own] = score && score / Math.cbrt(mass);
    return this.#best(vectors, document, { leaf: own, cosine: cosineTo(product, squares) });
  }

  /** Goes on from the terms' scores. `own` is the leaf that the document is left out of, and its terms' cosine there. */
  #best(
    { tfIdf, meaning }: DocumentVectors,
    document: number,
    own?: { leaf: number; cosine: number },
  ): Match | undefined {
    const byTerms = (leaf: number) => (leaf === own?.leaf ? own.cosine : this.#cosine(tfIdf, document, leaf));
    if (!this.#meaning || !meaning || !hasVector(meaning, document)) {
      const leaf = highest(this.#scores);
      return leaf < 0 ? undefined : { leaf, cosine: byTerms(leaf), byMeaning: 0 };
    }
    const { sums, squares, termScale } = this.#meaning;
    const cosines = cosinesTo(sums, rowOf(meaning, document)).map((product, leaf) =>
      (leaf === own?.leaf ? cosineWithout : cosineTo)(product, squares[leaf]),
    );
    const { weight } = sums;
    // Lifted, since a cosine may be negative.
    const leaf = highest(this.#scores.map((score, at) => 1 + (1 - weight) * termScale * score + weight * cosines[at]));
    const byMeaning = weight * Math.max(0, cosines[leaf]);
    return { leaf, cosine: (1 - weight) * byTerms(leaf) + byMeaning, byMeaning };
  }

  #cosine({ starts, indices, values }: SparseMatrix, document: number, leaf: number): number {
    const { terms, sums } = this.#common;
    let product = 0;
    for (let entry = starts[document], end = starts[document + 1]; entry < end; entry++) {
      const term = indices[entry];
      product += values[entry] * (term < terms ? sums[leaf * terms + term] : sumIn(this.model, term, leaf));
    }
    return cosineTo(product, this.#squares[leaf]);
  }
}

/** The place of the highest score above zero, or −1. */
function highest(scores: Float64Array): number {
  let best = -1;
  for (let at = 0, most = 0; at < scores.length; at++) if (scores[at] > most) most = scores[(best = at)];
  return best;
}
