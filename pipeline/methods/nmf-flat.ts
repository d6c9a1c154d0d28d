import { alternateNnls } from '../algorithms/nmf/anls.js';
import { withOperator } from '../algorithms/nmf/factors.js';
import { scheduleOptions } from '../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../algorithms/nmf/read-off.js';
import { plainStart } from '../algorithms/nmf/positive-starts.js';
import { START_OPTION } from '../algorithms/nmf/starts.js';
import { cutWeighted } from '../matrix/normalised-cut.js';
import { NCW_OPTION } from './common-options.js';
import { definePublished } from './published.js';

export const nmfFlat = definePublished({
  name: 'nmf-flat',
  summary: 'Plain NMF of rank k, solved exactly in turns; the usual baseline, and good when topics overlap.',
  citation:
    'Jingu Kim and Haesun Park. Fast Nonnegative Matrix Factorization: An Active-Set-Like Method and Comparisons. SIAM Journal on Scientific Computing, 2011.',
  departures:
    'It starts from singular vectors, has no normalised-cut weighting, and stops when its objective settles. In Kuang and Park’s experiment it starts at random, has that weighting, and stops by the projected gradient. A topic that no document uses starts again as the document that is fitted worst.',
  paper: {
    options: { start: 'random', ncw: true, gradient: 1e-4, tolerance: 0, iterations: 5000 },
    weighting: 'unit',
    note: 'These are the settings of Kuang and Park’s experiment, which states no limit on the iterations.',
  },
  needs: ['k'],
  options: {
    start: START_OPTION,
    readOff: readOffOption('largest'),
    ncw: NCW_OPTION,
    ...scheduleOptions(200, 1e-6),
    gradient: {
      type: 'number',
      default: 0,
      min: 0,
      max: 1,
      description: 'Stop when the projected gradient has fallen to this share of its first value; 0 never does.',
    },
  },

  fit: (input, options) =>
    withOperator(input, (plain) => {
      const X = options.ncw ? cutWeighted(plain) : plain;
      const factors = plainStart(X, input.k!, input.seed, options.start);
      const objective = alternateNnls(X, factors, options, input.progress);
      return { ...readOffBy(options.readOff, factors, input), objective };
    }),
});
