// Minimises σ²·Σ(1 − P) + (λ/2)·Σ ‖h − the mean h of its class‖² over the labelled documents, where
// P = exp(−(X − Y)²/2σ²) cell by cell and Y = H·Wᵀ. Where X has no entry, the loss is its limit for small errors, Y²/2.
import { normaliseTopics, withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { readOff } from '../../algorithms/nmf/read-off.js';
import { LABELLED_OPTION, topicsFor } from '../known-classes.js';
import { reciprocals, type Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { weightOption } from '../common-options.js';
import { defineMethod, type KnownClasses } from '../../core/method.js';
import { classStart } from './class-start.js';
import { memberships } from './memberships.js';

/** A difference below this share of its terms is rounding, and must not be divided by. */
const ROUNDING = 1e-12;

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
) {
  const { pool, values } = X;
  const classes = memberships(pool, [knownClasses.classes], knownClasses.names.length);
  const shares = reciprocals(classes.t.rowSums());
  const isLabelled = classes.rowSums();
  const ownShares = Float64Array.from(knownClasses.classes, (known) => shares[known] ?? 0);
  const classMeans = () => classes.times(classes.t.times(H).scaledRows(shares));

  // P ⊙ X and (1 − P) ⊙ Y, which both have X's pattern.
  const [trusted, excused] = [0, 1].map(() => pool.arena.f64(values.length));
  let lossOverSquares = 0;
  const weigh = () => {
    const Y = X.sample(H, W);
    let loss = 0;
    for (let entry = 0; entry < Y.length; entry++) {
      const error = values[entry] - Y[entry];
      const P = Math.exp((-error * error) / (2 * variance));
      trusted[entry] = P * values[entry];
      excused[entry] = (1 - P) * Y[entry];
      loss += variance * (1 - P) - (Y[entry] * Y[entry]) / 2;
    }
    lossOverSquares = loss;
  };
  pool.arena.scoped(weigh);

  return {
    step: (): number => {
      const [own, labelled] = [H.scaledRows(ownShares), H.scaledRows(isLabelled)];
      H.update(
        X.withValues(trusted).times(W).plus(classMeans().plus(own, -1), lambda),
        less(H.times(W.gram()), X.withValues(excused).times(W)).plus(labelled.plus(own, -1), lambda),
      );
      weigh();
      const HH = H.gram();
      W.update(X.withValues(trusted).t.times(H), less(W.times(HH), X.withValues(excused).t.times(H)));
      weigh();
      const spread = H.scaledRows(isLabelled).plus(classMeans(), -1);
      return lossOverSquares + (W.gram().dot(HH) + lambda * spread.dot(spread)) / 2;
    },
    /** Per document: Σ (1 − P) ⊙ X². */
    distrust: () => X.map((value, _, __, entry) => value * (value - trusted[entry])).rowSums(),
  };
}

export const csnmf = defineMethod({
  name: 'csnmf',
  summary:
    'NMF that draws the labelled documents of a class together and discounts single overweight words; choose it when some rows have labels and the text has stuffed keywords or boilerplate.',
  citation:
    'Hang Cheng, Shixiong Wang and Naiyang Guan. Robust Discriminative Non-negative Matrix Factorization with Maximum Correntropy Criterion.',
  limits:
    'Each class starts with a topic of its own, but nothing holds it there, so a large class may take over the topic of a small one.',
  departures:
    'The kernel width is fixed, since the printed rule takes nearly every word of sparse text for an outlier, and absent words have the squared loss, which keeps the fit sparse. Only some documents need labels, the label term is divided by class size, and topics start at the centroids of the classes and keep unit length.',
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
    ...scheduleOptions(50, 1e-5),
  },

  fit(input, options) {
    const knownClasses = input.labels!;
    const k = topicsFor(knownClasses, input.k);
    return withOperator(input, (X) => {
      const factors = classStart(X, k, knownClasses.classes, input.seed);
      const variance = (options.width * X.rows) / X.values.length;
      const { step, distrust } = correntropySteps(X, factors, knownClasses, variance, options.lambda);
      const objective = iterate(X.pool, options, input.progress, () => {
        normaliseTopics(factors);
        return step();
      });
      return {
        ...readOff(factors),
        objective,
        form: 'The correntropy loss was applied to the words that a document has, and the squared loss to the rest.',
        noise: { meaning: 'the share of its weight that the fit discounts', values: distrust() },
      };
    });
  },
});
