import { splitCluster } from '../algorithms/tree/gain-split.js';
import { selectDocuments } from '../core/sparse-matrix.js';
import { range, withSharedMatrix } from '../matrix/rows.js';
import type { DocumentVectors } from './document-vectors.js';

/** Parts some documents in two, as the default tree does. Null if they do not differ. */
export function splitDocuments(vectors: DocumentVectors, documents: number[], seed: number): Uint32Array[] | null {
  const own = selectDocuments(vectors.tfIdf, documents);
  // One thread: the fit is over before another has started.
  const parts = withSharedMatrix({ matrix: own, threads: 1 }, (pool, shared) =>
    splitCluster(pool, shared, range(own.documents), seed),
  );
  return parts && parts.map((part) => part.documents.map((row) => documents[row]));
}
