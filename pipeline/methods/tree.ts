import { shareMatrix, withSharedMatrix } from '../matrix/rows.js';
import { withPool, type KernelPool } from '../matrix/kernel-pool.js';
import { runSync } from '../core/steps.js';
import { defaultTree, type TreeBackend, type TreeOptions } from '../algorithms/tree/default-tree.js';
import { splitAhead } from '../algorithms/tree/split-ahead.js';
import { passesOn } from '../algorithms/tree/passes.js';
import { withUnitRows } from '../algorithms/kmeans/lengths.js';
import { leavesByTerms } from '../algorithms/meaning/leaves-by-terms.js';
import { meaningTree } from '../algorithms/meaning/meaning-tree.js';
import type { InputWithMeaning, Meaning } from '../core/meaning.js';
import { defineMethod, type Fit, type FitInput } from '../core/method.js';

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

  fit: (input: InputWithMeaning, options) =>
    input.meaning ? withMeaning(input, input.meaning, options) : byTerms(input, options),
});

function byTerms(input: FitInput, options: TreeOptions): Fit {
  const useful = Math.ceil(input.matrix.indices.length / ENTRIES_PER_THREAD[options.refine ? 'refined' : 'rough']);
  const threads = Math.min(input.threads, useful);
  return withSharedMatrix({ matrix: withUnitRows(input.matrix), threads }, (pool, matrix) =>
    runSync(defaultTree({ pool, backend: localBackend(pool), matrix }, input, options)),
  );
}

function withMeaning(input: FitInput, meaning: Meaning, options: TreeOptions): Fit {
  const start = (k: number) =>
    leavesByTerms(input, k, (matrices) => byTerms({ ...input, ...matrices, k, progress() {} }, options));
  return withPool(input.threads, meaning.values.length / 8, (pool) =>
    meaningTree(pool, shareMatrix(pool, input.matrix), meaning, { ...input, refine: options.refine, byTerms: start }),
  );
}

const localBackend = (pool: KernelPool): TreeBackend => ({
  passes: passesOn(pool),
  *grow(matrix, growth) {
    // Nothing here has to wait.
    yield;
    return growth(splitAhead(pool, matrix));
  },
});
