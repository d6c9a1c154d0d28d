// Minimises ‖X − H·Wᵀ‖² + λ·Σ sqrt(ε + (H ⊙ H)·P) over W, H ≥ 0, where each column of P marks a pool of topics, and the
// sum is over documents and pools.
import { squaredError, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { startOption } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { definePublished } from '../published.js';
import type { Fit } from '../../core/method.js';
import type { OptionValues } from '../../core/options.js';

const EPSILON = 1e-8;
/** Memberships that the penalty removes settle near the root of ε, not at zero. */
const VANISHED = 1e-3;

const OPTIONS = {
  tau: {
    type: 'number',
    default: 0.05,
    min: 0,
    description:
      'The penalty: λ times the number of pools that a topic is in. With the other defaults, a document whose cosines with the topics have a joint length below half of this becomes an outlier.',
  },
  weights: {
    type: 'choice',
    choices: ['relative', 'printed'],
    default: 'relative',
    description: `"printed" takes tau as the paper's λ, the weight of each of k pools, whatever the length of the rows.`,
  },
  pooling: {
    type: 'choice',
    choices: ['all', 'ring'],
    default: 'all',
    description: 'Pool all topics together, as the paper does, or each with the two beside it.',
  },
  unitTopics: {
    type: 'boolean',
    default: true,
    description: "Hold the topics at unit length. Without this, the paper's rule lets the penalty fade away.",
  },
  movement: {
    type: 'number',
    default: 0,
    min: 0,
    description: 'Also stop when an iteration moves W and H, taken as one vector, by less than this distance.',
  },
  start: startOption('nndsvd'),
  readOff: readOffOption('largest'),
  ...scheduleOptions(300, 1e-6),
} as const;

export const tnmf = definePublished({
  name: 'tnmf',
  summary:
    "Topographic NMF, which shrinks each document's memberships as a group; choose it to leave out documents that match no topic.",
  citation:
    'Yanhui Xiao, Zhenfeng Zhu, Yao Zhao, Yunchao Wei, Shikui Wei and Xuelong Li. Topographic NMF for Data Representation. IEEE Transactions on Cybernetics, 2014.',
  limits:
    'Despite the name, the order of its topics means nothing. The penalty does not help to cluster text: it shrinks all of a document’s memberships together, so poorly matched documents have less say in the topics. NMI is .492 with it and .502 without on reuters-20, and .867 and .869 on bbc.',
  departures:
    "The printed objective has no minimum, since longer topics shrink the penalty for nothing, so topics are held at unit length. The penalty is far lighter than the paper's λ of 10 for each of k pools, and is relative to the length of the rows. It starts from singular vectors, not at random, and stops when the objective settles, not the factors. A document goes to its heaviest topic, or to none if the penalty empties it, where the paper runs k-means. Ring pooling is an addition.",
  needs: ['k'],
  options: OPTIONS,
  paper: {
    options: {
      tau: 10,
      weights: 'printed',
      unitTopics: false,
      start: 'random',
      readOff: 'kmeans',
      iterations: 400,
      tolerance: 0,
      movement: 1e-6,
    },
    note: "λ = 10 is the paper's value for ORL; it has 100 for Caltech 101 and 0.01 for Yale, which tau sets. The topics keep growing under the printed rule, so the fit also ends after 400 iterations, within which the paper reports that it converges.",
  },
  ablation: { tau: 0 },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const factors = positiveStart(X, input.k!, input.seed, options.start);
      const objective = solveTnmf(X, factors, options, input.progress);
      const fit = readOffBy(options.readOff, factors, input);
      return { ...withoutUnmatched(fit, factors, X, options.readOff === 'largest'), objective };
    }),
});

export function solveTnmf(
  X: Operator,
  { W, H }: Factors,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const P = poolsOf(H, options.pooling);
  const squaredNorm = sum(X.rowSums(2));
  const [lambda, epsilon] =
    options.weights === 'printed'
      ? [(options.tau * H.columns) / P.columns, EPSILON]
      : [(options.tau * Math.sqrt(squaredNorm / X.rows)) / sum(P.row(0)), (EPSILON * squaredNorm) / X.rows];
  const poolLengths = () =>
    H.multiplied(H)
      .times(P)
      .map((squares) => Math.sqrt(epsilon + squares));

  const isDone = options.movement > 0 ? stillness([W, H], options.movement) : undefined;

  return iterate(X.pool, { ...options, least: 30, isDone }, progress, () => {
    const [XH, WHH] = [X.t.times(H), W.times(H.gram())];
    if (options.unitTopics) {
      // The gradient along the unit sphere, split by sign.
      W.update(XH.plus(W.scaledColumns(W.columnDots(WHH))), WHH.plus(W.scaledColumns(W.columnDots(XH))));
      W.set(W.unitColumns());
    } else W.update(XH, WHH);

    const [XW, WW] = [X.times(W), W.gram()];
    const shrinkage = poolLengths()
      .map((length) => 1 / length)
      .times(P.transposed());
    H.update(XW, H.times(WW).plus(H.multiplied(shrinkage), lambda / 2));
    return squaredError(squaredNorm, H, XW, WW) + lambda * sum(poolLengths().columnSums());
  });
}

/** Tells whether the factors have moved by less than `distance` since it was last asked. */
function stillness(factors: Dense[], distance: number): () => boolean {
  const earlier = factors.map((factor) => factor.copy());
  return () => {
    const moves = factors.map((factor, at) => factor.plus(earlier[at], -1));
    factors.forEach((factor, at) => earlier[at].set(factor));
    return Math.sqrt(sum(moves.map((move) => move.dot(move)))) < distance;
  };
}

/** Topics × pools. The paper's k pools are all alike, so one stands for them. */
function poolsOf({ pool, columns: k }: Dense, pooling: 'all' | 'ring'): Dense {
  if (pooling === 'all') return new Dense(pool, k, 1, () => 1);
  return new Dense(pool, k, k, (topic, group) => Number((topic - group + k + 1) % k <= 2));
}

/** Gives each document's noise. With `dropping`, one that the penalty has emptied is an outlier. */
function withoutUnmatched(fit: Fit, { W, H }: Factors, X: Operator, dropping: boolean): Fit {
  const inverseLengths = reciprocals(X.rowSums(2).map(Math.sqrt));
  const memberships = H.scaledColumns(W.columnNorms()).scaledRows(inverseLengths);
  const lengths = memberships.rowDots(memberships).map(Math.sqrt);
  const homes = fit.homes.map((home, document) => (dropping && lengths[document] < VANISHED ? 0 : home));
  const mostVanished = homes.filter((home) => home === 0).length > homes.length / 2;
  return {
    ...fit,
    homes,
    warnings: mostVanished ? ['Most documents match no topic. Lower the option tau, or ask for more topics.'] : [],
    noise: {
      meaning: 'how little weight it keeps on all the topics together',
      values: lengths.map((length) => Math.max(0, 1 - length)),
    },
  };
}
