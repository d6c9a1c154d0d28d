// Minimises ‖X − H·Wᵀ‖² over W, H ≥ 0. In a step, each column of a factor in turn takes its best value.
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { halsStep } from '../../matrix/nnls.js';
import { definePublished } from '../published.js';
import { ACCELERATED_CITATION, accelerationOptions, fitAccelerated, REPORTED } from './accelerated.js';

export const aHals = definePublished({
  name: 'a-hals',
  summary:
    'Plain NMF by hierarchical alternating least squares, with several cheap steps for each pass over the documents; choose it for a quick flat baseline.',
  citation: ACCELERATED_CITATION,
  departures:
    'The number of repeats follows the same cost ratio as in a-mu, since the report’s ratio for HALS is about k times too large. Each factor is updated from the other’s newest value, where the report prints the old one. alpha is 0.5, not 1. It starts from singular vectors and stops when its objective settles, where the report starts at random and runs 1,000 iterations.',
  paper: {
    options: { ...REPORTED, costRatio: 'printed' },
    note: 'Each factor is still updated from the other’s newest value, and the random start is scaled to fit the data.',
  },
  ablation: { alpha: 0 },
  needs: ['k'],
  options: {
    ...accelerationOptions(0.5),
    costRatio: {
      type: 'choice',
      choices: ['corrected', 'printed'],
      default: 'corrected',
      description: 'How the work of a repeat is counted; the report’s ratio allows about k times as many repeats.',
    },
    ...scheduleOptions(200, 1e-6),
  },

  fit: (input, options) => fitAccelerated(input, halsStep, options),
});
