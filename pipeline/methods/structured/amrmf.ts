// Minimises Σⱼ ‖xⱼ − W·hⱼ‖ + 2γ·tr(HᵀL·H) + β·Σᵢⱼ (‖xᵢ − xⱼ‖²·Sᵢⱼ + α·Sᵢⱼ²) with H ≥ 0 and HᵀH = I, where each row of the
// learned graph S lies on the simplex, and L is its Laplacian. W may be negative. An augmented Lagrangian keeps H
// orthonormal and its copy Z non-negative, and draws the two together with the multiplier Y and a growing penalty μ.
import { AdaptiveGraph, degreesOf, laplacianTimes } from '../../algorithms/nmf/adaptive-graph.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { warmUp } from '../../algorithms/nmf/multiplicative.js';
import { positiveSvdStart } from '../../algorithms/nmf/positive-starts.js';
import { largestColumns, readOff } from '../../algorithms/nmf/read-off.js';
import { ResidualMultiplier } from '../../algorithms/nmf/residual-multiplier.js';
import { partitionStart } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { orthonormal } from '../../matrix/small.js';
import { countOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';
import type { OptionValues } from '../../core/options.js';

const WARM_UP = 30;
const [FIRST_MU, GROWTH, LARGEST_MU] = [4, 1.05, 1e6];

const OPTIONS = {
  gamma: {
    type: 'number',
    default: 0.5,
    min: 0,
    max: 100,
    description:
      "How strongly linked documents are drawn into one topic, relative to a topic's squared length. A large value forces short steps, so the start changes little.",
  },
  beta: {
    type: 'number',
    default: 0.5,
    min: 1e-6,
    description: 'How firmly the links keep to the distances between documents. Lower, they follow the topics more.',
  },
  neighbours: countOption(10, 100, 'About how many links a document keeps.'),
  ...scheduleOptions(40, 1e-7),
} as const;

export const amrmf = defineMethod({
  name: 'amrmf',
  summary:
    'Sharpens a rough NMF clustering into nearly hard topics, while it learns a graph of documents that agrees with them; for documents that each have one subject.',
  citation:
    'Lefei Zhang, Qian Zhang, Bo Du, Jane You and Dacheng Tao. Adaptive Manifold Regularized Matrix Factorization for Data Clustering. IJCAI, 2017.',
  limits:
    'The result depends on the clustering it starts from, and the objective need not fall. It keeps the factors of recent iterations, and of all if a document is fitted exactly, so it is slow with many topics.',
  departures:
    "A document links only among its nearest, three times as many as neighbours, and the sign of equation 10, which would link the farthest, is corrected. Gamma and the penalty that keeps memberships non-negative are scaled by a topic's squared length, or they would fade as a corpus grows.",
  needs: ['k'],
  options: OPTIONS,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const clusters = X.pool.arena.scoped(() => {
        const factors = positiveSvdStart(X, input.k!, input.seed);
        warmUp(X, factors, WARM_UP, () => input.progress(0));
        return largestColumns(factors.H);
      });
      const H = orthonormal(partitionStart(X, input.k!, clusters).H);
      const { Z, residuals, objective } = solveAmrmf(X, H, options, input.progress);
      return {
        // Unlike W, XᵀZ is never negative.
        ...readOff({ W: X.t.times(Z), H: Z }),
        objective,
        noise: { meaning: 'its distance from what the topics make of it', values: residuals },
        form: "Each document's links were learned among its nearest documents, not among all.",
      };
    }),
});

/** Moves H, which must start orthonormal and non-negative. */
export function solveAmrmf(
  X: Operator,
  H: Dense,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): { Z: Dense; residuals: Float64Array; objective: number[] } {
  const { gamma, beta, neighbours } = options;
  const graph = new AdaptiveGraph(X, neighbours, () => progress(0));
  const [W, Z, Y] = [X.t.times(H), H.copy(), new Dense(X.pool, H.rows, H.columns)];
  const multiplier = new ResidualMultiplier(X, W);
  // The loss pulls on H in proportion to WᵀW, so whatever else pulls on H is measured in that.
  const scale = W.dot(W) / W.columns;
  let mu = FIRST_MU;
  let residuals: Float64Array = new Float64Array(X.rows);

  const objective = iterate(X.pool, { ...options, least: 20 }, progress, () => {
    const S = graph.links(Z, H, (scale * gamma) / beta);
    // H and Z take explicit steps of 2γ/μ along the graph, which must not overshoot at its best-linked document.
    mu = degreesOf(S).reduce((least, degree) => Math.max(least, 2 * gamma * (degree + 1)), mu);
    const towardsCopy = Z.plus(Y, 1 / mu).plus(laplacianTimes(S, Z), (-2 * gamma) / mu);
    H.set(orthonormal(multiplier.targetTimesTopics(mu).plus(towardsCopy, scale)));
    W.set(multiplier.transposedTargetTimes(H, mu));
    residuals = multiplier.advance({ W, H }, mu);
    const LH = laplacianTimes(S, H);
    Z.set(
      H.plus(Y, -1 / mu)
        .plus(LH, (-2 * gamma) / mu)
        .map((value) => Math.max(0, value)),
    );
    Y.set(Y.plus(Z.plus(H, -1), mu));
    mu = Math.min(GROWTH * mu, LARGEST_MU);
    return sum(residuals) + 2 * scale * gamma * H.dot(LH) + beta * graph.cost(S);
  });
  return { Z, residuals, objective };
}
