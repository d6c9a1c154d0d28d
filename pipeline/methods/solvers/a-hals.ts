// Minimises ‖X − H·Wᵀ‖² over W, H ≥ 0. In a step, each column of a factor in turn takes its best value.
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { halsStep } from '../../matrix/nnls.js';
import { defineMethod } from '../../core/method.js';
import { ACCELERATED_CITATION, accelerationOptions, fitAccelerated } from './accelerated.js';

export const aHals = defineMethod({
  name: 'a-hals',
  summary:
    'Plain NMF by hierarchical alternating least squares, with several cheap steps for each pass over the documents; choose it for a quick flat baseline.',
  citation: ACCELERATED_CITATION,
  departures:
    'The number of repeats follows the same cost ratio as in a-mu, since the report’s ratio for HALS is about k times too large. Each factor is updated from the other’s newest value, where the report prints the old one.',
  needs: ['k'],
  options: { ...accelerationOptions(0.5), ...scheduleOptions(200, 1e-6) },

  fit: (input, options) => fitAccelerated(input, halsStep, options),
});
