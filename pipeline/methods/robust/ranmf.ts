// Minimises λ·Φ(S) + ‖X − S − H·Wᵀ‖²/2 over W, H ≥ 0 and outliers S. Topics have unit length, and no cell of H is above
// η times its column's length. W has no such cap: hence "asymmetric".
import { cancellableStart } from '../../algorithms/nmf/cancellable-start.js';
import { normaliseTopics, squaredError, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { nndsvdStart, startOption, type Start } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import type { FitInput } from '../../core/method.js';
import { Dense } from '../../matrix/dense.js';
import { halsStep } from '../../matrix/nnls.js';
import type { Operator } from '../../matrix/operator.js';
import { definePublished } from '../published.js';
import { cappedHalsStep, clipAt, spreadOver, type Cap } from './capped-hals.js';
import { logPenalty, powerPenalty, withLambda, type OutlierPenalty } from './outlier-penalties.js';

const SWEEPS = 5;
/** The paper's bound on H, times the root of the number of documents. */
const CLIP = 0.1;
const EXACT_FORM =
  'The cap on the documents’ weights was enforced exactly, in place of the published clipping and rescaling.';

export const ranmf = definePublished({
  name: 'ranmf',
  summary:
    'NMF that sets aside grossly overweighted words and makes every topic cover many documents; choose it when keyword stuffing or tables would take topics of their own.',
  citation: 'Hyenkyun Woo and Haesun Park. Robust Asymmetric Nonnegative Matrix Factorization. Manuscript, 2014.',
  limits:
    'The paper is about images and video, and its use on text is an adaptation. With cap=clip the objective can rise.',
  departures:
    'Only words that a document has can be outliers, and their level comes from the data, not from alpha. The start is from singular vectors, not constants, and the fit stops when the objective settles, not at a residual of 1%. The cap of the paper’s model is enforced exactly; its own solver, which clips and rescales, is cap=clip, and clusters text worse.',
  needs: ['k'],
  options: {
    penalty: {
      type: 'choice',
      choices: ['power', 'log'],
      default: 'power',
      description: 'What an outlier costs: its size to the power q, or the logarithm of its size.',
    },
    q: {
      type: 'number',
      default: 0.65,
      min: 0.01,
      max: 1,
      description: 'The power in the penalty; 1 gives the ℓ1 form.',
    },
    outliers: {
      type: 'number',
      default: 0.01,
      min: 0,
      max: 0.5,
      description: 'An error is an outlier if it is above all but this share of the words’ weights.',
    },
    alpha: {
      type: 'number',
      default: 0,
      min: 0,
      description:
        'The paper’s weight of the squared error against the outliers’ cost. Above 0, it replaces the option outliers.',
    },
    cap: {
      type: 'choice',
      choices: ['exact', 'clip'],
      default: 'exact',
      description: 'Enforce the spread of each topic exactly, or clip the documents’ weights as published.',
    },
    spread: {
      type: 'number',
      default: 0.5,
      min: 0,
      max: 1,
      description: 'For cap=exact: each topic covers at least this share of documents ÷ k; 0 lifts the cap.',
    },
    residual: {
      type: 'number',
      default: 0,
      min: 0,
      max: 1,
      description: 'Stop when what the topics and the outliers leave is at most this share of the data’s norm.',
    },
    start: startOption('nndsvd', { constant: 'every cell of a factor is the same, as in the paper.' }),
    readOff: readOffOption('largest'),
    ...scheduleOptions(20, 1e-6),
  },
  paper: {
    options: {
      alpha: 0.02,
      cap: 'clip',
      start: 'constant',
      readOff: 'kmeans',
      residual: 0.01,
      iterations: 20,
      tolerance: 0,
    },
    note: 'This alpha is for pixels from 0 to 255, and finds no outliers among small numbers; with penalty=log the paper has 0.0022. A cell that is zero is never an outlier. The paper does not cluster, so the read-off is ours.',
  },
  ablation: { outliers: 0, alpha: 0, cap: 'exact', spread: 0 },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const k = input.k!;
      const level = X.values.slice().sort()[Math.floor((1 - options.outliers) * (X.values.length - 1))];
      const penaltyAt = options.penalty === 'log' ? logPenalty : (at: number) => powerPenalty(at, options.q);
      const penalty = options.alpha > 0 ? withLambda(penaltyAt, 1 / options.alpha) : penaltyAt(level);
      const exact = options.cap === 'exact';
      const cap = exact ? spreadOver((options.spread * X.rows) / k) : clipAt(CLIP / Math.sqrt(X.rows));
      // The leading singular vectors of X itself would point at the outliers.
      const tamed = X.map((value) => value - penalty.shrink(value));
      const factors = startOf(tamed, input, options.start);
      const { objective, outliers } = separate(X, factors, penalty, cap, options, input.progress);
      const S = X.map((_value, _document, _term, entry) => outliers[entry]);
      const values = S.rowSums(2).map(Math.sqrt);
      const noise = { meaning: 'the weight of its words that were set aside as outliers', values };
      const fit = readOffBy(options.readOff, factors, input);
      return { ...fit, objective, noise, ...(exact && { form: `${EXACT_FORM} ${fit.form ?? ''}`.trim() }) };
    }),
});

function startOf(X: Operator, input: FitInput, start: Start | 'constant'): Factors {
  const k = input.k!;
  if (start === 'nndsvd') return nndsvdStart(X, k, input.seed);
  if (start !== 'constant') return cancellableStart(X, input, start);
  const W = new Dense(X.pool, X.columns, k, () => 1 / Math.sqrt(X.rows * X.columns));
  return { W, H: new Dense(X.pool, X.rows, k, () => CLIP / Math.sqrt(X.rows)) };
}

/** The paper's solver, SRAM. Gives the objective's course, and S at the entries of X. */
export function separate(
  X: Operator,
  { W, H }: Factors,
  penalty: OutlierPenalty,
  cap: Cap,
  { residual: share = 0, ...schedule }: Schedule & { residual?: number },
  progress: (fraction: number) => void,
): { objective: number[]; outliers: Float64Array } {
  const outliers = new Float64Array(X.values.length);
  const enough = share ** 2 * sum(X.rowSums(2));
  let error = Infinity;
  const isDone = () => share > 0 && error <= enough;
  const objective = iterate(X.pool, { ...schedule, isDone }, progress, (iteration) => {
    const products = X.sample(H, W);
    let cost = 0;
    const Z = X.map((value, _document, _term, entry) => {
      const residual = value - products[entry];
      const size = penalty.shrink(Math.abs(residual));
      if (size > 0) cost += penalty.cost(size);
      return value - (outliers[entry] = residual < 0 ? -size : size);
    });

    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      progress((iteration + sweep / SWEEPS) / schedule.iterations);
      X.pool.arena.scoped(() => {
        halsStep(W, H.gram(), Z.t.times(H));
        cappedHalsStep(H, W.gram(), Z.times(W), cap);
      });
    }

    normaliseTopics({ W, H });
    sortTopics({ W, H });
    error = squaredError(sum(Z.rowSums(2)), H, Z.times(W), W.gram());
    return cost + error / 2;
  });
  return { objective, outliers };
}

/** By falling length of H's columns, which the paper calls asymmetric singular values. */
function sortTopics({ W, H }: Factors): void {
  const lengths = H.columnNorms();
  const order = [...lengths.keys()].sort((first, second) => lengths[second] - lengths[first]);
  for (const factor of [W, H]) factor.set(factor.map((_, row, topic) => factor.at(row, order[topic])));
}
