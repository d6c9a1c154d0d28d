// Minimises ‖X − E − H·Wᵀ‖² + 2τ·Σ|E| + α·tr(HᵀLH) + β·‖HᵀH − I‖², with W = Xᵀ·G, over G, H ≥ 0 and a signed E.
// Without E that is Huber's loss, which grows only linearly once a residual passes τ.
import { startConcepts, type ConceptStart } from '../../algorithms/nmf/concept-start.js';
import { Concepts } from '../../algorithms/nmf/concepts.js';
import { squaredError, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { largestColumns } from '../../algorithms/nmf/read-off.js';
import { sum } from '../../core/lists.js';
import { reciprocals, type Dense } from '../../matrix/dense.js';
import { roughness, type Graph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { weightOption } from '../common-options.js';
import { definePublished } from '../published.js';
import { conceptReadOffOption, GRAPH_OPTIONS, PLAIN_START, startOptions } from './concept-options.js';
import { readOffAs } from './concept-read-off.js';
import { documentGraph } from './document-graph.js';
import { medianResidual, sparseErrors } from './sparse-errors.js';

export const rdcf = definePublished({
  name: 'rdcf',
  summary:
    'Concept factorisation that sets oversized term weights aside and leans each document on one topic; for text with stuffed or repeated words.',
  citation:
    'Yuchen Guo, Guiguang Ding, Jile Zhou and Qiang Liu. Robust and Discriminative Concept Factorization for Image Representation. ACM International Conference on Multimedia Retrieval, 2015.',
  limits:
    'A very low percentile would make the table of errors dense, and the fit then stops with a message. On clean text its terms add little: NMI is .424 against .423 without them on reuters-20.',
  departures:
    "The paper's step for the topics leaves out the errors, and its step for the documents can oscillate, so the first follows the gradient and the second takes a square root. The threshold is fixed, since the paper's median residual is near zero on sparse text; alpha and beta are relative to the start, which is the best of several short runs of plain concept factorisation on the capped weights. It has 5 neighbours by cosine, not 3 by Euclidean distance, and turns to k-means if the largest weights leave a topic empty.",
  needs: ['k'],
  options: {
    alpha: weightOption(0.1, 'How strongly neighbours are drawn to the same topics.'),
    beta: weightOption(1, 'How strongly each document is pushed towards one topic.'),
    relative: {
      type: 'boolean',
      default: true,
      description: 'Multiply alpha and beta by the mean squared length of the columns of H at the start.',
    },
    threshold: {
      type: 'choice',
      choices: ['percentile', 'median', 'none'],
      default: 'percentile',
      description: 'Errors begin at a percentile of the term weights, at each iteration’s median residual, or nowhere.',
    },
    percentile: {
      type: 'number',
      default: 90,
      min: 0,
      max: 100,
      description: 'What a residual has beyond this percentile of the term weights is set aside as an error.',
    },
    ...GRAPH_OPTIONS,
    ...startOptions('random', 4, 50),
    readOff: conceptReadOffOption('auto'),
    ...scheduleOptions(150, 1e-6),
  },
  paper: {
    options: {
      ...PLAIN_START,
      alpha: 500,
      beta: 1000,
      relative: false,
      threshold: 'median',
      neighbours: 3,
      distance: 'euclidean',
      readOff: 'largest',
      iterations: 1000,
    },
    weighting: 'unit',
    note: 'The median is that of the residuals’ sizes where the data is not zero. The paper prints no start, scaling or stopping rule. The steps stay ours, which need more iterations. These settings are for images, and fail on text. It has 5 neighbours for MNIST, and alpha 1,000 for UMIST and Semeion.',
  },
  ablation: { alpha: 0, beta: 0, threshold: 'none' },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const checkpoint = () => input.progress(0);
      const cap = input.matrix.values.toSorted()[Math.round((options.percentile / 100) * (X.values.length - 1))];
      const graph = documentGraph(X, options, checkpoint);
      const { concepts, scale } = cappedStart(X, input.k!, input.seed, cap, options, checkpoint);
      const tau = () =>
        options.threshold === 'median' ? medianResidual(X, concepts) : options.threshold === 'none' ? Infinity : cap;
      const unit = options.relative ? scale : 1;
      const weights = { tau, alpha: options.alpha * unit, beta: options.beta * unit };
      const objective = descendRobustly(concepts, { ...options, ...weights, graph }, input.progress);
      const values = sparseErrors(X, concepts, tau()).E.map(Math.abs).rowSums();
      return {
        ...readOffAs(options, concepts, input, largestColumns(concepts.H)),
        objective,
        noise: { meaning: 'how much of its term weights was set aside as errors', values },
      };
    }),
});

/**
 * Plain concept factorisation of the weights capped at τ, so that no spike takes a topic; then H's columns get unit
 * length. `scale` is their mean squared length before that: the size of the first term's curvature in H.
 */
export function cappedStart(
  X: Operator,
  k: number,
  seed: number,
  tau: number,
  start: ConceptStart,
  checkpoint: () => void,
) {
  const concepts = new Concepts(X, k, seed);
  return X.pool.arena.scoped(() => {
    const capped = new Concepts(
      X.map((value) => Math.min(value, tau)),
      k,
      seed,
    );
    startConcepts(capped, start, seed, checkpoint);
    const norms = capped.H.columnNorms();
    concepts.H.set(capped.H.scaledColumns(reciprocals(norms)));
    concepts.G.set(capped.G.scaledColumns(norms));
    concepts.refresh();
    return { concepts, scale: capped.H.dot(capped.H) / k };
  });
}

/** Steps for E, G and H in turn. The last term fixes the scale, so nothing is normalised. */
export function descendRobustly(
  concepts: Concepts,
  { graph, tau, alpha, beta, ...schedule }: Schedule & { graph: Graph; tau: () => number; alpha: number; beta: number },
  progress: (fraction: number) => void,
): number[] {
  const { X, G, H, W, A, B } = concepts;
  const squaredNorm = sum(X.rowSums(2));
  let [last, lastThreshold] = [Infinity, NaN];
  return iterate(X.pool, schedule, progress, () => {
    const threshold = tau();
    const { E, size, squaredChange } = sparseErrors(X, concepts, threshold);
    const HH = H.gram();
    // Y = X − E is never negative, but rounding can take a product with it just below zero.
    G.update(atLeastZero(X.times(X.t.times(H).plus(E.t.times(H), -1))), A.times(HH));
    concepts.refresh();

    const YW = atLeastZero(A.plus(E.times(W), -1));
    const gain = YW.plus(graph.S.times(H), alpha).plus(H, 2 * beta);
    const loss = H.times(B.plus(HH, 2 * beta)).plus(H.scaledRows(graph.degrees), alpha);
    const objective = () => {
      const excess = H.gram().map((value, row, column) => value - Number(row === column));
      const error = squaredError(squaredNorm + squaredChange, H, YW, B);
      return error + (size && 2 * threshold * size) + alpha * roughness(graph, H) + beta * excess.dot(excess);
    };
    // Another threshold makes another objective.
    if (threshold !== lastThreshold) [last, lastThreshold] = [objective(), threshold];
    const before = H.copy();
    H.update(gain, loss, 1 / 2);
    const next = objective();
    if (next <= last) return (last = next);
    // The last term is quartic, so only the fourth root is sure to descend.
    H.set(before).update(gain, loss, 1 / 4);
    return (last = objective());
  });
}

function atLeastZero(M: Dense): Dense {
  for (let at = 0, { cells } = M; at < cells.length; at++) if (cells[at] < 0) cells[at] = 0;
  return M;
}
