import type { Meaning } from '../core/meaning.js';
import type { Counts, SparseMatrix } from '../core/sparse-matrix.js';
import { tfIdf } from './tf-idf.js';

/**
 * Where each of a run's documents lies: a vector of unit length, or of none if the document is empty. Whatever asks
 * how alike documents are takes this, through the functions in this folder. It is plain data, so that it can pass
 * between threads.
 */
export interface DocumentVectors {
  /** A row for each document. A topic's terms are worked out from it too. */
  tfIdf: SparseMatrix;
  /** On a run with meaning. A document with no terms may still have it. */
  meaning?: Meaning;
}

interface VectorOptions {
  /** A run's own weights for its terms, where `counts` is not of all of its documents. */
  idf?: Float64Array;
  /** A matrix with the same entries, to take the weights. It may be `counts`. */
  into?: SparseMatrix;
  meaning?: Meaning;
}

export function documentVectors(counts: Counts, { idf, into, meaning }: VectorOptions = {}): DocumentVectors {
  const weighted = tfIdf(counts, idf, into?.values);
  return { tfIdf: into ?? weighted, ...(meaning && { meaning }) };
}

/** Two documents' similarity on a run with meaning, from their two cosines. */
export const mixed = ({ weight }: Meaning, byTerms: number, byMeaning: number): number =>
  Math.max(0, (1 - weight) * byTerms + weight * byMeaning);
