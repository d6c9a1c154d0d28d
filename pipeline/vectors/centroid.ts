import { rowOf } from '../core/meaning.js';
import { dot, squareOf } from '../core/sparse-matrix.js';
import { dotOf } from '../matrix/vectors.js';
import { mixed, type DocumentVectors } from './document-vectors.js';

/** The sum S of some documents' vectors, which may come from several matrices. */
export class VectorSum {
  readonly terms: Float64Array;
  meaning = new Float64Array(0);

  constructor(terms: number) {
    this.terms = new Float64Array(terms);
  }

  add({ tfIdf: { starts, indices, values }, meaning }: DocumentVectors, row: number): void {
    const sum = this.terms;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) sum[indices[entry]] += values[entry];
    if (!meaning) return;
    const { dimensions } = meaning;
    if (this.meaning.length === 0) this.meaning = new Float64Array(dimensions);
    for (let at = 0; at < dimensions; at++) this.meaning[at] += meaning.values[row * dimensions + at];
  }
}

/** Where a sum points, for measuring the rows of any matrix. With meaning, its cosines are a mix of two. */
export class Direction {
  readonly #sum: Float32Array;
  readonly #square: number;
  readonly #meaningSum: Float32Array;
  readonly #meaningSquare: number;

  constructor({ terms, meaning }: Record<'terms' | 'meaning', ArrayLike<number>>) {
    this.#sum = new Float32Array(terms);
    this.#square = squareOf(this.#sum);
    this.#meaningSum = new Float32Array(meaning);
    this.#meaningSquare = squareOf(this.#meaningSum);
  }

  /** For a document x that `isPart` of the sum, it is the leave-one-out cosine, cos(x, S − x). */
  cosine({ tfIdf, meaning }: DocumentVectors, row: number, isPart = false): number {
    const cosineOf = isPart ? cosineWithout : cosineTo;
    const byTerms = cosineOf(dot(tfIdf, row, this.#sum), this.#square);
    if (!meaning) return byTerms;
    const product = this.#meaningSum.length && dotOf(rowOf(meaning, row), this.#meaningSum);
    return mixed(meaning, byTerms, cosineOf(product, this.#meaningSquare));
  }
}

/** The direction that some of a matrix's documents share. */
export class Centroid {
  readonly direction: Direction;

  constructor(
    private readonly vectors: DocumentVectors,
    documents: Iterable<number>,
  ) {
    const sum = new VectorSum(vectors.tfIdf.terms);
    for (const document of documents) sum.add(vectors, document);
    this.direction = new Direction(sum);
  }

  cosine(document: number): number {
    return this.direction.cosine(this.vectors, document);
  }

  /** For a document that is one of them. */
  cosineToOthers(document: number): number {
    return this.direction.cosine(this.vectors, document, true);
  }
}

/** From a unit vector's product with a sum, and that sum's squared length. */
export const cosineTo = (product: number, square: number): number => product && product / Math.sqrt(square);

export const cosineWithout = (product: number, square: number): number =>
  Math.max(0, product - 1) / Math.sqrt(Math.max(1e-6, square - 2 * product + 1));
