import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { leavesOf, NOWHERE, type TopicTree } from '../../core/topic-tree.js';
import { Matcher } from '../../vectors/leaf-matcher.js';
import { sumLeaves, type LeafSums } from '../../vectors/leaf-model.js';
import type { ClauseVectors } from './clause-vectors.js';

/** A clause that is further than this from its best leaf only shares a minor word with it. */
const LEAST_COSINE = 0.2;

/** The leaves that clauses have: document d's lie from `starts[d]` up to `starts[d + 1]`, in the text's order. */
export interface ClauseLeaves {
  starts: Uint32Array;
  leaves: Int32Array;
}

export type Placed = Pick<TopicTree, 'topics' | 'homes' | 'nearest'>;

/** Puts each clause in a leaf, as a new document would be by its terms. Junk is no theme, and has none. */
export function matchClauses(
  { topics, homes, nearest }: Placed,
  documents: SparseMatrix,
  clauses: ClauseVectors,
): ClauseLeaves {
  const numbers = new Map(leavesOf(topics).map(({ id }, leaf) => [id, leaf]));
  const leafOf = nearest.map((id) => numbers.get(id) ?? -1);
  return clauseMatcher(topics, sumLeaves(documents, leafOf, numbers.size))(homes, clauses);
}

/** As `matchClauses`, for one batch of documents after another. */
export function clauseMatcher(topics: Placed['topics'], sums: LeafSums) {
  const ids = leavesOf(topics).map(({ id }) => id);
  const matcher = new Matcher(sums);
  const junk = new Set(topics.flatMap(({ id, junk }) => (junk ? id : [])));
  return (homes: Int32Array, { vectors, firsts }: ClauseVectors): ClauseLeaves => {
    const starts = new Uint32Array(homes.length + 1);
    const leaves = new Int32Array(vectors.tfIdf.documents);
    let length = 0;
    homes.forEach((home, document) => {
      const found = new Set<number>();
      const end = home === NOWHERE || junk.has(home) ? 0 : firsts[document + 1];
      for (let clause = firsts[document]; clause < end; clause++) {
        const match = matcher.match(vectors, clause);
        if (match && match.cosine >= LEAST_COSINE) found.add(ids[match.leaf]);
      }
      for (const id of found) if (!junk.has(id)) leaves[length++] = id;
      starts[document + 1] = length;
    });
    return { starts, leaves: leaves.slice(0, length) };
  };
}

export const leavesAt = ({ starts, leaves }: ClauseLeaves, document: number): Int32Array =>
  leaves.subarray(starts[document], starts[document + 1]);
