// Minimises ‖X − E − H·Wᵀ‖² + 2τ·Σ|E| + α·tr(HᵀLH) + β·‖HᵀH − I‖², with W = Xᵀ·G, over G, H ≥ 0 and a signed E.
// Without E that is Huber's loss, which grows only linearly once a residual passes τ.
import { Concepts, readOffConcepts } from '../../algorithms/nmf/concepts.js';
import { squaredError, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { largestColumns } from '../../algorithms/nmf/read-off.js';
import { sum } from '../../core/lists.js';
import { reciprocals, type Dense } from '../../matrix/dense.js';
import { neighbourGraph, roughness, type Graph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { weightOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';
import { NEIGHBOURS_OPTION } from './lccf.js';
import { sparseErrors } from './sparse-errors.js';

const WARM_UP = 50;

export const rdcf = defineMethod({
  name: 'rdcf',
  summary:
    'Concept factorisation that sets oversized term weights aside and leans each document on one topic; for text with stuffed or repeated words.',
  citation:
    'Yuchen Guo, Guiguang Ding, Jile Zhou and Qiang Liu. Robust and Discriminative Concept Factorization for Image Representation. ACM International Conference on Multimedia Retrieval, 2015.',
  limits: 'A very low percentile would make the table of errors dense, and the fit then stops with a message.',
  departures:
    "The paper's step for the topics leaves out the errors, and its step for the documents can oscillate, so the first follows the gradient and the second takes a square root. The threshold is fixed, since the paper's median residual is near zero on sparse text; alpha and beta are relative to the start, which is plain concept factorisation of the capped weights.",
  needs: ['k'],
  options: {
    alpha: weightOption(0.1, 'How strongly neighbours are drawn to the same topics.'),
    beta: weightOption(1, 'How strongly each document is pushed towards one topic.'),
    percentile: {
      type: 'number',
      default: 90,
      min: 0,
      max: 100,
      description: 'What a residual has beyond this percentile of the term weights is set aside as an error.',
    },
    neighbours: NEIGHBOURS_OPTION,
    ...scheduleOptions(150, 1e-6),
  },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const checkpoint = () => input.progress(0);
      const tau = input.matrix.values.toSorted()[Math.round((options.percentile / 100) * (X.values.length - 1))];
      const graph = neighbourGraph(X, options.neighbours, () => 1, checkpoint);
      const { concepts, scale } = cappedStart(X, input.k!, input.seed, tau, checkpoint);
      const weights = { tau, alpha: options.alpha * scale, beta: options.beta * scale };
      const objective = descendRobustly(concepts, { ...options, ...weights, graph }, input.progress);
      const values = sparseErrors(X, concepts, tau).E.map(Math.abs).rowSums();
      return {
        ...readOffConcepts(concepts, largestColumns(concepts.H)),
        objective,
        noise: { meaning: 'how much of its term weights was set aside as errors', values },
      };
    }),
});

/**
 * Plain concept factorisation of the weights capped at τ, so that no spike takes a topic; then H's columns get unit
 * length. `scale` is their mean squared length before that: the size of the first term's curvature in H.
 */
export function cappedStart(X: Operator, k: number, seed: number, tau: number, checkpoint: () => void) {
  const concepts = new Concepts(X, k, seed);
  return X.pool.arena.scoped(() => {
    const capped = new Concepts(
      X.map((value) => Math.min(value, tau)),
      k,
      seed,
    );
    capped.warmUp(WARM_UP, checkpoint);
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
  { graph, tau, alpha, beta, ...schedule }: Schedule & { graph: Graph; tau: number; alpha: number; beta: number },
  progress: (fraction: number) => void,
): number[] {
  const { X, G, H, W, A, B } = concepts;
  const squaredNorm = sum(X.rowSums(2));
  let last = Infinity;
  return iterate(X.pool, schedule, progress, () => {
    const { E, size, squaredChange } = sparseErrors(X, concepts, tau);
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
      return error + 2 * tau * size + alpha * roughness(graph, H) + beta * excess.dot(excess);
    };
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
