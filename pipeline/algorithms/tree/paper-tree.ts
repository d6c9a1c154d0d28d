// Algorithm 3 of Kuang and Park as a whole method, for any way of splitting documents in two.
import { withNormalisedCut } from '../../matrix/normalised-cut.js';
import { range, withSharedMatrix, type SharedMatrix } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Fit, FitInput, FitNode } from '../../core/method.js';
import type { OptionValues } from '../../core/options.js';
import { withoutNegligible } from '../../core/heaviest-terms.js';
import { growTree, homesOf, type Group, type GrownTree } from './grow.js';
import { mndcgScore, type RankedTerms } from './mndcg.js';
import { explainSize } from './stopping.js';

/** One side of a split: its documents, each one's weight in it, and its topic vector. */
export interface Side extends Group {
  weights: Float32Array;
  terms: RankedTerms;
}

/** `checkpoint` should be called now and then in long work, so that it can be cancelled. Null if there are no two sides. */
export type Splitter = (
  work: { pool: KernelPool; matrix: SharedMatrix; checkpoint: () => void },
  documents: Uint32Array,
  seed: number,
) => [Side, Side] | null;

/** `side` is as the split made it, before any outliers were taken from `documents`. The root has none. */
interface Topic extends Group {
  side?: Side;
}

const MAX_PERMANENT_SIZE = 3;

export const PAPER_CITATION =
  'Da Kuang and Haesun Park. Fast Rank-2 Nonnegative Matrix Factorization for Hierarchical Document Clustering. KDD 2013.';

export const TREE_DEPARTURES =
  'In the mNDCG score, only the terms that a node has earn a gain, as in the authors’ programs; the printed formula counts the whole vocabulary, and so keeps splitting small nodes. As in those programs too, outliers are set aside when a node is made, never at the root, and a node of three documents or fewer is not split.';

export const paperTreeOptions = (trials: number) =>
  ({
    ncw: { type: 'boolean', default: true, description: 'Apply normalised-cut weighting to the documents.' },
    score: {
      type: 'choice',
      choices: ['programs', 'printed'],
      default: 'programs',
      description: 'The mNDCG score of a split: as in the authors’ programs, or as the paper prints it.',
    },
    beta: {
      type: 'number',
      default: 9,
      min: 1,
      description: 'A part this many times smaller than its sibling may be set aside as outliers.',
    },
    trials: {
      type: 'integer',
      default: trials,
      min: 0,
      description: 'How many lopsided splits make a node a permanent leaf; 0 sets no outliers aside.',
    },
    threshold: {
      type: 'number',
      default: 0,
      min: 0,
      max: 1,
      description: 'Stop when no leaf scores above this; 0 sets no threshold.',
    },
  }) as const;

export function fitPaperTree(
  { matrix, k, seed, threads, progress }: FitInput,
  { ncw, score, beta, trials, threshold }: OptionValues<ReturnType<typeof paperTreeOptions>>,
  splitter: Splitter,
): Fit {
  const maxLeaves = k ?? (threshold > 0 ? matrix.documents : defaultLeaves(matrix.documents));
  let done = 0;
  const grown = withSharedMatrix({ matrix, threads }, (pool, plain) => {
    const work = { pool, matrix: ncw ? withNormalisedCut(pool, plain) : plain, checkpoint: () => progress(done) };
    return growTree<Topic>({ documents: range(matrix.documents) }, seed, {
      split({ documents }, seed) {
        const sides = documents.length > MAX_PERMANENT_SIZE && pool.arena.scoped(() => splitter(work, documents, seed));
        return sides ? (sides.map((side) => ({ documents: side.documents, side })) as [Topic, Topic]) : null;
      },
      score: ({ side }, [left, right]) =>
        side
          ? mndcgScore(matrix.terms, side.terms, left.side!.terms, right.side!.terms, score === 'printed')
          : Infinity,
      maxLeaves,
      threshold: threshold > 0 ? threshold : -Infinity,
      outliers: trials > 0 ? { beta, trials } : undefined,
      // Each level of the tree costs about the same.
      afterSplit: ({ leaves }) => void progress((done = Math.log(leaves) / Math.log(maxLeaves))),
    });
  });
  const reason = {
    leaves: `the default for ${matrix.documents} documents when neither k nor a threshold is given`,
    threshold: `no leaf scores above the threshold of ${threshold}`,
    indivisible: 'every leaf is too small or too uniform to split, or sheds only outliers',
  }[grown.limit];
  const homes = homesOf(grown);
  return { nodes: nodesOf(grown), homes, weights: weightsOf(grown, homes), ...explainSize(grown.leaves, k, reason) };
}

/** The paper leaves the size to the user, and its scores do not fall steadily enough for a default threshold. */
const defaultLeaves = (documents: number) => Math.max(2, Math.min(50, Math.round(0.4 * Math.sqrt(documents))));

const nodesOf = ({ nodes }: GrownTree<Topic>): FitNode[] =>
  nodes.map(({ parent, split, score, group: { side } }) => ({
    parent,
    split,
    score: Number.isFinite(score) ? score : undefined,
    terms: side && withoutNegligible(side.terms),
  }));

/** Each document's weight in its home; 0 at the root, which has no topic. */
function weightsOf({ nodes }: GrownTree<Topic>, homes: Int32Array): Float32Array {
  const weights = new Float32Array(homes.length);
  nodes.forEach(({ group: { side } }, node) =>
    side?.documents.forEach((document, place) => {
      if (homes[document] === node) weights[document] = side.weights[place];
    }),
  );
  return weights;
}
