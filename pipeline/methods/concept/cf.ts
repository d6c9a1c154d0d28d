// Minimises Σ γⱼ·‖xⱼ − W·hⱼ‖², with W = Xᵀ·G, over G, H ≥ 0. It is lccf without the graph, and shares its steps.
import { withOperator } from '../../algorithms/nmf/factors.js';
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { NCW_OPTION } from '../common-options.js';
import { definePublished } from '../published.js';
import { conceptReadOffOption, PLAIN_START, startOptions } from './concept-options.js';
import { readOffAs } from './concept-read-off.js';
import { KERNEL_LIMIT, KERNEL_OPTION, startedConcepts } from './kernel-concepts.js';
import { descend } from './lccf-steps.js';

export const cf = definePublished({
  name: 'cf',
  summary:
    'Concept factorisation, which builds each topic as a mix of documents; choose it to see which documents make a topic.',
  citation: 'Wei Xu and Yihong Gong. Document Clustering by Concept Factorization. ACM SIGIR, 2004.',
  limits: KERNEL_LIMIT,
  departures:
    'The steps are those that Cai, He and Han (2011) give. It goes on from the best of several short random starts, since a single one sometimes sticks, and turns to k-means if the largest weights leave a topic empty.',
  needs: ['k'],
  options: {
    ncw: NCW_OPTION,
    kernel: KERNEL_OPTION,
    ...startOptions('random', 4, 50),
    readOff: conceptReadOffOption('auto'),
    ...scheduleOptions(250, 1e-7),
  },
  paper: {
    options: { ...PLAIN_START, readOff: 'largest', iterations: 300 },
    weighting: 'unit',
    note: 'This is the baseline as Cai, He and Han run it, who print no stopping rule. Add ncw=true for CF-NCW.',
  },
  signed: true,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const concepts = startedConcepts(X, input, options);
      const objective = descend(concepts, options, input.progress);
      concepts.normalise();
      return { ...readOffAs(options, concepts, input), objective };
    }),
});
