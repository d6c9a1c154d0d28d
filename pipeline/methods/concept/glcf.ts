// Minimises Σᵢ ‖φᵢ − Σₜ hᵢₜ·uₜ‖² + λ·Σᵢₜ hᵢₜ·‖φᵢ − uₜ‖² over G, H ≥ 0, with topics uₜ = Σᵢ gᵢₜ·φᵢ: a document pays for
// using a topic that is far from it. The φᵢ are the documents under a kernel K̃ that the neighbour graph has warped.
import { warmConcepts } from '../../algorithms/nmf/concept-start.js';
import { readOffConcepts, type Concepts } from '../../algorithms/nmf/concepts.js';
import { squaredError, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { EXACT_DIAGONAL_DOCUMENTS, WarpedKernel } from '../../algorithms/nmf/warped-kernel.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import { neighbourGraph } from '../../matrix/neighbours.js';
import { deriveSeed } from '../../matrix/random.js';
import { countOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';

const WARM_UP = 30;
/** A step under the warped kernel could take a cell of G below zero. It stops at this share of its value. */
const MIN_RATIO = 0.1;

export const glcf = defineMethod({
  name: 'glcf',
  summary:
    'Concept factorisation in which documents use only nearby topics, with distances warped along the neighbour graph; choose it, with gamma 1, for stories whose words drift from one end to the other.',
  citation:
    'Ping Li, Jiajun Bu, Lijun Zhang and Chun Chen. Graph-Based Local Concept Coordinate Factorization. Knowledge and Information Systems, 2013.',
  limits: `Several times slower than lccf, unless gamma is 0. Above ${EXACT_DIAGONAL_DOCUMENTS} documents, their warped lengths are estimated, and so is the objective. Only the linear kernel is offered.`,
  departures:
    'The paper’s updates need every cell of the warped kernel; these lower the same objective through products with it, found by conjugate gradients. It starts from plain concept factorisation on an NNDSVD start, and a document goes to its heaviest topic, where the paper starts at random and ends with k-means.',
  needs: ['k'],
  options: {
    lambda: {
      type: 'number',
      default: 0.01,
      min: 0,
      description: 'What a document pays for using a distant topic. Text needs it well below 1.',
    },
    gamma: {
      type: 'number',
      default: 0.1,
      min: 0,
      max: 100,
      description:
        'How far the graph warps distances. The paper’s 1 follows drifting words better, but is slower; 0 gives LCF.',
    },
    neighbours: countOption(5, 100, 'Neighbours in the graph.'),
    ...scheduleOptions(60, 1e-5),
  },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { lambda, gamma, neighbours } = options;
      let done = 0;
      const checkpoint = () => input.progress(done);
      const concepts = warmConcepts(X, input.k!, input.seed, WARM_UP, checkpoint);
      const graph = gamma > 0 ? neighbourGraph(X, neighbours, () => 1, checkpoint) : undefined;
      const warped = graph && new WarpedKernel(X, graph, gamma, checkpoint);
      const { step, B } = glcfSteps(concepts, lambda, warped, deriveSeed(input.seed, 1));
      const objective = iterate(X.pool, { ...options, least: 20 }, (share) => input.progress((done = share)), step);

      // Topics are compared at unit length in the warped geometry, not the plain one.
      const { G, W, H } = concepts;
      const scales = reciprocals(W.columnNorms()).map((scale, t) => scale * Math.sqrt(Math.max(0, B.at(t, t))));
      const fit = { ...readOffConcepts({ G, W, H: H.scaledColumns(scales) }), objective };
      if (!warped) return fit;
      const estimate = X.rows > EXACT_DIAGONAL_DOCUMENTS ? ', and its diagonal was estimated from random probes' : '';
      return { ...fit, form: `The warped kernel was applied by conjugate gradients${estimate}.` };
    }),
});

/** Gives the step, which updates G and then H and gives the objective, and B = GᵀK̃G. With no warp, it is LCF's. */
export function glcfSteps(concepts: Concepts, lambda: number, warped: WarpedKernel | undefined, seed: number) {
  const { X, G, H } = concepts;
  const squares = warped?.diagonal(seed) ?? X.rowSums(2);
  const [timesG, timesH] = [0, 1].map(() => warped?.multiplier(G.columns));
  const A = timesG?.(G) ?? concepts.A;
  const B = G.cross(A);

  function step(): number {
    const uses = H.columnSums();
    const C = H.gram().map((value, row, column) => (row === column ? value + lambda * uses[row] : value));
    const pull = (timesH?.(H) ?? concepts.kernelTimes(H)).scaled(1 + lambda);
    // K − K̃ is positive semidefinite, so the step size that is safe for K is safe for K̃.
    const bound = concepts.A.times(C);
    G.update(timesG ? atLeast(bound.plus(A.times(C), -1).plus(pull), bound, MIN_RATIO) : pull, bound);
    concepts.refresh();
    if (timesG) A.set(timesG(G));
    B.set(G.cross(A));

    // T − 2·A holds the squared distances from documents to topics. A and B may have cells below zero.
    const T = new Dense(X.pool, H.rows, H.columns, (document, topic) => squares[document] + B.at(topic, topic));
    const [positiveA, positiveB] = [A, B].map((M) => atLeast(M, M, 0));
    H.update(
      H.times(positiveB.plus(B, -1)).plus(positiveA, 1 + lambda),
      H.times(positiveB)
        .plus(positiveA.plus(A, -1), 1 + lambda)
        .plus(T, lambda / 2),
    );
    return squaredError(sum(squares), H, A, B) + lambda * (H.dot(T) - 2 * H.dot(A));
  }
  return { step, B };
}

/** Cell by cell, the larger of M and share · floor. */
function atLeast(M: Dense, { cells: floor }: Dense, share: number): Dense {
  const raised = M.copy();
  for (let at = 0, { cells } = raised; at < cells.length; at++) cells[at] = Math.max(cells[at], share * floor[at]);
  return raised;
}
