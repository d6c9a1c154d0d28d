// Minimises Σᵢ ‖φᵢ − Σₜ hᵢₜ·uₜ‖² + λ·Σᵢₜ hᵢₜ·‖φᵢ − uₜ‖² over G, H ≥ 0, with topics uₜ = Σᵢ gᵢₜ·φᵢ: a document pays for
// using a topic that is far from it. The φᵢ are the documents under a kernel K̃ that the neighbour graph has warped.
import { rescale } from '../../algorithms/nmf/concept-start.js';
import { lower, type Concepts } from '../../algorithms/nmf/concepts.js';
import { squaredError, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { EXACT_DIAGONAL_DOCUMENTS, WarpedKernel } from '../../algorithms/nmf/warped-kernel.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import { deriveSeed } from '../../matrix/random.js';
import { definePublished } from '../published.js';
import { conceptReadOffOption, GRAPH_OPTIONS, PLAIN_START, startOptions } from './concept-options.js';
import { readOffAs } from './concept-read-off.js';
import { documentGraph } from './document-graph.js';
import { startedConcepts } from './kernel-concepts.js';

/** A step under the warped kernel could take a cell of G below zero. It stops at this share of its value. */
const MIN_RATIO = 0.1;

export const glcf = definePublished({
  name: 'glcf',
  summary:
    'Concept factorisation in which documents use only nearby topics, with distances warped along the neighbour graph; choose it, with gamma 1, for stories whose words drift from one end to the other.',
  citation:
    'Ping Li, Jiajun Bu, Lijun Zhang and Chun Chen. Graph-Based Local Concept Coordinate Factorization. Knowledge and Information Systems, 2013.',
  limits: `Several times slower than lccf, unless gamma is 0. Above ${EXACT_DIAGONAL_DOCUMENTS} documents, their warped lengths are estimated, and so is the objective. Only the linear kernel is offered. On news it adds little to its start: NMI is .887 against .872 without its two terms on bbc, and .500 against .509 on reuters-20.`,
  departures:
    'The paper’s updates need every cell of the warped kernel; these lower the same objective through products with it, found by conjugate gradients. It starts from plain concept factorisation on an NNDSVD start, and a document goes to its heaviest topic, where the paper starts at random and ends with k-means, which here serves only if a topic would be empty. Gamma is 0.1, not 1, and is relative to the documents’ mean squared length; neighbours go by cosine, not by Euclidean distance.',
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
    relative: {
      type: 'boolean',
      default: true,
      description: 'Divide gamma by the documents’ mean squared length, so that the data’s units do not matter.',
    },
    wholeKernel: {
      type: 'boolean',
      default: false,
      description: `Form the warped kernel and take the paper’s steps, if there are at most ${EXACT_DIAGONAL_DOCUMENTS} documents.`,
    },
    ...GRAPH_OPTIONS,
    ...startOptions('nndsvd', 1, 30),
    readOff: conceptReadOffOption('auto'),
    ...scheduleOptions(60, 1e-5),
  },
  paper: {
    options: {
      ...PLAIN_START,
      gamma: 1,
      relative: false,
      wholeKernel: true,
      neighbours: 5,
      distance: 'euclidean',
      readOff: 'kmeans',
      iterations: 200,
    },
    note: `The paper searches lambda from 0.001 to 1,000 for each data set, scales only its faces to unit length, and prints no stopping rule. The random start is scaled to fit the data, the steps are ours above ${EXACT_DIAGONAL_DOCUMENTS} documents, and k-means keeps the best of 5 starts, not 20.`,
  },
  ablation: { lambda: 0, gamma: 0 },
  signed: true,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { lambda } = options;
      const meanSquare = sum(X.rowSums(2)) / X.rows;
      const gamma = options.relative ? options.gamma / meanSquare : options.gamma;
      let done = 0;
      const checkpoint = () => input.progress(done);
      const concepts = startedConcepts(X, input, options);
      // Documents pay for their distance from a topic, so topics must start at their size.
      rescale(concepts, new Float64Array(input.k!).fill(Math.sqrt(meanSquare)));
      const graph = gamma > 0 ? documentGraph(X, options, checkpoint) : undefined;
      const warped = graph && new WarpedKernel(X, graph, gamma, checkpoint);
      const whole = options.wholeKernel && X.rows <= EXACT_DIAGONAL_DOCUMENTS ? warped?.whole() : undefined;
      const { step, B } = whole
        ? wholeKernelSteps(concepts, lambda, whole)
        : glcfSteps(concepts, lambda, warped, deriveSeed(input.seed, 1));
      const objective = iterate(X.pool, { ...options, least: 20 }, (share) => input.progress((done = share)), step);

      // Topics are compared at unit length in the warped geometry, not the plain one.
      const { G, W, H } = concepts;
      const scales = reciprocals(W.columnNorms()).map((scale, t) => scale * Math.sqrt(Math.max(0, B.at(t, t))));
      const fit = { ...readOffAs(options, { G, W, H: H.scaledColumns(scales) }, input), objective };
      if (!warped || whole) return fit;
      const estimate = X.rows > EXACT_DIAGONAL_DOCUMENTS ? ', and its diagonal was estimated from random probes' : '';
      return {
        ...fit,
        form: `The warped kernel was applied by conjugate gradients${estimate}. ${fit.form ?? ''}`.trim(),
      };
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
    const C = curvature(H, lambda);
    const pull = (timesH?.(H) ?? concepts.kernelTimes(H)).scaled(1 + lambda);
    // K − K̃ is positive semidefinite, so the step size that is safe for K, or for K⁺ + K⁻, is safe for K̃.
    const negativeA = concepts.negativeTimes?.(G);
    const bound = (negativeA ? concepts.A.plus(negativeA, 2) : concepts.A).times(C);
    G.update(timesG || negativeA ? atLeast(bound.plus(A.times(C), -1).plus(pull), bound, MIN_RATIO) : pull, bound);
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

/** The same by the paper's own rules. Under a strong warp they take far longer steps. */
function wholeKernelSteps({ X, G, H, W }: Concepts, lambda: number, K: Dense) {
  const squares = Float64Array.from({ length: K.rows }, (_, document) => K.at(document, document));
  const below = K.cells.some((cell) => cell < 0) ? K.map((cell) => Math.max(0, -cell)) : undefined;
  const A = K.times(G);
  const B = G.cross(A);

  function step(): number {
    const C = curvature(H, lambda);
    lower(G, { linear: K.times(H).scaled(1 + lambda), loss: A.times(C), negative: below?.times(G).times(C) });
    W.set(X.t.times(G));
    B.set(G.cross(A.set(K.times(G))));

    const T = new Dense(X.pool, H.rows, H.columns, (document, topic) => squares[document] + B.at(topic, topic));
    const [gain, loss] = [A.scaled(1 + lambda), H.times(B)];
    if (below) lower(H, { linear: gain.plus(T, -lambda / 2), loss, negative: H.times(G.cross(below.times(G))) });
    else H.update(gain, loss.plus(T, lambda / 2));
    return squaredError(sum(squares), H, A, B) + lambda * (H.dot(T) - 2 * H.dot(A));
  }
  return { step, B };
}

/** HᵀH + λ·diag(Hᵀ1). */
function curvature(H: Dense, lambda: number): Dense {
  const uses = H.columnSums();
  return H.gram().map((value, row, column) => (row === column ? value + lambda * uses[row] : value));
}

/** Cell by cell, the larger of M and share · floor. */
function atLeast(M: Dense, { cells: floor }: Dense, share: number): Dense {
  const raised = M.copy();
  for (let at = 0, { cells } = raised; at < cells.length; at++) cells[at] = Math.max(cells[at], share * floor[at]);
  return raised;
}
