import type { FitInput } from './method.js';

/** Dense vectors, a row for each document. A document that has none, such as a blank one, has a row of zeros. */
export interface Embeddings {
  dimensions: number;
  values: Float32Array;
}

/** What documents mean, as rows of unit length in a run's `MeaningSpace`. */
export interface Meaning extends Embeddings {
  /** The share of two documents' similarity that comes from these vectors. The rest comes from their terms. */
  weight: number;
}

/** How a run turns an encoder's vectors into its own: less their mean, along their principal components. */
export interface MeaningSpace extends Omit<Meaning, 'values'> {
  /** As long as the encoder's vectors. */
  mean: Float32Array;
  /** `dimensions` rows, each as long as `mean`. */
  components: Float32Array;
}

/** What the methods that take meaning are given. Some rows of the matrix may then have no terms. */
export type InputWithMeaning = FitInput & { meaning?: Meaning };

/** The given documents' rows, in the given order. */
export function selectVectors<Rows extends Embeddings>(rows: Rows, documents: ArrayLike<number>): Rows {
  const values = new Float32Array(documents.length * rows.dimensions);
  for (let at = 0; at < documents.length; at++) values.set(rowOf(rows, documents[at]), at * rows.dimensions);
  return { ...rows, values };
}

export const rowOf = ({ dimensions, values }: Embeddings, document: number): Float32Array =>
  values.subarray(document * dimensions, (document + 1) * dimensions);

export const hasVector = (embeddings: Embeddings, document: number): boolean =>
  rowOf(embeddings, document).some((value) => value !== 0);
