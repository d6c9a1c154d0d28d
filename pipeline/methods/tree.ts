import { withSharedMatrix } from '../matrix/rows.js';
import type { KernelPool } from '../matrix/kernel-pool.js';
import { runSync } from '../core/steps.js';
import { defaultTree, type TreeBackend } from '../algorithms/tree/default-tree.js';
import { splitCluster } from '../algorithms/tree/gain-split.js';
import { passesOn } from '../algorithms/tree/passes.js';
import { defineMethod } from '../core/method.js';

/** The tree's passes are short, so on fewer entries a further thread costs more than it saves. */
const ENTRIES_PER_THREAD = { refined: 500_000, rough: 2_000_000 };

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
    allWords: {
      type: 'boolean',
      default: true,
      description: 'In short texts, let function words and word pairs count in the refinement, at a lower weight.',
    },
  },

  fit(input, options) {
    const useful = Math.ceil(input.matrix.indices.length / ENTRIES_PER_THREAD[options.refine ? 'refined' : 'rough']);
    return withSharedMatrix({ matrix: input.matrix, threads: Math.min(input.threads, useful) }, (pool, matrix) =>
      runSync(defaultTree({ pool, backend: localBackend(pool), matrix }, input, options)),
    );
  },
});

const localBackend = (pool: KernelPool): TreeBackend => ({
  passes: passesOn(pool),
  *grow(matrix, growth) {
    // Nothing here has to wait.
    yield;
    return growth(({ documents }, seed) => splitCluster(pool, matrix, documents, seed));
  },
});
