import { dot, squareOf } from '../core/sparse-matrix.js';
import type { DocumentVectors } from './document-vectors.js';

/** The direction that some documents share, as the sum S of their vectors. */
export class Centroid {
  readonly #vectors: DocumentVectors;
  readonly #sum: Float32Array;
  readonly #square: number;

  constructor(vectors: DocumentVectors, documents: Iterable<number>) {
    const { terms, starts, indices, values } = vectors.tfIdf;
    const sum = new Float64Array(terms);
    for (const document of documents) {
      for (let entry = starts[document]; entry < starts[document + 1]; entry++) sum[indices[entry]] += values[entry];
    }
    this.#vectors = vectors;
    this.#sum = new Float32Array(sum);
    this.#square = squareOf(this.#sum);
  }

  cosine(document: number): number {
    return this.#dot(document) / Math.sqrt(this.#square);
  }

  /** Leave-one-out cosine, cos(x, S − x), for a document x that is a part of the sum. */
  cosineToOthers(document: number): number {
    const product = this.#dot(document);
    return Math.max(0, product - 1) / Math.sqrt(Math.max(1e-6, this.#square - 2 * product + 1));
  }

  #dot(document: number): number {
    return dot(this.#vectors.tfIdf, document, this.#sum);
  }
}
