// Minimises Σ γⱼ·‖xⱼ − W·hⱼ‖², with W = Xᵀ·G, over G, H ≥ 0. It is lccf without the graph, and shares its steps.
import { readOffConcepts } from '../../algorithms/nmf/concepts.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { NCW_OPTION } from '../common-options.js';
import { defineMethod } from '../../core/method.js';
import { conceptsIn, KERNEL_LIMIT, KERNEL_OPTION } from './kernel-concepts.js';
import { descend } from './lccf-steps.js';

export const cf = defineMethod({
  name: 'cf',
  summary:
    'Concept factorisation, which builds each topic as a mix of documents; choose it to see which documents make a topic.',
  citation: 'Wei Xu and Yihong Gong. Document Clustering by Concept Factorization. ACM SIGIR, 2004.',
  limits: KERNEL_LIMIT,
  departures:
    'The steps are those that Cai, He and Han (2011) give. Term weights are never negative here, so the form for kernels with negative entries is left out.',
  needs: ['k'],
  options: { ncw: NCW_OPTION, kernel: KERNEL_OPTION, ...scheduleOptions(300, 1e-7) },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const concepts = conceptsIn(options.kernel, X, input);
      const objective = descend(concepts, options, input.progress);
      concepts.normalise();
      return { ...readOffConcepts(concepts), objective };
    }),
});
