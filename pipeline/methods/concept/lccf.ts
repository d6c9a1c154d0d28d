// Minimises Σ γⱼ·‖xⱼ − W·hⱼ‖² + λ·tr(HᵀLH), with W = Xᵀ·G, over G, H ≥ 0. L is the Laplacian of the graph that
// joins each document to its nearest, weighted by their cosines; γ is 1, or the normalised-cut weights.
import { readOffConcepts } from '../../algorithms/nmf/concepts.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { neighbourGraph } from '../../matrix/neighbours.js';
import { countOption, NCW_OPTION, weightOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';
import { conceptsIn, KERNEL_LIMIT, KERNEL_OPTION } from './kernel-concepts.js';
import { descend } from './lccf-steps.js';

export const NEIGHBOURS_OPTION = countOption(5, 100, 'How many of its nearest documents each one is joined to.');

export const lambdaOption = (usual: number) =>
  weightOption(usual, 'How strongly neighbours are drawn to the same topics.');

export const lccf = defineMethod({
  name: 'lccf',
  summary:
    'Concept factorisation that gives similar documents similar topics; with ncw, choose it for news-like text whose topics differ much in size.',
  citation:
    'Deng Cai, Xiaofei He and Jiawei Han. Locally Consistent Concept Factorization for Document Clustering. IEEE Transactions on Knowledge and Data Engineering, 2011.',
  limits: `${KERNEL_LIMIT} Leave ncw off for very short texts, on which it does far worse.`,
  departures:
    'The effect of lambda depends on the scale of the start, which the paper does not give, so its 100 does not carry over; the normalised-cut weights have a mean of 1, so that lambda means the same with them. Term weights are never negative here, so the form for kernels with negative entries is left out.',
  needs: ['k'],
  options: {
    lambda: lambdaOption(10),
    neighbours: NEIGHBOURS_OPTION,
    ncw: NCW_OPTION,
    kernel: KERNEL_OPTION,
    ...scheduleOptions(300, 1e-5),
  },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const concepts = conceptsIn(options.kernel, X, input);
      const graph = neighbourGraph(
        X,
        options.neighbours,
        (cosine) => cosine,
        () => input.progress(0),
      );
      const objective = descend(concepts, { ...options, graph }, input.progress);
      concepts.normalise();
      return { ...readOffConcepts(concepts), objective };
    }),
});
