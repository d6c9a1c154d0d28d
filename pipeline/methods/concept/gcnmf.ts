// Minimises ‖X − H·Wᵀ‖² + λ·tr(HᵀLH), with W = Xᵀ·G, over G, H ≥ 0. For X ≥ 0 the paper's K⁻ is zero, and its
// steps (eqs. 17 and 18) are lccf's. Its own are the edges of weight 1, the final scaling and the read-off.
import { Concepts, readOffConcepts } from '../../algorithms/nmf/concepts.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { kmeansOfRows } from '../../algorithms/kmeans/rows.js';
import { reciprocals } from '../../matrix/dense.js';
import { neighbourGraph } from '../../matrix/neighbours.js';
import { defineMethod } from '../../core/method.js';
import { lambdaOption, NEIGHBOURS_OPTION } from './lccf.js';
import { descend } from './lccf-steps.js';

export const gcnmf = defineMethod({
  name: 'gcnmf',
  summary:
    'Convex NMF with a neighbour graph, whose topics are averages of documents; it has the steps of lccf but groups documents by k-means, which bears stronger smoothing.',
  citation:
    'Wenjun Hu, Kup-Sze Choi, Peiliang Wang, Yunliang Jiang and Shitong Wang. Convex Nonnegative Matrix Factorization with Manifold Regularization. Neural Networks, 2015.',
  departures:
    "Term weights are never negative here, so the paper's steps are exactly those of lccf, and its form for signed data is left out. Lambda depends on the scale of the start, so the paper's 100 does not carry over, and k-means compares documents by cosine, keeping the best of 5 starts, not 20.",
  needs: ['k'],
  options: { lambda: lambdaOption(10), neighbours: NEIGHBOURS_OPTION, ...scheduleOptions(300, 1e-5) },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const concepts = new Concepts(X, input.k!, input.seed);
      const graph = neighbourGraph(
        X,
        options.neighbours,
        () => 1,
        () => input.progress(0),
      );
      const objective = descend(concepts, { ...options, graph }, input.progress);
      makeConvex(concepts);
      return { ...readOffConcepts(concepts, kmeansOfRows(concepts.H, input.k!, input.seed)), objective };
    }),
});

/** Eqs. 19 and 20: each column of G sums to 1, and H·Gᵀ stays as it is. */
export function makeConvex(concepts: Concepts): void {
  const { G, H } = concepts;
  const sums = G.columnSums();
  G.set(G.scaledColumns(reciprocals(sums)));
  H.set(H.scaledColumns(sums));
  concepts.refresh();
}
