import { alternateNnls } from '../algorithms/nmf/anls.js';
import { withOperator } from '../algorithms/nmf/factors.js';
import { scheduleOptions } from '../algorithms/nmf/iterate.js';
import { readOff } from '../algorithms/nmf/read-off.js';
import { plainStart } from '../algorithms/nmf/positive-starts.js';
import { START_OPTION } from '../algorithms/nmf/starts.js';
import { cutWeighted } from '../matrix/normalised-cut.js';
import { NCW_OPTION } from './common-options.js';
import { defineMethod } from '../core/method.js';

export const nmfFlat = defineMethod({
  name: 'nmf-flat',
  summary: 'Plain NMF of rank k, solved exactly in turns; the usual baseline, and good when topics overlap.',
  citation:
    'Jingu Kim and Haesun Park. Fast Nonnegative Matrix Factorization: An Active-Set-Like Method and Comparisons. SIAM Journal on Scientific Computing, 2011.',
  needs: ['k'],
  options: {
    start: START_OPTION,
    ncw: NCW_OPTION,
    ...scheduleOptions(200, 1e-6),
  },

  fit: (input, options) =>
    withOperator(input, (plain) => {
      const X = options.ncw ? cutWeighted(plain) : plain;
      const factors = plainStart(X, input.k!, input.seed, options.start);
      const objective = alternateNnls(X, factors, options, input.progress);
      return { ...readOff(factors), objective };
    }),
});
