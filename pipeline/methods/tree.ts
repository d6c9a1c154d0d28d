import { withNormalisedCut } from '../matrix/normalised-cut.js';
import { range, shareMatrix } from '../matrix/rows.js';
import { withTeam } from '../matrix/team.js';
import { gainOf, splitCluster, type Cluster } from '../tree/gain-split.js';
import { growTree, homesOf } from '../tree/grow.js';
import { explainSize } from '../tree/stopping.js';
import { defineMethod } from './contract.js';

export const tree = defineMethod({
  name: 'tree',
  summary: 'Rank-2 NMF splits chosen by gain, then refined; the default, and the best choice for most corpora.',
  citation:
    'Builds on Da Kuang and Haesun Park. Fast Rank-2 Nonnegative Matrix Factorization for Hierarchical Document Clustering. KDD 2013.',
  needs: [],
  options: {
    refine: { type: 'boolean', default: true, description: 'Move documents between leaves and rebuild the levels.' },
    ncw: { type: 'boolean', default: false, description: 'Apply normalised-cut weighting when splitting.' },
  },

  fit({ matrix, k, seed, threads, progress }, { ncw }) {
    const maxLeaves = k ?? Math.max(2, Math.min(50, Math.round(0.4 * Math.sqrt(matrix.documents))));
    return withTeam(threads, matrix.indices.length, (team) => {
      const plain = shareMatrix(team, matrix);
      const weighted = ncw ? withNormalisedCut(team, plain) : plain;
      const grown = growTree<Cluster>({ documents: range(matrix.documents), norm: 0, parentNorm: 0 }, seed, {
        split: ({ documents }, seed) => splitCluster(team, weighted, documents, seed),
        score: gainOf,
        maxLeaves,
        threshold: 1e-6,
        onSplit: (leaves) => progress(leaves / maxLeaves),
      });
      return {
        nodes: grown.nodes.map(({ parent, split, score }) => ({ parent, split, score })),
        homes: homesOf(grown),
        weights: new Float32Array(matrix.documents).fill(1),
        ...explainSize(grown.leaves, k, 'no further split is worth making'),
      };
    });
  },
});
