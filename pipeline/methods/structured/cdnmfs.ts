// Minimises 2σ²·Σᵢ (1 − exp(−eᵢ / 2σ²)) + λ·tr(HᵀL_d·H) + α·tr(WᵀL_t·W) + 2μ·Σ Wᵖ over W, H ≥ 0, where eᵢ is term i's
// squared error, and L_d and L_t are the Laplacians of the documents' and the terms' neighbour graphs.
import { squaredErrors, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { startOption } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import { neighbourGraph, roughness } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { countOption } from '../common-options.js';
import { definePublished } from '../published.js';
import type { OptionValues } from '../../core/options.js';

/** Keeps σ above zero when the fit is exact. */
const MIN_ERROR = 1e-12;

const OPTIONS = {
  bandwidth: {
    type: 'number',
    default: 10,
    min: 0.01,
    max: 1e6,
    description: "The kernel's σ², as a multiple of the mean error of a term. Lower it to ignore more terms.",
  },
  correntropy: {
    type: 'boolean',
    default: true,
    description: 'Give less weight to terms with large errors. Without this, the loss is the squared error.',
  },
  lambda: {
    type: 'number',
    default: 0.1,
    min: 0,
    description: 'How strongly neighbouring documents are drawn together.',
  },
  alpha: {
    type: 'number',
    default: 0.0002,
    min: 0,
    description: 'How strongly neighbouring terms are drawn together, per document of an average topic.',
  },
  mu: {
    type: 'number',
    default: 0.0002,
    min: 0,
    description: "The weight of the Lp penalty on the topics' terms, per document of an average topic.",
  },
  power: {
    type: 'number',
    default: 1.5,
    min: 1,
    max: 2,
    description: 'The p of that penalty: 1 is sparse, 2 is smooth.',
  },
  weights: {
    type: 'choice',
    choices: ['relative', 'printed'],
    default: 'relative',
    description:
      '"printed" takes lambda, alpha and mu as the paper does: against its own loss, which is ours over σ², whatever the size of a topic.',
  },
  neighbours: countOption(5, 100, 'Neighbours of each document and each term.'),
  start: startOption('nndsvd'),
  readOff: readOffOption('largest'),
  ...scheduleOptions(200, 1e-6),
} as const;

export const cdnmfs = definePublished({
  name: 'cdnmfs',
  summary:
    'NMF that gives less weight to terms it cannot explain, and smooths over neighbouring documents and terms; for text polluted by markup or scanning debris.',
  citation:
    'Zhenqiu Shu, Zonghui Weng, Zhengtao Yu, Congzhe You, Zhen Liu, Songze Tang and Xiaojun Wu. Correntropy-based dual graph regularized nonnegative matrix factorization with Lp smoothness for data representation. Applied Intelligence, 2022.',
  limits:
    'It discounts terms, not documents, and a narrow kernel discounts good frequent terms too. The kernel is set afresh in each iteration, so the objective may rise.',
  departures:
    "The objective is multiplied by σ², so that the penalties keep their meaning as σ moves, and those on terms grow with the size of a topic. The paper ties alpha to lambda; here they differ. The kernel is wider than the paper's, which is bandwidth=1. The start is from the singular vectors of the data with its heaviest terms discounted, not random. The paper gives no recipe for its graphs: these join each document and term to its 5 nearest by cosine, with weight 1. Its equations disagree on whether terms or documents are weighted; its update rules weight terms, and so does this.",
  needs: ['k'],
  options: OPTIONS,
  paper: {
    options: { bandwidth: 1, weights: 'printed', lambda: 0.1, alpha: 0.1, mu: 0.1, start: 'random', readOff: 'kmeans' },
    note: 'The paper shows λ, α, μ and p only in plots, with λ = α, so the numbers here are ours, as are the graphs and the stopping rule. It names no read-off; k-means on H is the custom of the methods that it compares with.',
  },
  ablation: { correntropy: false, lambda: 0, alpha: 0, mu: 0 },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const seen = options.start === 'random' ? X : discounted(X, options.bandwidth);
      const factors = positiveStart(seen, input.k!, input.seed, options.start);
      const objective = solveCdnmfs(X, factors, options, input.progress);
      return { ...readOffBy(options.readOff, factors, input), objective };
    }),
});

/** A heavy stray term would get a topic of its own, and then be trusted. So terms are judged before any is fitted. */
function discounted(X: Operator, bandwidth: number): Operator {
  const { trust } = kernelOf(X.t.rowSums(2), bandwidth);
  return X.map((value, _, term) => value * Math.sqrt(trust[term]));
}

export function solveCdnmfs(
  X: Operator,
  { W, H }: Factors,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const { bandwidth, correntropy, power, neighbours } = options;
  const [documents, terms] = [X, X.t].map((side) =>
    neighbourGraph(
      side,
      neighbours,
      () => 1,
      () => progress(0),
    ),
  );
  const squaredNorms = X.t.rowSums(2);
  // The penalties on W compete with HᵀH, which grows with a topic's share of ‖X‖².
  const topicSize = sum(squaredNorms) / W.columns;
  const lowerPower = () => W.map((value) => (power === 1.5 ? Math.sqrt(value) : value ** (power - 1)));
  const [XH, HH, slopes] = [X.t.times(H), H.gram(), lowerPower()];
  let errors = squaredErrors(squaredNorms, W, XH, HH);

  return iterate(X.pool, { ...options, least: 30 }, progress, () => {
    const { width, trust } = kernelOf(errors, bandwidth);
    if (!correntropy) trust.fill(1);
    const [unitOfH, unitOfW] = options.weights === 'printed' ? [width / 2, width / 2] : [1, topicSize];
    const [lambda, alpha, mu] = [options.lambda * unitOfH, options.alpha * unitOfW, options.mu * unitOfW];
    W.update(
      XH.scaledRows(trust).plus(terms.S.times(W), alpha),
      W.times(HH)
        .scaledRows(trust)
        .plus(W.scaledRows(terms.degrees), alpha)
        .plus(slopes, mu * power),
    );
    const trusted = W.scaledRows(trust);
    H.update(
      X.times(trusted).plus(documents.S.times(H), lambda),
      H.times(W.cross(trusted)).plus(H.scaledRows(documents.degrees), lambda),
    );

    errors = squaredErrors(squaredNorms, W, XH.set(X.t.times(H)), HH.set(H.gram()));
    const loss = sum(correntropy ? errors.map((error) => -width * Math.expm1(-error / width)) : errors);
    const smoothness = lambda * roughness(documents, H) + alpha * roughness(terms, W);
    return loss + smoothness + 2 * mu * W.dot(slopes.set(lowerPower()));
  });
}

/** 2σ², and each term's weight, from the terms' squared errors. */
function kernelOf(errors: Float64Array, bandwidth: number): { width: number; trust: Float64Array } {
  const width = 2 * bandwidth * Math.max(sum(errors) / errors.length, MIN_ERROR);
  return { width, trust: errors.map((error) => Math.exp(-error / width)) };
}
