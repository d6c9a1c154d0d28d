import { rowOf, type Embeddings } from '../core/meaning.js';
import { dot } from '../core/sparse-matrix.js';
import { mixed, type DocumentVectors } from './document-vectors.js';

export interface Neighbour {
  position: number;
  similarity: number;
}

/** The documents closest by cosine to one, best first. Without meaning, each shares a term with it. */
export function similarDocuments(vectors: DocumentVectors, document: number, count: number): Neighbour[] {
  const { tfIdf: matrix, meaning } = vectors;
  const byMeaning = meaning && cosinesTo(meaning, rowOf(meaning, document));
  const { starts, indices, values } = matrix;
  const dense = new Float32Array(matrix.terms);
  for (let entry = starts[document]; entry < starts[document + 1]; entry++) dense[indices[entry]] = values[entry];
  const best: Neighbour[] = [];
  let toBeat = 0;
  for (let position = 0; position < matrix.documents; position++) {
    const byTerms = dot(matrix, position, dense);
    const cosine = byMeaning ? mixed(meaning, byTerms, byMeaning[position]) : byTerms;
    if (cosine <= toBeat || position === document) continue;
    best.push({ position, similarity: cosine });
    best.sort((a, b) => b.similarity - a.similarity).splice(count);
    if (best.length === count) toBeat = best[count - 1].similarity;
  }
  return best;
}

/** Every row's cosine to a unit vector. */
export function cosinesTo({ dimensions, values }: Embeddings, vector: Float32Array): Float32Array {
  const cosines = new Float32Array(values.length / dimensions);
  for (let row = 0, at = 0; row < cosines.length; row++) {
    let product = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) product += values[at++] * vector[dimension];
    cosines[row] = product;
  }
  return cosines;
}
