import { alternateNnls } from '../algorithms/nmf/anls.js';
import { withOperator } from '../algorithms/nmf/factors.js';
import { scheduleOptions } from '../algorithms/nmf/iterate.js';
import { readOff } from '../algorithms/nmf/read-off.js';
import { partitionStart } from '../algorithms/nmf/starts.js';
import { cutWeighted } from '../matrix/normalised-cut.js';
import { NCW_OPTION } from './common-options.js';
import { defineMethod, type Method } from '../core/method.js';
import { resolveOptions } from '../core/options.js';
import { r2NmfHier } from './r2-nmf-hier.js';
import { tree } from './tree.js';

const TREE_SHARE = 0.5;

export const dcNmf = defineMethod({
  name: 'dc-nmf',
  summary: "Flat NMF started from a tree's leaves; nearly the fit of nmf-flat in a fraction of its time.",
  citation:
    'Rundong Du, Da Kuang, Barry Drake and Haesun Park. DC-NMF: Nonnegative Matrix Factorization Based on Divide-and-Conquer for Fast Clustering and Topic Modeling. Journal of Global Optimization, 2017.',
  needs: ['k'],
  options: {
    from: {
      type: 'choice',
      choices: ['tree', 'r2-nmf-hier'],
      default: 'tree',
      description: 'The method that grows the tree.',
    },
    ncw: NCW_OPTION,
    ...scheduleOptions(5, 1e-6),
  },

  async fit(input, options) {
    const grower: Method = options.from === 'tree' ? tree : r2NmfHier;
    const { nodes, homes, warnings } = await grower.fit(
      { ...input, progress: (fraction) => input.progress(TREE_SHARE * fraction) },
      resolveOptions(grower.name, grower.options),
    );
    const parents = new Set(nodes.map(({ parent }) => parent));
    const leaves = [...nodes.keys()].filter((node) => !parents.has(node));
    return withOperator(input, (plain) => {
      const X = options.ncw ? cutWeighted(plain) : plain;
      const factors = partitionStart(
        X,
        leaves.length,
        homes.map((home) => leaves.indexOf(home)),
      );
      const objective = alternateNnls(X, factors, options, (fraction) =>
        input.progress(TREE_SHARE + (1 - TREE_SHARE) * fraction),
      );
      return { ...readOff(factors), objective, warnings };
    });
  },
});
