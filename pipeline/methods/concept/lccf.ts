// Minimises Σ γⱼ·‖xⱼ − W·hⱼ‖² + λ·tr(HᵀLH), with W = Xᵀ·G, over G, H ≥ 0. L is the Laplacian of the graph that
// joins each document to its nearest, weighted by their cosines; γ is 1, or the normalised-cut weights.
import { withOperator } from '../../algorithms/nmf/factors.js';
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { NCW_OPTION } from '../common-options.js';
import { definePublished } from '../published.js';
import { conceptReadOffOption, GRAPH_OPTIONS, PLAIN_START, smoothingOptions, startOptions } from './concept-options.js';
import { readOffAs } from './concept-read-off.js';
import { documentGraph } from './document-graph.js';
import { KERNEL_LIMIT, KERNEL_OPTION, startedConcepts } from './kernel-concepts.js';
import { descend } from './lccf-steps.js';

export const lccf = definePublished({
  name: 'lccf',
  summary:
    'Concept factorisation that gives similar documents similar topics; with ncw, choose it for news-like text whose topics differ much in size.',
  citation:
    'Deng Cai, Xiaofei He and Jiawei Han. Locally Consistent Concept Factorization for Document Clustering. IEEE Transactions on Knowledge and Data Engineering, 2011.',
  limits: `${KERNEL_LIMIT} Leave ncw off for very short texts, on which it does far worse.`,
  departures:
    'It starts from plain concept factorisation on an NNDSVD start, with unit topics, and lambda is 10; the paper has 100 and gives no start. The normalised-cut weights have a mean of 1, so that lambda means the same with them. A document goes to its largest weight, or to its cluster by k-means if that leaves a topic empty; the paper names no read-off.',
  needs: ['k'],
  options: {
    ...smoothingOptions(10),
    ...GRAPH_OPTIONS,
    ncw: NCW_OPTION,
    kernel: KERNEL_OPTION,
    ...startOptions('nndsvd', 1, 30),
    readOff: conceptReadOffOption('auto'),
    ...scheduleOptions(100, 1e-5),
  },
  paper: {
    options: { ...PLAIN_START, lambda: 100, unit: 'weights', iterations: 300, neighbours: 5 },
    weighting: 'unit',
    note: 'The paper prints no start, stopping rule or read-off. The columns of H start at unit length, as in the authors’ program, which also keeps the best of ten starts and rescales H at every iteration. Add ncw=true for LCCF-NCW.',
  },
  ablation: { lambda: 0 },
  signed: true,

  fit: (input, options) =>
    withOperator(input, (X) => {
      const checkpoint = () => input.progress(0);
      const concepts = startedConcepts(X, input, options);
      const graph = documentGraph(X, options, checkpoint, (cosine) => cosine);
      const objective = descend(concepts, { ...options, graph }, input.progress);
      concepts.normalise();
      return { ...readOffAs(options, concepts, input), objective };
    }),
});
