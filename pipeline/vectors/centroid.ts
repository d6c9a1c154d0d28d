import { rowOf } from '../core/meaning.js';
import { dot, squareOf, type SparseMatrix } from '../core/sparse-matrix.js';
import { dotOf } from '../matrix/vectors.js';
import { mixed, type DocumentVectors } from './document-vectors.js';

/** The direction that some documents share, as the sum S of their vectors. With meaning, its cosines are a mix of two. */
export class Centroid {
  readonly #vectors: DocumentVectors;
  readonly #sum: Float32Array;
  readonly #square: number;
  readonly #meaningSum: Float32Array;
  readonly #meaningSquare: number;

  /** `known` is the sum of the documents' terms, where that has been worked out already. */
  constructor(vectors: DocumentVectors, documents: Iterable<number>, known?: Float32Array) {
    const { tfIdf, meaning } = vectors;
    const { terms } = tfIdf;
    const [sum, meaningSum] = [new Float64Array(known ? 0 : terms), new Float64Array(meaning?.dimensions ?? 0)];
    for (const document of documents) {
      if (!known) addRow(tfIdf, document, sum);
      for (let at = 0; at < meaningSum.length; at++)
        meaningSum[at] += meaning!.values[document * meaningSum.length + at];
    }
    this.#vectors = vectors;
    this.#sum = known ?? new Float32Array(sum);
    this.#square = squareOf(this.#sum);
    this.#meaningSum = new Float32Array(meaningSum);
    this.#meaningSquare = squareOf(this.#meaningSum);
  }

  cosine(document: number): number {
    return this.#measure(document, cosineTo);
  }

  /** Leave-one-out cosine, cos(x, S − x), for a document x that is a part of the sum. */
  cosineToOthers(document: number): number {
    return this.#measure(document, cosineWithout);
  }

  #measure(document: number, cosineOf: (product: number, square: number) => number): number {
    const { tfIdf, meaning } = this.#vectors;
    const byTerms = cosineOf(dot(tfIdf, document, this.#sum), this.#square);
    if (!meaning) return byTerms;
    return mixed(meaning, byTerms, cosineOf(dotOf(rowOf(meaning, document), this.#meaningSum), this.#meaningSquare));
  }
}

function addRow({ starts, indices, values }: SparseMatrix, document: number, sum: Float64Array): void {
  for (let entry = starts[document]; entry < starts[document + 1]; entry++) sum[indices[entry]] += values[entry];
}

/** From a unit vector's product with a sum, and that sum's squared length. */
export const cosineTo = (product: number, square: number): number => product && product / Math.sqrt(square);

export const cosineWithout = (product: number, square: number): number =>
  Math.max(0, product - 1) / Math.sqrt(Math.max(1e-6, square - 2 * product + 1));
