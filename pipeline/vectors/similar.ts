import { dot } from '../core/sparse-matrix.js';
import type { DocumentVectors } from './document-vectors.js';

export interface Neighbour {
  position: number;
  similarity: number;
}

/** The documents closest by cosine to one, best first. Each shares a term with it. */
export function similarDocuments(vectors: DocumentVectors, document: number, count: number): Neighbour[] {
  const matrix = vectors.tfIdf;
  const { starts, indices, values } = matrix;
  const dense = new Float32Array(matrix.terms);
  for (let entry = starts[document]; entry < starts[document + 1]; entry++) dense[indices[entry]] = values[entry];
  const best: Neighbour[] = [];
  let toBeat = 0;
  for (let position = 0; position < matrix.documents; position++) {
    const cosine = dot(matrix, position, dense);
    if (cosine <= toBeat || position === document) continue;
    best.push({ position, similarity: cosine });
    best.sort((a, b) => b.similarity - a.similarity).splice(count);
    if (best.length === count) toBeat = best[count - 1].similarity;
  }
  return best;
}
