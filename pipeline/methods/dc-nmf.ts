import { alternateNnls } from '../algorithms/nmf/anls.js';
import { withOperator } from '../algorithms/nmf/factors.js';
import { scheduleOptions } from '../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../algorithms/nmf/read-off.js';
import { plainStart } from '../algorithms/nmf/positive-starts.js';
import { partitionStart, startOption } from '../algorithms/nmf/starts.js';
import { cutWeighted } from '../matrix/normalised-cut.js';
import { NCW_OPTION } from './common-options.js';
import type { FitInput, Method } from '../core/method.js';
import { definePublished } from './published.js';
import { resolveOptions } from '../core/options.js';
import { r2NmfHier } from './r2-nmf-hier.js';
import { tree } from './tree.js';

const TREE_SHARE = 0.5;

export const dcNmf = definePublished({
  name: 'dc-nmf',
  summary: "Flat NMF started from a tree's leaves; nearly the fit of nmf-flat in a fraction of its time.",
  citation:
    'Rundong Du, Da Kuang, Barry Drake and Haesun Park. DC-NMF: Nonnegative Matrix Factorization Based on Divide-and-Conquer for Fast Clustering and Topic Modeling. Journal of Global Optimization, 2017.',
  departures:
    'It starts from the centres of the leaves of tree. The paper starts from the topic vectors of a plain rank-2 tree, whose splits are chosen by how far they lower the error.',
  paper: {
    options: { from: 'r2-nmf-hier' },
    weighting: 'unit',
    note: 'That tree is the nearest to the paper’s, but it chooses its splits by mNDCG, and gives its leaves’ centres.',
  },
  ablation: { start: 'random' },
  needs: ['k'],
  options: {
    from: {
      type: 'choice',
      choices: ['tree', 'r2-nmf-hier'],
      default: 'tree',
      description: 'The method that grows the tree.',
    },
    start: startOption('leaves', { leaves: 'from the centres of the tree’s leaves.' }),
    readOff: readOffOption('largest'),
    ncw: NCW_OPTION,
    ...scheduleOptions(5, 1e-6),
  },

  async fit(input, { start, from, ...options }) {
    const leaves = start === 'leaves' ? await leavesOf(from === 'tree' ? tree : r2NmfHier, input) : undefined;
    return withOperator(input, (plain) => {
      const X = options.ncw ? cutWeighted(plain) : plain;
      const factors =
        start === 'leaves'
          ? partitionStart(X, leaves!.count, leaves!.clusters)
          : plainStart(X, input.k!, input.seed, start);
      const objective = alternateNnls(X, factors, options, (fraction) =>
        input.progress(TREE_SHARE + (1 - TREE_SHARE) * fraction),
      );
      return { ...readOffBy(options.readOff, factors, input), objective, warnings: leaves?.warnings };
    });
  },
});

async function leavesOf(grower: Method, input: FitInput) {
  const { nodes, homes, warnings } = await grower.fit(
    { ...input, progress: (fraction) => input.progress(TREE_SHARE * fraction) },
    resolveOptions(grower.name, grower.options),
  );
  const parents = new Set(nodes.map(({ parent }) => parent));
  const leaves = [...nodes.keys()].filter((node) => !parents.has(node));
  return { count: leaves.length, clusters: homes.map((home) => leaves.indexOf(home)), warnings };
}
