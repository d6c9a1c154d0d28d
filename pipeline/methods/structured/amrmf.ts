// Minimises Σⱼ ‖xⱼ − W·hⱼ‖ + 2γ·tr(HᵀL·H) + β·Σᵢⱼ (‖xᵢ − xⱼ‖²·Sᵢⱼ + α·Sᵢⱼ²) with H ≥ 0 and HᵀH = I, where each row of the
// learned graph S lies on the simplex, and L is its Laplacian. W may be negative. An augmented Lagrangian keeps H
// orthonormal and its copy Z non-negative, and draws the two together with the multiplier Y and a growing penalty μ.
import { kmeans } from '../../algorithms/kmeans/kmeans.js';
import { pointsOf } from '../../algorithms/kmeans/points.js';
import { AdaptiveGraph, degreesOf, laplacianTimes } from '../../algorithms/nmf/adaptive-graph.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { warmUp } from '../../algorithms/nmf/multiplicative.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { largestColumns, readOff, readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { ResidualMultiplier } from '../../algorithms/nmf/residual-multiplier.js';
import { partitionStart, startOption } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import { orthonormal } from '../../matrix/small.js';
import { countOption } from '../common-options.js';
import { definePublished } from '../published.js';
import type { FitInput } from '../../core/method.js';
import type { OptionValues } from '../../core/options.js';

const WARM_UP = 30;
const KMEANS_STARTS = 5;
const LARGEST_MU = 1e6;
const ROUNDING = 1e-6;
const LINKS_FORM = "Each document's links were learned among its nearest documents, not among all.";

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
  weights: {
    type: 'choice',
    choices: ['relative', 'printed'],
    default: 'relative',
    description: `"printed" takes gamma and mu as they stand, whatever the length of the rows and the size of a topic.`,
  },
  mu: {
    type: 'number',
    default: 4,
    min: 1e-6,
    max: LARGEST_MU,
    description:
      'The first penalty of the augmented Lagrangian. It is raised if a step along the graph would overshoot.',
  },
  growth: {
    type: 'number',
    default: 1.05,
    min: 1,
    max: 10,
    description: "The paper's ρ: each iteration multiplies that penalty by this.",
  },
  distance: {
    type: 'choice',
    choices: ['cosine', 'euclidean'],
    default: 'cosine',
    description:
      'Between documents: 2 − 2·cosine, or the squared Euclidean distance, which is slower. They agree on unit rows.',
  },
  neighbours: countOption(10, 100, 'About how many links a document keeps.'),
  reach: {
    type: 'integer',
    default: 3,
    min: 2,
    max: 1000,
    description: 'A document links among this many times neighbours of its nearest.',
  },
  start: startOption('nndsvd'),
  readOff: readOffOption('largest'),
  ...scheduleOptions(40, 1e-7),
} as const;

export const amrmf = definePublished({
  name: 'amrmf',
  summary:
    'Sharpens a rough NMF clustering into nearly hard topics, while it learns a graph of documents that agrees with them; for documents that each have one subject.',
  citation:
    'Lefei Zhang, Qian Zhang, Bo Du, Jane You and Dacheng Tao. Adaptive Manifold Regularized Matrix Factorization for Data Clustering. IJCAI, 2017.',
  limits:
    'The result depends on the clustering it starts from, and the objective need not fall. It keeps the factors of recent iterations, and of all if a document is fitted exactly, so it is slow with many topics.',
  departures:
    "The distance between documents is 2 − 2·cosine, which is the paper's squared Euclidean distance only on unit rows. A document links only among its nearest, three times as many as neighbours, and α is set to leave it about as many links as neighbours. The sign of equation 10, which would link the farthest, is corrected, and equation 9 has the exact product in place of ‖zᵢ − uⱼ‖². The paper gives no μ or ρ: μ starts at 4, grows by 1.05 in each iteration up to a million, and is raised to at least 2γ times one more than the graph's largest degree. The data are scaled to rows of typical length 1, and gamma and the penalty that keeps memberships non-negative by a topic's squared length, or they would fade as a corpus grows. The paper gives no start or stopping rule: this takes the clusters of 30 steps of NMF, or of k-means for signed data, and runs for up to 40 iterations. Clusters are read from the non-negative copy Z, weighted by the topics' lengths, not from H.",
  needs: ['k'],
  options: OPTIONS,

  paper: {
    options: {
      gamma: 1,
      beta: 1,
      weights: 'printed',
      distance: 'euclidean',
      reach: 20,
      start: 'kmeans',
      iterations: 100,
      tolerance: 0,
    },
    note: 'The paper searches its weights from 10⁻⁵ to 10⁵ for each data set and prints none, so gamma and beta are the middle of that range. It gives no α, μ, ρ or start, so those are ours; its plots run for 100 iterations. A document goes to its largest entry of H. It links among its 200 nearest, not among all, unless reach is raised, and equations 9 and 10 are corrected as by default.',
  },
  ablation: { gamma: 0 },
  signed: true,

  fit: (input, options) =>
    withOperator(input, (given) => {
      const unit = options.weights === 'relative' ? typicalLength(given) : 1;
      const X = unit === 1 ? given : given.map((value) => value / unit);
      const clusters = X.pool.arena.scoped(() => firstClusters(X, input, options));
      const H = orthonormal(partitionStart(X, input.k!, clusters).H);
      const { Z, residuals, objective } = solveAmrmf(X, H, options, input.progress);
      // Unlike W, XᵀZ is never negative unless the data are.
      const factors = { W: given.t.times(Z), H: Z };
      const fit =
        options.preset === 'paper' && options.readOff === 'largest'
          ? readOff(factors, largestColumns(H))
          : readOffBy(options.readOff, factors, input);
      return {
        ...fit,
        objective,
        noise: {
          meaning: 'its distance from what the topics make of it',
          values: residuals.map((length) => length * unit),
        },
        form: [LINKS_FORM, fit.form].filter(Boolean).join(' '),
      };
    }),
});

/** The root of the rows' mean squared length. Rows that are unit but for rounding give just 1. */
function typicalLength(X: Operator): number {
  const length = Math.sqrt(sum(X.rowSums(2)) / X.rows);
  return length === 0 || Math.abs(length - 1) < ROUNDING ? 1 : length;
}

/** Those of a short NMF, or of k-means, which also serves for the negative numbers that NMF cannot take. */
function firstClusters(
  X: Operator,
  { k, seed, progress }: FitInput,
  { start, distance }: OptionValues<typeof OPTIONS>,
): Int32Array {
  if (start !== 'kmeans' && X.values.every((value) => value >= 0)) {
    const factors = positiveStart(X, k!, seed, start);
    warmUp(X, factors, WARM_UP, () => progress(0));
    return Int32Array.from(readOff(factors).homes, (home) => home - 1);
  }
  const { starts, indices, values, rows, columns } = X;
  const lengths = X.rowSums(2).map(Math.sqrt);
  const rowScales = reciprocals(distance === 'cosine' ? lengths : lengths.fill(typicalLength(X)));
  const points = pointsOf(X.pool, { starts, indices, values, columns, rowScales }, range(rows)).X;
  return kmeans(points, k!, seed, { distance, starts: KMEANS_STARTS }, () => progress(0)).clustering.clusters.slice();
}

/** Moves H, which must start orthonormal and non-negative. */
export function solveAmrmf(
  X: Operator,
  H: Dense,
  options: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): { Z: Dense; residuals: Float64Array; objective: number[] } {
  const { gamma, beta, growth } = options;
  const graph = new AdaptiveGraph(X, options, () => progress(0));
  const [W, Z, Y] = [X.t.times(H), H.copy(), new Dense(X.pool, H.rows, H.columns)];
  const multiplier = new ResidualMultiplier(X, W);
  // The loss pulls on H in proportion to WᵀW, so whatever else pulls on H is measured in that.
  const scale = options.weights === 'printed' ? 1 : W.dot(W) / W.columns;
  let { mu } = options;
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
    mu = Math.min(growth * mu, LARGEST_MU);
    return sum(residuals) + 2 * scale * gamma * H.dot(LH) + beta * graph.cost(S);
  });
  return { Z, residuals, objective };
}
