// Minimises Σ ‖x − W·h‖ + α·Σ ‖h_next − h‖ along the sequence of documents. Neither norm is squared: the first limits
// the pull of badly fitted documents, and the second favours a few sharp changes of topic over many small ones.
import { cancellableStart } from '../../algorithms/nmf/cancellable-start.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { Residuals } from '../../algorithms/nmf/residuals.js';
import { startOption, type Start } from '../../algorithms/nmf/starts.js';
import { ORDER_OPTION } from '../document-order.js';
import { sum } from '../../core/lists.js';
import type { FitInput } from '../../core/method.js';
import { reciprocals, type Dense } from '../../matrix/dense.js';
import { normalisedCutScales } from '../../matrix/normalised-cut.js';
import type { Operator } from '../../matrix/operator.js';
import { NCW_OPTION } from '../common-options.js';
import { definePublished } from '../published.js';
import { areNeighboursAlike } from './order-evidence.js';

/** Added under each root. With less in the second, neighbours that start close freeze together before topics form. */
export const SMOOTHING = { residual: 1e-12, jump: 1e-4 };

/** From a random start the objective barely moves for about this many iterations, before topics form. */
const PLATEAU = 100;
const USUAL_ALPHA = 0.03;
const BY_CHANCE = 'Documents that follow each other are no more alike than by chance';

/** The distance from each document's memberships to those of the next. */
export function jumps({ cells, columns }: Dense, order: Uint32Array): Float64Array {
  return new Float64Array(order.length - 1).map((_, place) => {
    const [own, next] = [order[place] * columns, order[place + 1] * columns];
    let squares = SMOOTHING.jump;
    for (let topic = 0; topic < columns; topic++) squares += (cells[next + topic] - cells[own + topic]) ** 2;
    return Math.sqrt(squares);
  });
}

/** The paper's eq. (13), without its matrices: each link draws its two documents together, by α over its length. */
function updateAlongOrder({ factors: { H }, XW, WW }: Residuals, order: Uint32Array, d: Float64Array, alpha: number) {
  const [numerator, denominator] = [XW.scaledRows(d), H.times(WW).scaledRows(d)];
  const [{ cells: h, columns }, above, below] = [H, numerator.cells, denominator.cells];
  jumps(H, order).forEach((jump, place) => {
    const pull = alpha / jump;
    let [own, next] = [order[place] * columns, order[place + 1] * columns];
    for (const end = own + columns; own < end; own++, next++) {
      above[own] += pull * h[next];
      above[next] += pull * h[own];
      below[own] += pull * h[own];
      below[next] += pull * h[next];
    }
  });
  H.update(numerator, denominator, 0.5);
}

interface Settings extends Schedule {
  alpha: number;
  unitTopics: boolean;
  /** Per document: what its residual is multiplied by. In the paper, 1. */
  importance: Float64Array;
}

/** Improves the factors, and gives the course of the objective. */
export function smoothAlongOrder(
  residuals: Residuals,
  order: Uint32Array,
  { alpha, unitTopics, importance, ...schedule }: Settings,
  progress: (fraction: number) => void,
): number[] {
  const { W, H } = residuals.factors;
  let r = residuals.lengths(SMOOTHING.residual);
  return iterate(H.pool, schedule, progress, () => {
    const d = r.map((length, document) => importance[document] / length);
    updateAlongOrder(residuals, order, d, alpha);
    residuals.updateTopics(d);
    if (unitTopics) residuals.rescale(W.columnNorms());
    r = residuals.lengths(SMOOTHING.residual);
    return sum(r.map((length, document) => importance[document] * length)) + alpha * sum(jumps(H, order));
  });
}

/** Normalised-cut weights, with a mean of 1. They go on the loss: on X they would make jumps between like documents. */
function cutWeights(X: Operator): Float64Array {
  const weights = normalisedCutScales(X).map((scale) => scale * scale);
  const mean = sum(weights) / X.rows;
  return weights.map((weight) => weight / mean);
}

/** The start for the weighted documents, with the memberships brought back to the scale of X. */
function weightedStart(X: Operator, importance: Float64Array, input: FitInput, start: Start) {
  const scales = importance.map(Math.sqrt);
  const { W, H } = cancellableStart(
    X.map((value, document) => value * scales[document]),
    input,
    start,
  );
  return { W, H: H.scaledRows(reciprocals(scales)) };
}

export const ornmf = definePublished({
  name: 'ornmf',
  summary:
    'Robust NMF that smooths the topics along a sequence; for passages, transcripts or news in which neighbours tend to share a topic.',
  citation:
    'Jing Wang, Feng Tian, Chang Hong Liu, Hongchuan Yu, Xiao Wang and Xianchao Tang. Robust Nonnegative Matrix Factorization with Ordered Structure Constraints. IJCNN 2017.',
  limits:
    'An order that means nothing does harm: forced on the rows of bbc, an alpha of 0.03 takes NMI from .87 to .79. The dates of reuters-20 do not help: .573, against .575 without them. An order that follows the classes, as in many benchmark files, leaks them into the score.',
  departures:
    'Alpha is 0.03, not 0.1 to 0.7, and is dropped if neighbours are no more alike than by chance. Both norms are smoothed, and topics are kept at unit length, without which alpha fades as the fit goes on. Normalised-cut weighting is an addition, which keeps a large theme from taking many topics. The tolerance is 1e-7, not 1e-4, at which text stops before its topics form. The start is NNDSVD, and a document goes to its heaviest topic, not by k-means.',
  needs: ['k', 'order'],
  options: {
    order: ORDER_OPTION,
    alpha: {
      type: 'number',
      default: USUAL_ALPHA,
      min: 0,
      description:
        'How strongly a document is drawn to those before and after it. At 0 the order is ignored; try 0.1 where topics come in long runs. The default is dropped if neighbours are no more alike than by chance; any other value holds.',
    },
    ncw: { ...NCW_OPTION, default: true },
    unitTopics: {
      type: 'boolean',
      default: true,
      description:
        'Keep the topics at unit length. If not, as in the paper, the objective never rises but alpha fades.',
    },
    start: startOption<never>('nndsvd'),
    readOff: readOffOption('largest'),
    ...scheduleOptions(200, 1e-7),
  },
  paper: {
    options: {
      alpha: 0.3,
      ncw: false,
      unitTopics: false,
      start: 'random',
      readOff: 'kmeans',
      iterations: 300,
      tolerance: 1e-4,
    },
    note: 'The paper tries alpha from 0.1 to 0.7 on each data set, and gives no start. From a random one the tolerance holds only after 100 iterations. Both norms stay smoothed, since the printed weights divide by zero.',
  },
  ablation: { alpha: 0 },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const importance = options.ncw ? cutWeights(X) : new Float64Array(X.rows).fill(1);
      const residuals = new Residuals(X, weightedStart(X, importance, input, options.start));
      const isIdle = options.alpha > 0 && !areNeighboursAlike(X, input.order!);
      const alpha = isIdle && options.alpha === USUAL_ALPHA ? 0 : options.alpha;
      const warning =
        alpha > 0
          ? `${BY_CHANCE}, so the order may do harm. Set alpha=0 to ignore it.`
          : `${BY_CHANCE}, so the order was ignored. Set alpha to a value other than ${USUAL_ALPHA} to use it.`;
      const least = options.start === 'random' ? PLATEAU : 1;
      const objective = smoothAlongOrder(
        residuals,
        input.order!,
        { ...options, alpha, importance, least },
        input.progress,
      );
      return {
        ...readOffBy(options.readOff, residuals.factors, input),
        objective,
        noise: residuals.noise,
        warnings: isIdle ? [warning] : [],
      };
    }),
});
