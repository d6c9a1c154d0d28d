// Minimises ‖X − H·Wᵀ‖² + λ·Σ sqrt(ε + (H ⊙ H)·P) over W, H ≥ 0, where each column of P marks a pool of topics, and the
// sum is over documents and pools.
import { squaredError, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { positiveSvdStart } from '../../algorithms/nmf/positive-starts.js';
import { readOff } from '../../algorithms/nmf/read-off.js';
import { sum } from '../../core/lists.js';
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { defineMethod, type Fit } from '../../core/method.js';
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
  ...scheduleOptions(300, 1e-6),
} as const;

export const tnmf = defineMethod({
  name: 'tnmf',
  summary:
    "Topographic NMF, which shrinks each document's memberships as a group; choose it to leave out documents that match no topic.",
  citation:
    'Yanhui Xiao, Zhenfeng Zhu, Yao Zhao, Yunchao Wei, Shikui Wei and Xuelong Li. Topographic NMF for Data Representation. IEEE Transactions on Cybernetics, 2014.',
  limits: 'Despite the name, the order of its topics means nothing.',
  departures:
    'The printed objective has no minimum, since longer topics shrink the penalty for nothing, so topics are held at unit length. It starts from singular vectors, not at random; a document goes to its heaviest topic, where the paper runs k-means; and ring pooling is an addition.',
  needs: ['k'],
  options: OPTIONS,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const factors = positiveSvdStart(X, input.k!, input.seed);
      const objective = solveTnmf(X, factors, options, input.progress);
      return { ...withoutUnmatched(factors), objective };
    }),
});

export function solveTnmf(
  X: Operator,
  { W, H }: Factors,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const P = poolsOf(H, options.pooling);
  const lambda = options.tau / sum(P.row(0));
  const squaredNorm = sum(X.rowSums(2));
  const poolLengths = () =>
    H.multiplied(H)
      .times(P)
      .map((squares) => Math.sqrt(EPSILON + squares));

  return iterate(X.pool, { ...options, least: 30 }, progress, () => {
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

/** Topics × pools. The paper's k pools are all alike, so one stands for them. */
function poolsOf({ pool, columns: k }: Dense, pooling: 'all' | 'ring'): Dense {
  if (pooling === 'all') return new Dense(pool, k, 1, () => 1);
  return new Dense(pool, k, k, (topic, group) => Number((topic - group + k + 1) % k <= 2));
}

function withoutUnmatched({ W, H }: Factors): Fit {
  const fit = readOff({ W, H });
  const memberships = H.scaledColumns(W.columnNorms());
  const lengths = memberships.rowDots(memberships).map(Math.sqrt);
  const homes = fit.homes.map((home, document) => (lengths[document] < VANISHED ? 0 : home));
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
