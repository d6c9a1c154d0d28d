import { withNormalisedCut } from '../matrix/normalised-cut.js';
import { range, selectRows, shareMatrix, type SharedMatrix } from '../matrix/rows.js';
import { withTeam, type Team } from '../matrix/team.js';
import { growTree, homesOf, type Group, type GrownTree } from '../tree/grow.js';
import { mndcgScore, rankTerms, type RankedTerms } from '../tree/mndcg.js';
import { rank2Nmf, sidesOf, type StoppingRule } from '../tree/rank2-nmf.js';
import { explainSize } from '../tree/stopping.js';
import { defineMethod, type FitNode } from './contract.js';

/** A group with its column of W and its documents' entries of H. The root has neither. */
interface Topic extends Group {
  terms?: RankedTerms;
  memberships?: { documents: Uint32Array; weights: Float32Array };
}

const MAX_ITERATIONS = 5000;
const MAX_PERMANENT_SIZE = 3;
const REPORTED_TERMS = 100;
const NEGLIGIBLE_SHARE = 1e-3;

export const r2NmfHier = defineMethod({
  name: 'r2-nmf-hier',
  summary: 'The published tree of rank-2 NMF splits, with its outlier trials; choose it to reproduce the paper.',
  citation:
    'Da Kuang and Haesun Park. Fast Rank-2 Nonnegative Matrix Factorization for Hierarchical Document Clustering. KDD 2013.',
  needs: [],
  options: {
    ncw: { type: 'boolean', default: true, description: 'Apply normalised-cut weighting to the documents.' },
    beta: {
      type: 'number',
      default: 9,
      min: 1,
      description: 'A part this many times smaller than its sibling may be set aside as outliers.',
    },
    trials: {
      type: 'integer',
      default: 3,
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
    tolerance: {
      type: 'number',
      default: 1e-4,
      min: 0,
      max: 1,
      description: 'End a split when its projected gradient has fallen to this share of its first value.',
    },
  },

  fit({ matrix, k, seed, threads, progress }, { ncw, beta, trials, threshold, tolerance }) {
    const maxLeaves = k ?? (threshold > 0 ? matrix.documents : defaultLeaves(matrix.documents));
    let done = 0;
    const rule = { tolerance, settledShare: 0, maxIterations: MAX_ITERATIONS, pulse: () => progress(done) };
    const grown = withTeam(threads, matrix.indices.length, (team) => {
      const plain = shareMatrix(team, matrix);
      const weighted = ncw ? withNormalisedCut(team, plain) : plain;
      return growTree<Topic>({ documents: range(matrix.documents) }, seed, {
        split: ({ documents }, seed) => splitTopic(team, weighted, documents, seed, rule),
        score: ({ terms }, [left, right]) =>
          terms ? mndcgScore(matrix.terms, terms, left.terms!, right.terms!) : Infinity,
        maxLeaves,
        threshold: threshold > 0 ? threshold : -Infinity,
        outliers: trials > 0 ? { beta, trials } : undefined,
        // Each level of the tree costs about the same.
        afterSplit: ({ leaves }) => {
          done = Math.log(leaves) / Math.log(maxLeaves);
          progress(done);
        },
      });
    });
    const reason = {
      leaves: `the default for ${matrix.documents} documents when neither k nor a threshold is given`,
      threshold: `no leaf scores above the threshold of ${threshold}`,
      indivisible: 'every leaf is too small or too uniform to split, or sheds only outliers',
    }[grown.limit];
    const homes = homesOf(grown);
    return { nodes: nodesOf(grown), homes, weights: weightsOf(grown, homes), ...explainSize(grown.leaves, k, reason) };
  },
});

/** The paper leaves the size to the user, and its scores do not fall steadily enough for a default threshold. */
const defaultLeaves = (documents: number) => Math.max(2, Math.min(50, Math.round(0.4 * Math.sqrt(documents))));

function splitTopic(team: Team, matrix: SharedMatrix, documents: Uint32Array, seed: number, rule: StoppingRule) {
  if (documents.length <= MAX_PERMANENT_SIZE) return null;
  return team.arena.scoped((): [Topic, Topic] | null => {
    const factors = rank2Nmf(team, selectRows(team, matrix, documents), seed, rule);
    const sides = factors && sidesOf(documents, factors.h);
    if (!sides) return null;
    const { terms, w, h } = factors;
    const [left, right] = sides.map((documents, side) => ({
      documents,
      terms: rankTerms(terms, (term) => w.pairs[2 * term + side] / w.norms[side]),
      memberships: {
        documents,
        // Undoing the normalised cut makes this the share of a unit document that the topic explains.
        weights: Float32Array.from(documents, (row) => h.pairs[2 * row + side] / (matrix.rowScales?.[row] || 1)),
      },
    }));
    return [left, right];
  });
}

const nodesOf = ({ nodes }: GrownTree<Topic>): FitNode[] =>
  nodes.map(({ parent, split, score, group: { terms } }) => ({
    parent,
    split,
    score: Number.isFinite(score) ? score : undefined,
    terms: terms && leadingTerms(terms),
  }));

/** Terms that a topic lacks decay without reaching zero, and must not pad a short list. */
function leadingTerms({ indices, weights }: RankedTerms): RankedTerms {
  const kept = weights.slice(0, REPORTED_TERMS).filter((weight) => weight > NEGLIGIBLE_SHARE * weights[0]);
  return { indices: indices.slice(0, kept.length), weights: kept };
}

/** Each document's entry of H for its home; 0 at the root, which has no topic. */
function weightsOf({ nodes }: GrownTree<Topic>, homes: Int32Array): Float32Array {
  const weights = new Float32Array(homes.length);
  nodes.forEach(({ group: { memberships } }, node) =>
    memberships?.documents.forEach((document, place) => {
      if (homes[document] === node) weights[document] = memberships.weights[place];
    }),
  );
  return weights;
}
