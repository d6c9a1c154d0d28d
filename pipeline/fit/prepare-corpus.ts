import { hasVector, selectVectors, type InputWithMeaning, type Meaning } from '../core/meaning.js';
import { withoutEmptyDocuments, type SparseMatrix } from '../core/sparse-matrix.js';
import { matrixForKernels } from '../matrix/rows.js';
import { documentVectors, type DocumentVectors } from '../vectors/document-vectors.js';

/** A corpus's vectors, and the part of it that methods see: the documents that have terms or a meaning. */
export interface PreparedCorpus {
  vectors: DocumentVectors;
  /** Each of the method's rows, as a document of the corpus. */
  kept: Uint32Array;
  methodInput: Pick<InputWithMeaning, 'matrix' | 'counts' | 'meaning'>;
}

export function prepareCorpus(counts: SparseMatrix, meaning?: Meaning): PreparedCorpus {
  const vectors = documentVectors(counts, { into: matrixForKernels(counts), meaning });
  const { matrix, kept } = withoutEmptyDocuments(
    vectors.tfIdf,
    meaning && ((document) => hasVector(meaning, document)),
  );
  const methodInput = { matrix, counts: { ...matrix, values: counts.values } };
  return {
    vectors,
    kept,
    methodInput: meaning ? { ...methodInput, meaning: selectVectors(meaning, kept) } : methodInput,
  };
}
