// Minimises 2σ²·Σᵢ (1 − exp(−eᵢ / 2σ²)) + λ·tr(HᵀL_d·H) + α·tr(WᵀL_t·W) + 2μ·Σ Wᵖ over W, H ≥ 0, where eᵢ is term i's
// squared error, and L_d and L_t are the Laplacians of the documents' and the terms' neighbour graphs.
import { squaredErrors, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { positiveSvdStart } from '../../algorithms/nmf/positive-starts.js';
import { readOff } from '../../algorithms/nmf/read-off.js';
import { sum } from '../../core/lists.js';
import { neighbourGraph, roughness } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { countOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';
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
  neighbours: countOption(5, 100, 'Neighbours of each document and each term.'),
  ...scheduleOptions(200, 1e-6),
} as const;

export const cdnmfs = defineMethod({
  name: 'cdnmfs',
  summary:
    'NMF that gives less weight to terms it cannot explain, and smooths over neighbouring documents and terms; for text polluted by markup or scanning debris.',
  citation:
    'Zhenqiu Shu, Zonghui Weng, Zhengtao Yu, Congzhe You, Zhen Liu, Songze Tang and Xiaojun Wu. Correntropy-based dual graph regularized nonnegative matrix factorization with Lp smoothness for data representation. Applied Intelligence, 2022.',
  limits:
    'It discounts terms, not documents, and a narrow kernel discounts good frequent terms too. The kernel is set afresh in each iteration, so the objective may rise.',
  departures:
    "The objective is multiplied by σ², so that the penalties keep their meaning as σ moves, the kernel is wider than the paper's, which is bandwidth=1, and the start is from singular vectors, not random. The paper's equations disagree on whether terms or documents are weighted; its update rules weight terms, and so does this.",
  needs: ['k'],
  options: OPTIONS,

  fit: (input, options) =>
    withOperator(input, (X) => {
      // A heavy stray term would get a topic of its own, and then be trusted. So terms are judged before any is fitted.
      const { trust } = kernelOf(X.t.rowSums(2), options.bandwidth);
      const discounted = X.map((value, _, term) => value * Math.sqrt(trust[term]));
      const factors = positiveSvdStart(discounted, input.k!, input.seed);
      const objective = solveCdnmfs(X, factors, options, input.progress);
      return { ...readOff(factors), objective };
    }),
});

export function solveCdnmfs(
  X: Operator,
  { W, H }: Factors,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const { bandwidth, lambda, power, neighbours } = options;
  // The penalties on W compete with HᵀH, which grows with the size of a topic.
  const [alpha, mu] = [options.alpha, options.mu].map((weight) => (weight * X.rows) / W.columns);
  const [documents, terms] = [X, X.t].map((side) =>
    neighbourGraph(
      side,
      neighbours,
      () => 1,
      () => progress(0),
    ),
  );
  const squaredNorms = X.t.rowSums(2);
  const lowerPower = () => W.map((value) => (power === 1.5 ? Math.sqrt(value) : value ** (power - 1)));
  const [XH, HH, slopes] = [X.t.times(H), H.gram(), lowerPower()];
  let errors = squaredErrors(squaredNorms, W, XH, HH);

  return iterate(X.pool, { ...options, least: 30 }, progress, () => {
    const { width, trust } = kernelOf(errors, bandwidth);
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
    const loss = -width * sum(errors.map((error) => Math.expm1(-error / width)));
    const smoothness = lambda * roughness(documents, H) + alpha * roughness(terms, W);
    return loss + smoothness + 2 * mu * W.dot(slopes.set(lowerPower()));
  });
}

/** 2σ², and each term's weight, from the terms' squared errors. */
function kernelOf(errors: Float64Array, bandwidth: number): { width: number; trust: Float64Array } {
  const width = 2 * bandwidth * Math.max(sum(errors) / errors.length, MIN_ERROR);
  return { width, trust: errors.map((error) => Math.exp(-error / width)) };
}
