// Minimises ‖X − H·Wᵀ‖² + α·tr(HᵀL_d·H) + β·tr(WᵀL_t·W) + θ·Σᵢ ‖row i of W‖ + (λ/2)·‖WᵀW − I‖² over W, H ≥ 0, where L_d
// and L_t measure how badly neighbours predict each document and term. As printed, the last part is λ·‖W‖².
import { InputError } from '../../core/errors.js';
import { squaredError, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { localPenalty } from '../../algorithms/nmf/local-learning.js';
import { positiveSvdStart } from '../../algorithms/nmf/positive-starts.js';
import { readOff } from '../../algorithms/nmf/read-off.js';
import { sum } from '../../core/lists.js';
import type { Operator } from '../../matrix/operator.js';
import { countOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';
import type { OptionValues } from '../../core/options.js';

/** The ridge of each local regression, per neighbour. */
const RIDGE = 0.1;
const SHORTEST_ROW = 1e-10;
/** A product H·Wᵀ with less than this share of X's squared length has vanished. */
const VANISHED = 1e-9;

const OPTIONS = {
  alpha: {
    type: 'number',
    default: 0.5,
    min: 0,
    description: "How closely a document must follow its neighbours' prediction.",
  },
  beta: {
    type: 'number',
    default: 0.002,
    min: 0,
    description: 'The same for a term, per document of an average topic.',
  },
  theta: {
    type: 'number',
    default: 0.0002,
    min: 0,
    description: 'How strongly unhelpful terms are shrunk, per document of an average topic.',
  },
  lambda: {
    type: 'number',
    default: 0.015,
    min: 0,
    description: 'How strongly topics are pushed apart, per document of an average topic.',
  },
  orthogonal: {
    type: 'boolean',
    default: true,
    description: "Penalise overlap between topics. Without this, lambda only shrinks them, as the paper's rule does.",
  },
  neighbours: countOption(10, 30, 'Neighbours that predict each document and each term.'),
  ...scheduleOptions(200, 1e-6),
} as const;

export const dllnmfSo = defineMethod({
  name: 'dllnmf-so',
  summary:
    'NMF in which each document and term must be predictable from its neighbours, and topics are pushed apart; for topics that share few words.',
  citation:
    'Zhenqiu Shu, Furong Zuo, Wenli Wu and Congzhe You. Dual local learning regularized NMF with sparse and orthogonal constraints. Springer, 2022.',
  limits:
    "Time and memory grow with the square of neighbours. The paper's weights, chosen for images, are far too heavy for text.",
  departures:
    "The paper's orthogonality term is in effect a ridge penalty, which separates nothing, so ‖WᵀW − I‖² takes its place. Each step is the square root of the printed one, which is safe from overshooting, and a transpose missing from the local penalty is restored.",
  needs: ['k'],
  options: OPTIONS,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { W, H } = positiveSvdStart(X, input.k!, input.seed);
      const objective = solveDllnmf(X, { W, H }, options, input.progress);
      if (W.gram().dot(H.gram()) < VANISHED * X.rows)
        throw new InputError('The penalties left nothing of the topics. Lower alpha, beta, theta or lambda.');
      return { ...readOff({ W, H }), objective };
    }),
});

export function solveDllnmf(
  X: Operator,
  { W, H }: Factors,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const { alpha, orthogonal, neighbours } = options;
  // The penalties on W compete with HᵀH, which grows with the size of a topic.
  const [beta, theta, lambda] = [options.beta, options.theta, options.lambda].map(
    (weight) => (weight * X.rows) / W.columns,
  );
  const [documents, terms] = [X, X.t].map((side) => localPenalty(side, neighbours, RIDGE, () => progress(0)));
  const squaredNorm = sum(X.rowSums(2));
  const rowLengths = () => W.rowDots(W).map(Math.sqrt);
  // L⁻ and L⁺ times each factor, which serve the objective and then the next step.
  const [pullW, pushW, WW] = [terms.negative.times(W), terms.positive.times(W), W.gram()];
  const [pullH, pushH] = [documents.negative.times(H), documents.positive.times(H)];

  return iterate(X.pool, { ...options, least: 50 }, progress, () => {
    const sparsity = W.scaledRows(rowLengths().map((length) => 0.5 / Math.max(length, SHORTEST_ROW)));
    const gain = X.t.times(H).plus(pullW, beta);
    const cost = W.times(H.gram()).plus(pushW, beta).plus(sparsity, theta);
    W.update(orthogonal ? gain.plus(W, lambda) : gain, cost.plus(orthogonal ? W.times(WW) : W, lambda), 0.5);
    WW.set(W.gram());
    const XW = X.times(W);
    H.update(XW.plus(pullH, alpha), H.times(WW).plus(pushH, alpha), 0.5);

    const termMisses = W.dot(pushW.set(terms.positive.times(W))) - W.dot(pullW.set(terms.negative.times(W)));
    const documentMisses =
      H.dot(pushH.set(documents.positive.times(H))) - H.dot(pullH.set(documents.negative.times(H)));
    const overlap = orthogonal ? (WW.dot(WW) + W.columns) / 2 - W.dot(W) : W.dot(W);
    const penalties = alpha * documentMisses + beta * termMisses + theta * sum(rowLengths()) + lambda * overlap;
    return squaredError(squaredNorm, H, XW, WW) + penalties;
  });
}
