import type { SparseMatrix } from '../matrix/sparse.js';
import { leavesOf, NOWHERE, type Branching } from '../tree/topic-tree.js';
import { dot, squareOf } from './cosines.js';
import { denseSums, type Profile } from './profiles.js';

/** Per document: its leaf or, for an outlier, the leaf whose centroid is closest by cosine. */
export function nearestLeaves(
  matrix: SparseMatrix,
  topics: Branching[],
  homes: Int32Array,
  profiles: Map<number, Profile>,
): Int32Array {
  const leaves = new Set(leavesOf(topics).map(({ id }) => id));
  const outliers = [...homes.keys()].filter((document) => homes[document] !== NOWHERE && !leaves.has(homes[document]));
  const nearest = homes.slice();
  if (outliers.length === 0) return nearest;

  const best = new Float64Array(outliers.length).fill(-1);
  for (const leaf of leaves) {
    const profile = profiles.get(leaf)!;
    const sums = denseSums(profile, matrix.terms);
    const length = Math.sqrt(squareOf(profile.sums));
    outliers.forEach((document, at) => {
      const product = dot(matrix, document, sums);
      if (product / length <= best[at]) return;
      best[at] = product / length;
      nearest[document] = leaf;
    });
  }
  return nearest;
}
