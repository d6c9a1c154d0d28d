import { leavesOf, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { measureLeaves } from '../vectors/leaf-passes.js';
import { countHomes } from '../vectors/topic-sample.js';
import type { VectorSource } from '../vectors/vector-source.js';

/**
 * Sets the weight of each document of the `changed` leaves to its cosine to the leaf's centroid, and gives every
 * document's leaf or, for an outlier, the closest one.
 */
export function placeAndWeigh(
  vectors: VectorSource,
  { topics, homes, weights }: Omit<TopicTree, 'nearest'>,
  changed: Set<number>,
): Int32Array {
  const leaves = leavesOf(topics).map(({ id }) => id);
  const counts = countHomes(homes);
  const isLeaf = new Uint8Array(counts.length);
  for (const id of leaves) isLeaf[id] = 1;
  const hasOutliers = counts.some((count, id) => count > 0 && !isLeaf[id]);
  const nearest = homes.slice();
  const isOutlier = (document: number) => homes[document] !== NOWHERE && !isLeaf[homes[document]];
  measureLeaves(vectors, hasOutliers ? leaves : leaves.filter((id) => changed.has(id)), (document) => homes[document], {
    cosines: { into: weights, isWanted: (document) => changed.has(homes[document]) },
    nearest: hasOutliers ? { into: nearest, isWanted: isOutlier } : undefined,
  });
  return nearest;
}
