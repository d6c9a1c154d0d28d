// Minimises ‖X − H·Wᵀ‖² + α·tr(HᵀL_d·H) + β·tr(WᵀL_t·W) + θ·Σᵢ ‖row i of W‖ + (λ/2)·‖WᵀW − I‖² over W, H ≥ 0, where L_d
// and L_t measure how badly neighbours predict each document and term. As printed, the last part is λ·‖W‖².
import { InputError } from '../../core/errors.js';
import { squaredError, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { localPenalty } from '../../algorithms/nmf/local-learning.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { startOption } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import type { Operator } from '../../matrix/operator.js';
import { countOption } from '../common-options.js';
import { definePublished } from '../published.js';
import type { OptionValues } from '../../core/options.js';

/** The ridge of each local regression, per neighbour. */
const RIDGE = 0.1;
const WHITE = 255;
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
  weights: {
    type: 'choice',
    choices: ['relative', 'printed', 'pixels'],
    default: 'relative',
    description:
      '"printed" takes beta, theta and lambda as they stand, not per document. "pixels" takes them as if the largest number in the data were 255.',
  },
  step: {
    type: 'number',
    default: 0.5,
    min: 0.1,
    max: 1,
    description: "The power of each multiplicative step. The paper's is 1, which can overshoot.",
  },
  orthogonal: {
    type: 'boolean',
    default: true,
    description: "Penalise overlap between topics. Without this, lambda only shrinks them, as the paper's rule does.",
  },
  neighbours: countOption(10, 30, 'Neighbours that predict each document and each term.'),
  start: startOption('nndsvd'),
  readOff: readOffOption('largest'),
  ...scheduleOptions(200, 1e-6),
} as const;

export const dllnmfSo = definePublished({
  name: 'dllnmf-so',
  summary:
    'NMF in which each document and term must be predictable from its neighbours, and topics are pushed apart; for topics that share few words.',
  citation:
    'Zhenqiu Shu, Furong Zuo, Wenli Wu and Congzhe You. Dual local learning regularized NMF with sparse and orthogonal constraints. Springer, 2022.',
  limits:
    "Time and memory grow with the square of neighbours. The paper's weights, chosen for images, are far too heavy for text as they stand. Its penalties do not help to cluster text: NMI is .511 with them and .509 without on reuters-20, and .870 and .867 on bbc. A heavier alpha lowers it.",
  departures:
    "The paper's orthogonality term is in effect a ridge penalty, which separates nothing, so ‖WᵀW − I‖² takes its place. Each step is the square root of the printed one, which is safe from overshooting, and a transpose missing from the local penalty is restored. Alpha is 0.5, not 0.1, and the other weights grow with the size of a topic, where the paper has 2,000, 50 and 40,000. The paper gives no start, stopping rule, read-off, kernel or neighbours: this starts from singular vectors, and predicts from the 10 nearest by cosine, with a ridge of 0.1 for each.",
  needs: ['k'],
  options: OPTIONS,
  paper: {
    options: {
      alpha: 0.1,
      beta: 2000,
      theta: 50,
      lambda: 40_000,
      weights: 'pixels',
      step: 1,
      orthogonal: false,
      start: 'random',
      readOff: 'kmeans',
    },
    note: 'The printed weights were chosen for images and leave nothing of unit rows, so they are read as meant for grey levels up to 255; weights=printed takes them as they stand. The paper names no start, stopping rule or read-off: the random start and k-means on H are the custom of the methods that it compares with. The missing transpose is restored.',
  },
  ablation: { alpha: 0, beta: 0, theta: 0, lambda: 0 },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { W, H } = positiveStart(X, input.k!, input.seed, options.start);
      const objective = solveDllnmf(X, { W, H }, options, input.progress);
      if (W.gram().dot(H.gram()) < VANISHED * sum(X.rowSums(2)))
        throw new InputError('The penalties left nothing of the topics. Lower alpha, beta, theta or lambda.');
      return { ...readOffBy(options.readOff, { W, H }, input), objective };
    }),
});

/** The penalties on W compete with HᵀH, which grows with a topic's share of ‖X‖². */
function unitOfWeights(X: Operator, k: number, weights: OptionValues<typeof OPTIONS>['weights']): number {
  if (weights === 'relative') return sum(X.rowSums(2)) / k;
  return weights === 'printed' ? 1 : (X.values.reduce((most, value) => Math.max(most, value), 0) / WHITE) ** 2;
}

export function solveDllnmf(
  X: Operator,
  { W, H }: Factors,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const { alpha, orthogonal, neighbours, step } = options;
  const unit = unitOfWeights(X, W.columns, options.weights);
  const [beta, theta, lambda] = [options.beta, options.theta, options.lambda].map((weight) => weight * unit);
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
    W.update(orthogonal ? gain.plus(W, lambda) : gain, cost.plus(orthogonal ? W.times(WW) : W, lambda), step);
    WW.set(W.gram());
    const XW = X.times(W);
    H.update(XW.plus(pullH, alpha), H.times(WW).plus(pushH, alpha), step);

    const termMisses = W.dot(pushW.set(terms.positive.times(W))) - W.dot(pullW.set(terms.negative.times(W)));
    const documentMisses =
      H.dot(pushH.set(documents.positive.times(H))) - H.dot(pullH.set(documents.negative.times(H)));
    const overlap = orthogonal ? (WW.dot(WW) + W.columns) / 2 - W.dot(W) : W.dot(W);
    const penalties = alpha * documentMisses + beta * termMisses + theta * sum(rowLengths()) + lambda * overlap;
    return squaredError(squaredNorm, H, XW, WW) + penalties;
  });
}
