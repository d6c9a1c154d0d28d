import type { FitInput } from '../core/method.js';
import { withoutEmptyDocuments, type SparseMatrix } from '../core/sparse-matrix.js';
import { matrixForKernels } from '../matrix/rows.js';
import { documentVectors, type DocumentVectors } from '../vectors/document-vectors.js';

/** A corpus's vectors, and the part of it that methods see: the documents that have terms. */
export interface PreparedCorpus {
  vectors: DocumentVectors;
  /** Each of the method's rows, as a document of the corpus. */
  kept: Uint32Array;
  methodInput: Pick<FitInput, 'matrix' | 'counts'>;
}

export function prepareCorpus(counts: SparseMatrix): PreparedCorpus {
  const vectors = documentVectors(counts, { into: matrixForKernels(counts) });
  const { matrix, kept } = withoutEmptyDocuments(vectors.tfIdf);
  return { vectors, kept, methodInput: { matrix, counts: { ...matrix, values: counts.values } } };
}
