// Minimises ‖X − H·GᵀX‖² + λ₁·tr(G·HᵀL̄H·Gᵀ) + λ₂·tr(HᵀLH) + λ₃·‖N‖² over G, H ≥ 0 and a graph N whose rows sum to 1.
// Row i of H·Gᵀ writes document i in terms of the others; N joins documents that are written alike, and L̄ is the
// Laplacian of N̄ = (N + Nᵀ)/2. L is that of the fixed neighbour graph. λ₃ only sets how many neighbours N has.
import { lower, type Concepts } from '../../algorithms/nmf/concepts.js';
import { squaredError, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { sum } from '../../core/lists.js';
import type { Dense } from '../../matrix/dense.js';
import { nearestRows } from '../../matrix/nearest-rows.js';
import { roughness, type Graph } from '../../matrix/neighbours.js';
import { Operator, type Entries } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import { matrixPower } from '../../matrix/small.js';
import { countOption } from '../common-options.js';
import { definePublished } from '../published.js';
import { conceptReadOffOption, GRAPH_OPTIONS, startOptions } from './concept-options.js';
import { readOffAs } from './concept-read-off.js';
import { documentGraph } from './document-graph.js';
import { startedConcepts } from './kernel-concepts.js';

export const srmcf = definePublished({
  name: 'srmcf',
  summary:
    'Concept factorisation smoothed over two graphs, one of shared words and one relearned from the topics; choose it when documents on one subject often use different words.',
  citation:
    'Sihan Ma, Lefei Zhang, Wenbin Hu, Yipeng Zhang, Jia Wu and Xuelong Li. Self-Representative Manifold Concept Factorization with Adaptive Neighbors for Clustering. IJCAI, 2018.',
  limits:
    'Relearning the graph compares every pair of documents, so its time grows with the square of their number. The objective may rise when the graph is relearned, and a large lambda1 holds on to the starting topics. On news the learned graph adds little: NMI is .526 against .518 without it on reuters-20, and .881 against .893 on bbc.',
  departures:
    'It starts from plain concept factorisation on an NNDSVD start, not from PCAN, and relearns the graph at intervals. That graph is made symmetric, as the paper’s gradients assume, and each row has its own γ, so that it sums to 1; the objective shown leaves out λ₃·‖N‖². Lambda1 is relative to the start, the learned graph has 10 neighbours, not about k, and the fixed one goes by cosine, not by Euclidean distance. A document goes to its largest weight, or to its cluster by k-means if that leaves a topic empty; the paper names no read-off.',
  needs: ['k'],
  options: {
    lambda1: {
      type: 'number',
      default: 1,
      min: 0,
      description: 'The weight of the learned graph.',
    },
    lambda2: { type: 'number', default: 1, min: 0, description: 'The weight of the fixed graph of shared words.' },
    relative: {
      type: 'boolean',
      default: true,
      description: 'Scale lambda1 by the starting topics, to compare with lambda2.',
    },
    ...GRAPH_OPTIONS,
    learnedNeighbours: countOption(10, 100, 'Neighbours in the learned graph.'),
    relearnEvery: {
      type: 'integer',
      default: 10,
      min: 1,
      description: 'Relearn the graph after this many iterations. The paper does so after each.',
    },
    ...startOptions('nndsvd', 1, 30),
    readOff: conceptReadOffOption('auto'),
    ...scheduleOptions(100, 1e-5),
  },
  paper: {
    options: {
      start: 'kmeans',
      starts: 1,
      warmUp: 0,
      relative: false,
      neighbours: 5,
      distance: 'euclidean',
      learnedNeighbours: 5,
      relearnEvery: 1,
      readOff: 'kmeans',
    },
    note: 'The clusters of k-means stand in for those of PCAN, from which the paper starts without saying how. For each data set it searches lambda1 and lambda2 from 0.00001 to 100,000, and learnedNeighbours from k − 1 to k + 4. It prints no stopping rule or read-off; k-means comes nearest to its figures.',
  },
  ablation: { lambda1: 0 },
  signed: true,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { lambda2, relearnEvery } = options;
      let done = 0;
      const checkpoint = () => input.progress(done);
      const fixed = documentGraph(X, options, checkpoint);
      const concepts = startedConcepts(X, input, options);
      const { G } = concepts;
      const lambda1 = options.lambda1 * (options.relative ? G.columns / G.dot(G) : 1);

      let N: Entries;
      const schedule = { ...options, least: 2 * relearnEvery };
      const objective = iterate(X.pool, schedule, input.progress, (iteration) => {
        done = iteration / options.iterations;
        if (iteration % relearnEvery === 0) N = adaptiveNeighbours(concepts, options.learnedNeighbours, checkpoint);
        return srmcfStep(concepts, Operator.from(X.pool, N, X.rows), fixed, lambda1, lambda2);
      });
      concepts.normalise();
      return { ...readOffAs(options, concepts, input), objective };
    }),
});

/** N: each document shares a weight of 1 among its nearest, by how much nearer they are than the next one. */
export function adaptiveNeighbours(
  { G, H }: Pick<Concepts, 'G' | 'H'>,
  wanted: number,
  checkpoint: () => void,
): Entries {
  const listed = Math.min(wanted + 1, H.rows - 1);
  const count = Math.max(1, listed - 1);
  // The rows of H·(GᵀG)^½ lie as far apart as those of H·Gᵀ, in k dimensions.
  const { neighbours, distances } = nearestRows(H.times(matrixPower(G.gram(), 0.5)), listed, checkpoint);
  const [indices, values] = [new Uint32Array(H.rows * count), new Float64Array(H.rows * count)];
  for (let row = 0; row < H.rows; row++) {
    const first = row * listed;
    const margins = distances.slice(first, first + count).map((distance) => distances[first + listed - 1] - distance);
    const total = sum(margins);
    indices.set(neighbours.subarray(first, first + count), row * count);
    margins.forEach((margin, place) => (values[row * count + place] = total > 0 ? margin / total : 1 / count));
  }
  return { starts: range(H.rows + 1).map((row) => row * count), indices, values };
}

/** Updates G, then H, and gives the objective without its λ₃ term. */
export function srmcfStep(concepts: Concepts, N: Operator, fixed: Graph, lambda1: number, lambda2: number): number {
  const { X, G, H, A, B } = concepts;
  const degrees = N.t.rowSums().map((received) => (1 + received) / 2);
  const sides = (): Dense[] => [N.times(H).plus(N.t.times(H)).scaled(0.5), H.scaledRows(degrees)];
  const [NH, DH] = sides();

  const HH = H.gram();
  lower(G, {
    linear: concepts.kernelTimes(H),
    loss: A.times(HH).plus(G.times(H.cross(DH)), lambda1),
    pull: G.times(H.cross(NH)).scaled(lambda1),
    negative: concepts.negativeTimes?.(G).times(HH),
  });
  concepts.refresh();
  const M = G.gram();
  lower(H, {
    linear: A,
    loss: H.times(B).plus(DH.times(M), lambda1).plus(H.scaledRows(fixed.degrees), lambda2),
    pull: NH.times(M).scaled(lambda1).plus(fixed.S.times(H), lambda2),
    negative: concepts.negativeTimes && H.times(G.cross(concepts.negativeTimes(G))),
  });

  const [pulled, held] = sides();
  const learnedRoughness = M.dot(H.cross(held.plus(pulled, -1)));
  return squaredError(sum(X.rowSums(2)), H, A, B) + lambda1 * learnedRoughness + lambda2 * roughness(fixed, H);
}
