import type { SparseMatrix } from '../core/sparse-matrix.js';
import type { DocumentVectors } from './document-vectors.js';
import { leafScores, sumIn, weighLeaves, type LeafModel, type LeafSums } from './leaf-model.js';

/** Below this, what is left of a sum is the error of rounding it. */
const ROUNDING = 1e-5;

export interface Match {
  leaf: number;
  /** Between the document and the sum of the leaf's documents. */
  cosine: number;
}

/** Finds the leaf that suits a document best. A document that shares no term with any leaf has none. */
export class Matcher {
  readonly #model: LeafModel;
  /** Per leaf: the squared length of its sum. */
  readonly #squares: Float64Array;
  readonly #scores: Float64Array<ArrayBuffer>;

  constructor(sums: LeafSums) {
    this.#model = weighLeaves(sums);
    this.#scores = new Float64Array(sums.leaves);
    this.#squares = new Float64Array(sums.leaves);
    sums.sums.forEach((sum, entry) => (this.#squares[sums.leafIndices[entry]] += sum * sum));
  }

  match({ tfIdf: matrix }: DocumentVectors, document: number): Match | undefined {
    const leaf = highest(leafScores(this.#model, matrix, document, this.#scores));
    return leaf < 0 ? undefined : { leaf, cosine: this.#cosine(matrix, document, leaf) };
  }

  /** For a document that is part of the leaf `own`: its match had it been left out, as a new document is. */
  matchLeftOut({ tfIdf: matrix }: DocumentVectors, document: number, own: number): Match | undefined {
    let [score, product, mass, squares] = [0, 0, this.#model.masses[own], this.#squares[own]];
    for (let entry = matrix.starts[document]; entry < matrix.starts[document + 1]; entry++) {
      const value = matrix.values[entry];
      const sum = sumIn(this.#model, matrix.indices[entry], own);
      const rest = sum - value > ROUNDING ? sum - value : 0;
      score += value * Math.sqrt(rest);
      product += value * rest;
      mass += rest ** 1.5 - sum ** 1.5;
      squares += rest ** 2 - sum ** 2;
    }
    const scores = leafScores(this.#model, matrix, document, this.#scores);
    scores[own] = score && score / Math.cbrt(mass);
    const leaf = highest(scores);
    if (leaf < 0) return undefined;
    return { leaf, cosine: leaf === own ? product / Math.sqrt(squares) : this.#cosine(matrix, document, leaf) };
  }

  #cosine({ starts, indices, values }: SparseMatrix, document: number, leaf: number): number {
    let product = 0;
    for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
      product += values[entry] * sumIn(this.#model, indices[entry], leaf);
    }
    return product / Math.sqrt(this.#squares[leaf]);
  }
}

/** The place of the highest score above zero, or −1. */
function highest(scores: Float64Array): number {
  let best = -1;
  for (let at = 0, most = 0; at < scores.length; at++) if (scores[at] > most) most = scores[(best = at)];
  return best;
}
