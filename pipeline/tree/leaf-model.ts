import type { SparseMatrix } from '../matrix/sparse.js';

/** A linear model of some leaves: the weight of term t for leaf l is at `weights[t * leaves + l]`. */
export interface LeafModel {
  leaves: number;
  weights: Float32Array;
}

/**
 * The model by which `tree` assigns documents, from an assignment alone: with S the sum of a leaf's documents, its
 * weights are √S / (ΣS^1.5)^(1/3). `leafOf` gives each document's leaf from 0, or −1 to leave it out.
 */
export function leafModel(matrix: SparseMatrix, leafOf: ArrayLike<number>, leaves: number): LeafModel {
  const { starts, indices, values } = matrix;
  const weights = new Float32Array(matrix.terms * leaves);
  for (let document = 0; document < matrix.documents; document++) {
    const leaf = leafOf[document];
    if (leaf < 0) continue;
    for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
      weights[indices[entry] * leaves + leaf] += values[entry];
    }
  }
  const totals = new Float64Array(leaves);
  weights.forEach((sum, cell) => (totals[cell % leaves] += sum * Math.sqrt(sum)));
  const scales = totals.map((total) => (total > 0 ? 1 / Math.cbrt(total) : 0));
  weights.forEach((sum, cell) => (weights[cell] = Math.sqrt(sum) * scales[cell % leaves]));
  return { leaves, weights };
}

/** A document's score for every leaf; it belongs to the highest. */
export function leafScores({ leaves, weights }: LeafModel, matrix: SparseMatrix, document: number): Float64Array {
  const scores = new Float64Array(leaves);
  for (let entry = matrix.starts[document]; entry < matrix.starts[document + 1]; entry++) {
    const value = matrix.values[entry];
    const line = matrix.indices[entry] * leaves;
    for (let leaf = 0; leaf < leaves; leaf++) scores[leaf] += value * weights[line + leaf];
  }
  return scores;
}
