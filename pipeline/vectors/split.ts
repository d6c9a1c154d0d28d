import { splitCluster } from '../algorithms/tree/gain-split.js';
import { growWithMeaning } from '../algorithms/meaning/meaning-tree.js';
import { selectVectors, type Meaning } from '../core/meaning.js';
import { selectDocuments, type SparseMatrix } from '../core/sparse-matrix.js';
import { range, withSharedMatrix } from '../matrix/rows.js';
import type { DocumentVectors } from './document-vectors.js';

/** Parts some documents in two, as the default tree does. Null if they do not differ. */
export function splitDocuments(vectors: DocumentVectors, documents: number[], seed: number): Uint32Array[] | null {
  const own = selectDocuments(vectors.tfIdf, documents);
  if (vectors.meaning)
    return (
      splitWithMeaning(own, selectVectors(vectors.meaning, documents), seed)?.map((rows) =>
        rows.map((row) => documents[row]),
      ) ?? null
    );
  // One thread: the fit is over before another has started.
  const parts = withSharedMatrix({ matrix: own, threads: 1 }, (pool, shared) =>
    splitCluster(pool, shared, range(own.documents), seed),
  );
  return parts && parts.map((part) => part.documents.map((row) => documents[row]));
}

function splitWithMeaning(matrix: SparseMatrix, meaning: Meaning, seed: number): Uint32Array[] | null {
  const goal = { k: 2, seed, refine: true, progress() {}, byTerms: () => undefined };
  const { leaves } = withSharedMatrix(
    { matrix, threads: 1 },
    (pool, shared) => growWithMeaning(pool, shared, meaning, goal).outline,
  );
  const sides = [0, 1].map((side) => range(leaves.length).filter((row) => leaves[row] === side));
  return sides[1].length > 0 ? sides : null;
}
