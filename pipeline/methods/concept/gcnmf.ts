// Minimises ‖X − H·Wᵀ‖² + λ·tr(HᵀLH), with W = Xᵀ·G, over G, H ≥ 0. For X ≥ 0 the paper's K⁻ is zero, and its
// steps (eqs. 17 and 18) are lccf's. Its own are the edges of weight 1, the final scaling and the read-off.
import { rescale } from '../../algorithms/nmf/concept-start.js';
import type { Concepts } from '../../algorithms/nmf/concepts.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { reciprocals } from '../../matrix/dense.js';
import { definePublished } from '../published.js';
import { conceptReadOffOption, GRAPH_OPTIONS, PLAIN_START, smoothingOptions, startOptions } from './concept-options.js';
import { readOffAs } from './concept-read-off.js';
import { documentGraph } from './document-graph.js';
import { startedConcepts } from './kernel-concepts.js';
import { descend } from './lccf-steps.js';

export const gcnmf = definePublished({
  name: 'gcnmf',
  summary:
    'Convex NMF with a neighbour graph, whose topics are averages of documents; it has the steps of lccf but groups documents by k-means, which bears stronger smoothing.',
  citation:
    'Wenjun Hu, Kup-Sze Choi, Peiliang Wang, Yunliang Jiang and Shitong Wang. Convex Nonnegative Matrix Factorization with Manifold Regularization. Neural Networks, 2015.',
  departures:
    'It starts from plain concept factorisation on an NNDSVD start, with unit topics, and lambda is 3; the paper has 100 and gives no start. Neighbours and k-means go by cosine, not by Euclidean distance, and k-means keeps the best of 5 starts, not 20. Without negative numbers the paper’s steps are exactly those of lccf; with them, it takes lccf’s signed steps, which have the same fixed points and are sure to descend.',
  needs: ['k'],
  options: {
    ...smoothingOptions(3),
    ...GRAPH_OPTIONS,
    ...startOptions('nndsvd', 1, 30),
    readOff: conceptReadOffOption('kmeans'),
    ...scheduleOptions(100, 1e-5),
  },
  paper: {
    options: {
      ...PLAIN_START,
      lambda: 100,
      unit: 'weights',
      iterations: 300,
      neighbours: 5,
      distance: 'euclidean',
      readOff: 'kmeans',
    },
    note: 'The paper prints no start or stopping rule; the columns of H start at unit length, as for lccf. K-means keeps the best of 5 starts, not 20, and signed data takes lccf’s steps.',
  },
  ablation: { lambda: 0 },
  signed: true,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const concepts = startedConcepts(X, input, options);
      const graph = documentGraph(X, options, () => input.progress(0));
      const objective = descend(concepts, { ...options, graph }, input.progress);
      makeConvex(concepts);
      return { ...readOffAs(options, concepts, input), objective };
    }),
});

/** Eqs. 19 and 20: each column of G sums to 1, and H·Gᵀ stays as it is. */
export const makeConvex = (concepts: Concepts): void => rescale(concepts, reciprocals(concepts.G.columnSums()));
