import { cosinesToGroups, groupRows } from '../matrix/groups.js';
import { withNormalisedCut } from '../matrix/normalised-cut.js';
import { range, selectRows, withSharedMatrix, type Rows, type SharedMatrix } from '../matrix/rows.js';
import type { Team } from '../matrix/team.js';
import { gainOf, splitCluster, type Cluster } from '../tree/gain-split.js';
import { growTree } from '../tree/grow.js';
import { snapshot, type FilledOutline } from '../tree/outline.js';
import { canRefine, refineTree } from '../tree/refine.js';
import { bestSize, reasonForSize } from '../tree/size.js';
import { explainSize } from '../tree/stopping.js';
import { findStrays } from '../tree/strays.js';
import { defineMethod, type Fit, type FitInput } from './contract.js';

/** Refinement starts from this many times the leaves wanted, so that a small topic has a leaf before any merging. */
const OVERGROWTH = 1.6;
/** Without k, growth looks at least this many leaves past the best size so far. */
const LOOKAHEAD = 4;

export const tree = defineMethod({
  name: 'tree',
  summary: 'Rank-2 NMF splits chosen by gain, then refined; the default, and the best choice for most corpora.',
  citation:
    'Builds on Da Kuang and Haesun Park. Fast Rank-2 Nonnegative Matrix Factorization for Hierarchical Document Clustering. KDD 2013.',
  needs: [],
  nested: true,
  options: {
    refine: {
      type: 'boolean',
      default: true,
      description: 'Move documents between the leaves, then rebuild the levels above them.',
    },
    ncw: { type: 'boolean', default: false, description: 'Apply normalised-cut weighting in the splits.' },
  },

  fit(input, { refine, ncw }) {
    const { matrix, k, seed, progress } = input;
    const refining = refine && canRefine(k ?? 1, matrix.terms);
    const growthShare = refining ? 0.5 : 1;
    return withSharedMatrix(input, (team, shared) => {
      const documents = selectRows(team, shared, range(matrix.documents));
      const { grown, size } = grow(team, ncw ? withNormalisedCut(team, shared) : shared, refining, {
        ...input,
        progress: (fraction) => progress(growthShare * fraction),
      });

      const start = canRefine(grown.leaves, matrix.terms) ? Math.min(grown.leaves, Math.ceil(OVERGROWTH * size)) : size;
      const outline =
        refining && size > 1
          ? refineTree(team, documents, snapshot(grown, start), {
              k: size,
              seed,
              progress: (fraction) => progress(growthShare + (1 - growthShare) * fraction),
            })
          : snapshot(grown, size);

      const exhausted = size === grown.leaves && grown.limit !== 'leaves';
      const reason = exhausted ? 'the documents within each are alike' : reasonForSize(matrix.documents, size);
      const { stopped, warnings } = explainSize(size, k, reason);
      if (refine && !refining) warnings.push(`${k} topics are too many to refine, so the tree is as it was grown.`);
      return { nodes: outline.nodes, ...place(team, documents, outline), stopped, warnings };
    });
  },
});

/** Grows by gain, past the size wanted if refinement follows. Without k, the gains decide that size on the way. */
function grow(team: Team, matrix: SharedMatrix, overgrow: boolean, { k, seed, progress }: FitInput) {
  const gains: number[] = [];
  let rootNorm = 0;
  let size = k ?? 1;
  let done = 0;
  const maxLeaves = k === undefined ? Infinity : overgrow ? Math.ceil(OVERGROWTH * k) : k;
  const grown = growTree<Cluster>({ documents: range(matrix.rows), norm: 0, parentNorm: 0 }, seed, {
    split: ({ documents }, seed) => splitCluster(team, matrix, documents, seed),
    score: (_, parts) => gainOf(parts),
    maxLeaves,
    threshold: -Infinity,
    afterSplit: ({ leaves, score, parts }) => {
      rootNorm ||= parts[0].parentNorm;
      gains.push(score);
      if (k === undefined) size = bestSize(matrix.rows, rootNorm, gains);
      const goal = k === undefined ? Math.max(OVERGROWTH * size, size + LOOKAHEAD) : maxLeaves;
      progress((done = Math.max(done, Math.min(1, leaves / (k === undefined ? leaves + 20 : goal)))));
      return leaves >= goal;
    },
  });
  return { grown, size: Math.min(size, grown.leaves) };
}

/** Weighs each document by its cosine to its leaf, and sets the strays aside at the root. */
function place(
  team: Team,
  { matrix, list }: Rows,
  { leaves, leafNodes }: FilledOutline,
): Pick<Fit, 'homes' | 'weights'> {
  const { toWhole, toOthers } = cosinesToGroups(team, matrix, groupRows(team, list, leaves, leafNodes.length));
  const homes = new Int32Array(leaves).map((leaf) => leafNodes[leaf]);
  for (const stray of findStrays(toOthers, leaves, leafNodes.length)) homes[stray] = 0;
  return { homes, weights: toWhole };
}
