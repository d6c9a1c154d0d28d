import { readOffOption } from '../../algorithms/nmf/read-off.js';
import { startOption, type Start } from '../../algorithms/nmf/starts.js';
import { countOption, weightOption } from '../common-options.js';

export const startOptions = (start: Start, starts: number, warmUp: number) =>
  ({
    start: startOption(start),
    starts: countOption(starts, 100, 'Warm up this many starts, and go on from the one with the least error.'),
    warmUp: {
      type: 'integer',
      default: warmUp,
      min: 0,
      description: 'Iterations of plain concept factorisation that each start is given first.',
    },
  }) as const;

/** One random start, as it is. */
export const PLAIN_START = { start: 'random', starts: 1, warmUp: 0 } as const;

export const GRAPH_OPTIONS = {
  neighbours: countOption(5, 100, 'How many of its nearest documents each one is joined to.'),
  distance: {
    type: 'choice',
    choices: ['cosine', 'euclidean'],
    default: 'cosine',
    description: 'How documents are compared, in finding neighbours and in a read-off by k-means.',
  },
} as const;

export const smoothingOptions = (lambda: number) =>
  ({
    lambda: weightOption(lambda, 'How strongly neighbours are drawn to the same topics.'),
    unit: {
      type: 'choice',
      choices: ['topics', 'weights'],
      default: 'topics',
      description: 'Which start at unit length, the topics or the columns of H. The effect of lambda depends on it.',
    },
  }) as const;

const { choices, description } = readOffOption('largest');

export const conceptReadOffOption = (value: 'auto' | (typeof choices)[number]) =>
  ({
    type: 'choice',
    choices: [...choices, 'auto'],
    default: value,
    description: `${description} "auto" takes the largest, unless that leaves a topic empty.`,
  }) as const;
