import { leavesOf, membersOf, NOWHERE, type Branching } from '../core/topic-tree.js';
import { Centroid, Direction } from './centroid.js';
import type { DocumentVectors } from './document-vectors.js';

/** The sum of a leaf's documents by term, for a caller that has it. */
type LeafSum = (leaf: number) => Float32Array;

/** Per document: its leaf or, for an outlier, the leaf whose centroid is closest by cosine. */
export function nearestLeaves(
  vectors: DocumentVectors,
  topics: Branching[],
  homes: Int32Array,
  sumOf?: LeafSum,
): Int32Array {
  const leaves = new Set(leavesOf(topics).map(({ id }) => id));
  const outliers: number[] = [];
  homes.forEach((home, document) => home !== NOWHERE && !leaves.has(home) && outliers.push(document));
  const nearest = homes.slice();
  if (outliers.length === 0) return nearest;
  const chosen = nearestAmong(vectors, membersOf([...leaves], homes), outliers, sumOf);
  outliers.forEach((document, at) => (nearest[document] = chosen[at]));
  return nearest;
}

/** For each of the documents: the leaf, of those whose members are given, with the closest centroid. */
export function nearestAmong(
  vectors: DocumentVectors,
  leaves: Map<number, number[]>,
  documents: number[],
  sumOf?: LeafSum,
): Int32Array {
  const nearest = new Int32Array(documents.length);
  const best = new Float64Array(documents.length).fill(-1);
  for (const [leaf, members] of leaves) {
    const direction =
      sumOf && !vectors.meaning
        ? new Direction({ terms: sumOf(leaf), meaning: [] })
        : new Centroid(vectors, members).direction;
    documents.forEach((document, at) => {
      const cosine = direction.cosine(vectors, document);
      if (cosine <= best[at]) return;
      best[at] = cosine;
      nearest[at] = leaf;
    });
  }
  return nearest;
}
