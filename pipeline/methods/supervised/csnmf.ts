// Minimises σ²·Σ(1 − P) + (λ/2)·Σ ‖h − the mean h of its class‖² over the labelled documents, where
// P = exp(−(X − Y)²/2σ²) cell by cell and Y = H·Wᵀ. Where X has no entry, the loss is its limit for small errors, Y²/2.
// Each document's terms are multiplied by its weight, which is the same throughout a class.
import { normaliseTopics, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { LABELLED_OPTION, topicsFor } from '../known-classes.js';
import { reciprocals, type Dense } from '../../matrix/dense.js';
import { sum } from '../../core/lists.js';
import { Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import { weightOption } from '../common-options.js';
import type { KnownClasses } from '../../core/method.js';
import { definePublished } from '../published.js';
import { anchorFor, anchorOption, errorWeights } from './anchor.js';
import { CLASS_START_OPTION, startFrom } from './class-start.js';
import { memberships } from './memberships.js';

/** A difference below this share of its terms is rounding, and must not be divided by. */
const ROUNDING = 1e-12;
/** The most cells for which the paper's loss is taken over the zeros too. */
const MAX_CELLS = 2e6;

function withZeros(X: Operator): Operator {
  const { rows, columns } = X;
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++)
    for (let at = X.starts[row]; at < X.starts[row + 1]; at++) values[row * columns + X.indices[at]] = X.values[at];
  const starts = range(rows + 1).map((row) => row * columns);
  return Operator.from(
    X.pool,
    { starts, indices: range(values.length).map((cell) => cell % columns), values },
    columns,
  );
}

function less(whole: Dense, part: Dense): Dense {
  const rest = whole.plus(part, -1);
  for (let at = 0, { cells } = rest; at < cells.length; at++)
    cells[at] = Math.max(cells[at], ROUNDING * whole.cells[at]);
  return rest;
}

/** The paper's steps on the given factors, with σ² as `variance`. */
export function correntropySteps(
  X: Operator,
  { W, H }: Factors,
  knownClasses: KnownClasses,
  variance: number,
  lambda: number,
  { anchor = 0, kernel = 'fixed', pull = 'mean' } = {},
) {
  const { pool, values } = X;
  const classes = memberships(pool, [knownClasses.classes], knownClasses.names.length);
  const sizes = classes.t.rowSums();
  const shares = reciprocals(sizes);
  const weights = errorWeights(knownClasses, anchor);
  const least = ROUNDING * variance;
  const isLabelled = classes.rowSums();
  const ownShares = Float64Array.from(knownClasses.classes, (known) => shares[known] ?? 0);
  const classMeans = () => classes.times(classes.t.times(H).scaledRows(shares));
  const pulls = () =>
    Float64Array.from(knownClasses.classes, (known) =>
      pull === 'pairs' ? lambda * X.rows * X.columns * variance * (sizes[known] ?? 0) : lambda,
    );

  // P ⊙ X and (1 − P) ⊙ Y, which both have X's pattern.
  const [trusted, excused] = [0, 1].map(() => pool.arena.f64(values.length));
  let lossOverSquares = 0;
  const weigh = (resetsWidth = false) => {
    const Y = X.sample(H, W);
    if (resetsWidth) {
      const error = values.reduce((total, value, at) => total + value * (value - 2 * Y[at]), W.gram().dot(H.gram()));
      variance = Math.max(least, error / (2 * X.rows * X.columns));
    }
    let loss = 0;
    for (let row = 0, entry = 0; row < X.rows; row++) {
      for (const end = X.starts[row + 1]; entry < end; entry++) {
        const error = values[entry] - Y[entry];
        const P = Math.exp((-error * error) / (2 * variance));
        trusted[entry] = P * values[entry];
        excused[entry] = (1 - P) * Y[entry];
        loss += weights[row] * (variance * (1 - P) - (Y[entry] * Y[entry]) / 2);
      }
    }
    lossOverSquares = loss;
  };
  pool.arena.scoped(() => weigh(kernel === 'residual'));

  return {
    step: (): number => {
      const [own, labelled, strengths] = [H.scaledRows(ownShares), H.scaledRows(isLabelled), pulls()];
      H.update(
        X.withValues(trusted).times(W).plus(classMeans().plus(own, -1).scaledRows(strengths)),
        less(H.times(W.gram()), X.withValues(excused).times(W)).plus(labelled.plus(own, -1).scaledRows(strengths)),
      );
      weigh();
      const weighted = H.scaledRows(weights);
      const HH = H.cross(weighted);
      W.update(X.withValues(trusted).t.times(weighted), less(W.times(HH), X.withValues(excused).t.times(weighted)));
      weigh(kernel === 'residual');
      const spread = H.scaledRows(isLabelled).plus(classMeans(), -1);
      return lossOverSquares + (W.gram().dot(HH) + spread.scaledRows(weights).dot(spread.scaledRows(pulls()))) / 2;
    },
    /** Per document: Σ (1 − P) ⊙ X². */
    distrust: () => X.map((value, _, __, entry) => value * (value - trusted[entry])).rowSums(),
  };
}

export const csnmf = definePublished({
  name: 'csnmf',
  summary:
    'NMF that draws the labelled documents of a class together and discounts single overweight words; on text it is only level with nearest-centroid.',
  citation:
    'Hang Cheng, Shixiong Wang and Naiyang Guan. Robust Discriminative Non-negative Matrix Factorization with Maximum Correntropy Criterion.',
  limits:
    'On text the fit adds little or nothing: NMI is .747 on reuters-20 and .865 on bbc, where nearest-centroid has .755 and .874. Each class starts with a topic of its own, but with anchor=0 a large class may take over the topic of a small one.',
  departures:
    'Labelled documents weigh more, equally for each class (anchor). The kernel width is fixed, since the printed rule takes nearly every word of sparse text for an outlier, and absent words have the squared loss, which keeps the fit sparse. Only some documents need labels, the label term is divided by class size, and topics start at the centroids of the classes and keep unit length. Documents start leaning to the nearest centroid.',
  paper: {
    options: { lambda: 1e-5, pull: 'pairs', kernel: 'residual', anchor: 0, iterations: 200, readOff: 'kmeans' },
    note: 'Topics are not rescaled, and up to two million cells the loss covers the zeros too. The paper names no start or tolerance, so ours stay. It labels every training image and classifies others by their nearest neighbour; here k-means groups the weights.',
  },
  ablation: { lambda: 0 },
  needs: ['labels'],
  options: {
    labelled: LABELLED_OPTION,
    lambda: weightOption(10, 'How strongly the labelled documents of a class are drawn together.'),
    width: {
      type: 'number',
      default: 2,
      min: 0.1,
      max: 1e6,
      description: 'The kernel’s σ², as a multiple of the mean squared term weight. Smaller discounts more words.',
    },
    kernel: {
      type: 'choice',
      choices: ['fixed', 'residual'],
      default: 'fixed',
      description: 'Whether σ² is set by `width`, or is half the mean squared error of each iteration.',
    },
    pull: {
      type: 'choice',
      choices: ['mean', 'pairs'],
      default: 'mean',
      description:
        'Whether lambda draws a document to its class’s mean, or is the paper’s γ, on every pair in a class.',
    },
    anchor: anchorOption(50),
    start: CLASS_START_OPTION,
    readOff: readOffOption('largest'),
    ...scheduleOptions(50, 1e-5),
  },

  fit(input, options) {
    const knownClasses = input.labels!;
    const k = topicsFor(knownClasses, input.k);
    const isPrinted = options.preset === 'paper';
    return withOperator(input, (sparse) => {
      const X = isPrinted && sparse.rows * sparse.columns <= MAX_CELLS ? withZeros(sparse) : sparse;
      const factors = startFrom(options.start, sparse, k, knownClasses.classes, input.seed);
      const variance = (options.width * sum(X.rowSums(2))) / sparse.values.length;
      const { step, distrust } = correntropySteps(X, factors, knownClasses, variance, options.lambda, {
        ...options,
        anchor: anchorFor(options.anchor, knownClasses, k),
      });
      const objective = iterate(X.pool, options, input.progress, () => {
        if (!isPrinted) normaliseTopics(factors);
        return step();
      });
      const squares = X.rowSums(2);
      return {
        ...readOffBy(options.readOff, factors, input),
        objective,
        ...(X.values.length < X.rows * X.columns && {
          form: 'The correntropy loss was applied to the words that a document has, and the squared loss to the rest.',
        }),
        noise: {
          meaning: 'the share of its weight that the fit discounts',
          values: distrust().map((lost, document) => lost / (squares[document] || 1)),
        },
      };
    });
  },
});
