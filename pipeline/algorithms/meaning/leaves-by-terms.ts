import type { Fit } from '../../core/method.js';
import { selectDocuments, withoutEmptyDocuments, type SparseMatrix } from '../../core/sparse-matrix.js';

/**
 * Each document's leaf, from 0, in the tree that `fit` grows on those that have terms. The others, and its outliers,
 * are spread over the leaves, to find their places later. Undefined if the terms do not make `k` leaves.
 */
export function leavesByTerms(
  { matrix: whole, allWords }: { matrix: SparseMatrix; allWords?: SparseMatrix },
  k: number,
  fit: (matrices: { matrix: SparseMatrix; allWords?: SparseMatrix }) => Fit,
): Uint32Array | undefined {
  const { matrix, kept } = withoutEmptyDocuments(whole);
  if (kept.length < k) return undefined;
  const { nodes, homes } = fit({ matrix, allWords: allWords && selectDocuments(allWords, kept) });
  const leafNodes = [...nodes.keys()].filter((node) => nodes[node].split === undefined);
  if (leafNodes.length !== k) return undefined;
  const numbers = new Map(leafNodes.map((node, leaf) => [node, leaf]));
  const leaves = Uint32Array.from({ length: whole.documents }, (_, document) => document % k);
  kept.forEach((document, row) => (leaves[document] = numbers.get(homes[row]) ?? leaves[document]));
  return leaves;
}
