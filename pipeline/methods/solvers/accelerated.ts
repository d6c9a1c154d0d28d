// What A-MU and A-HALS share. The products with X are the costly part of a step, so each serves several steps.
import { squaredError, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, type Schedule } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption, type ReadOff } from '../../algorithms/nmf/read-off.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { START_OPTION, type Start } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import type { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import type { Fit, FitInput } from '../../core/method.js';

/** Moves a factor towards factor·gram = targets, and gives the length of the move. */
export type InnerStep = (factor: Dense, gram: Dense, targets: Dense) => number;

interface Acceleration extends Schedule {
  alpha: number;
  epsilon: number;
  /** The report's cost ratio for HALS takes a repeat to be k + 1 times cheaper than it is. */
  costRatio?: 'corrected' | 'printed';
}

export const ACCELERATED_CITATION =
  'Nicolas Gillis and François Glineur. Accelerated Multiplicative Updates and Hierarchical ALS Algorithms for Nonnegative Matrix Factorization. Neural Computation, 2012; as set out in An Vuong’s reading report, 2022.';

/** The report's settings. */
export const REPORTED = { alpha: 1, epsilon: 0.1, start: 'random', iterations: 1000, tolerance: 0 } as const;

export const accelerationOptions = (alpha: number) =>
  ({
    alpha: {
      type: 'number',
      default: alpha,
      min: 0,
      max: 100,
      description:
        'The most work to spend on repeating a step, as a multiple of the first step’s; 0 gives the plain solver.',
    },
    epsilon: {
      type: 'number',
      default: 0.1,
      min: 0,
      max: 1,
      description: 'Stop repeating a step once it moves by no more than this share of the first.',
    },
    start: START_OPTION,
    readOff: readOffOption('largest'),
  }) as const;

export const fitAccelerated = (
  input: FitInput,
  step: InnerStep,
  options: Acceleration & { start: Start; readOff: ReadOff },
): Fit =>
  withOperator(input, (X) => {
    const factors = positiveStart(X, input.k!, input.seed, options.start);
    const objective = accelerate(X, factors, step, { ...options, least: 10 }, input.progress);
    return { ...readOffBy(options.readOff, factors, input), objective };
  });

/** Improves W and H in turn. Gives ‖X − H·Wᵀ‖². */
export function accelerate(
  X: Operator,
  { W, H }: Factors,
  step: InnerStep,
  { alpha, epsilon, costRatio, ...schedule }: Acceleration,
  progress: (fraction: number) => void,
): number[] {
  const [squaredNorm, k] = [sum(X.rowSums(2)), W.columns];

  const repeat = (factor: Dense, other: Dense, gram: Dense, targets: Dense) => {
    // The cost of a first step, with its products, over that of a repeat.
    const rho = 1 + (X.values.length + other.rows * k) / (factor.rows * (costRatio === 'printed' ? 1 : k + 1));
    const first = step(factor, gram, targets);
    for (let repeats = Math.floor(alpha * rho); repeats > 0; repeats--)
      if (step(factor, gram, targets) <= epsilon * first) break;
  };

  return iterate(X.pool, schedule, progress, () => {
    repeat(W, H, H.gram(), X.t.times(H));
    const [WW, XW] = [W.gram(), X.times(W)];
    repeat(H, W, WW, XW);
    return squaredError(squaredNorm, H, XW, WW);
  });
}
