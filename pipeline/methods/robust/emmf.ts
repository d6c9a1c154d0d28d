// Minimises F = −Σ r·ln(r / R), where r is a document's residual and R their sum: R times the entropy of the shares.
// The graph form, G-EMMF, adds (λ/2)·‖S − H·Hᵀ‖² with HᵀH = I, where S is the normalised graph of neighbours.
import { cancellableStart } from '../../algorithms/nmf/cancellable-start.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { Residuals } from '../../algorithms/nmf/residuals.js';
import { startOption } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import { reciprocals } from '../../matrix/dense.js';
import { neighbourGraph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { countOption } from '../common-options.js';
import { definePublished } from '../published.js';

type Settings = Schedule & { epsilon: number; entropy?: boolean; steps?: 'quick' | 'printed' };

/** The slope of F in each squared residual, but for a half: q = ln(R / r) / r. */
function entropyWeights(r: Float64Array): Float64Array {
  const total = sum(r);
  return r.map((length) => Math.log(total / length) / length);
}

const entropyLoss = (r: Float64Array): number => sum(entropyWeights(r).map((q, document) => q * r[document] ** 2));

const LOSSES = {
  entropy: { weights: entropyWeights, loss: entropyLoss },
  squares: {
    weights: (r: Float64Array) => r.map(() => 1),
    loss: (r: Float64Array) => sum(r.map((length) => length ** 2)) / 2,
  },
};

/** EMMF. Improves the factors, and gives the course of the objective. */
export function minimiseEntropy(
  residuals: Residuals,
  { epsilon, entropy = true, steps, ...schedule }: Settings,
  progress: (fraction: number) => void,
): number[] {
  const { weights, loss } = LOSSES[entropy ? 'entropy' : 'squares'];
  const power = steps === 'printed' ? 0.5 : 1;
  let r = residuals.lengths(epsilon);
  return iterate(residuals.X.pool, schedule, progress, () => {
    residuals.updateTopics(weights(r), power);
    residuals.updateMemberships(power);
    return loss((r = residuals.lengths(epsilon)));
  });
}

/** G-EMMF, likewise. */
export function minimiseEntropyOnGraph(
  residuals: Residuals,
  S: Operator,
  { epsilon, entropy = true, steps, lambda, ...schedule }: Settings & { lambda: number },
  progress: (fraction: number) => void,
): number[] {
  const { weights, loss } = LOSSES[entropy ? 'entropy' : 'squares'];
  const { W, H } = residuals.factors;
  const printed = steps === 'printed';
  const normalise = () => residuals.rescale(reciprocals(H.columnNorms()));
  S.pool.arena.scoped(normalise);
  const [squaredNorm, SH] = [sum(S.rowSums(2)), S.times(H)];
  let r = residuals.lengths(epsilon);
  return iterate(S.pool, schedule, progress, () => {
    const q = weights(r);
    residuals.updateTopics(q, printed ? 0.5 : 1);
    const N = residuals.XW.scaledRows(q).plus(SH, 2 * lambda);
    // Where HᵀH = I, only the diagonal of WᵀW counts. The rest, which eq. (29) keeps, drives H's columns together.
    const P = (printed ? H.times(residuals.WW) : H.scaledColumns(W.columnDots(W))).scaledRows(q);
    H.update(N.plus(H.times(H.cross(P))), P.plus(H.times(H.cross(N))), 0.5);
    if (!printed) normalise();
    SH.set(S.times(H));
    r = residuals.lengths(epsilon);
    const HH = H.gram();
    return loss(r) + (lambda / 2) * (squaredNorm - 2 * H.dot(SH) + HH.dot(HH));
  });
}

/** D^(−1/2)·A·D^(−1/2), where A is 1 between neighbours. */
export function normalisedGraph(X: Operator, neighbours: number, checkpoint: () => void): Operator {
  const { S, degrees } = neighbourGraph(X, neighbours, () => 1, checkpoint);
  return S.map((_, row, column) => 1 / Math.sqrt(degrees[row] * degrees[column]));
}

export const emmf = definePublished({
  name: 'emmf',
  summary:
    'NMF that minimises the entropy of the residuals, giving up on a few documents to fit the rest well; its graph form also keeps neighbours together.',
  citation: 'Mulin Chen and Xuelong Li. Entropy Minimizing Matrix Factorization. Manuscript, about 2021.',
  limits:
    'Documents of unit length have much the same residuals, so without the graph it does not help on text: NMI on reuters-20 is .487, against .498 for plain NMF from the same start. Both lose ground from that start, which has .553 after one iteration. Many copies of one text can capture a topic; a larger epsilon weakens their pull.',
  departures:
    'Epsilon is not tiny, which bounds the weight of copies, and steps that descend without their square root have none. The fit ends when the objective settles, or after 300 iterations, not 500. The k-means of the start is by cosine, and a table’s rows are not scaled to unit length. In the graph form, lambda is relative to the documents per topic; on sparse data H is rescaled after each step, and its step uses only the diagonal of WᵀW, which is the same problem under its constraint. The printed step makes the objective rise on real text.',
  needs: ['k'],
  options: {
    graph: { type: 'boolean', default: false, description: 'Use the graph form, G-EMMF.' },
    lambda: {
      type: 'number',
      default: 0.05,
      min: 0,
      description: 'In the graph form: the weight of the graph, as a multiple of the documents per topic.',
    },
    neighbours: countOption(5, 100, 'In the graph form: how many of its nearest a document is joined to.'),
    epsilon: {
      type: 'number',
      default: 0.01,
      min: 1e-12,
      max: 1,
      description: 'Added to each squared residual, which bounds the weight of a document that is fitted exactly.',
    },
    entropy: { type: 'boolean', default: true, description: 'If false, the loss is the squared error of plain NMF.' },
    steps: {
      type: 'choice',
      choices: ['auto', 'quick', 'printed'],
      default: 'auto',
      description:
        'The printed steps all have a square root; in the graph form they keep all of WᵀW and do not rescale H. "auto" takes them only for the graph form of dense data.',
    },
    start: startOption<never>('kmeans'),
    readOff: readOffOption('largest'),
    ...scheduleOptions(300, 1e-6),
  },
  paper: {
    options: {
      lambda: 1000,
      epsilon: 1e-12,
      steps: 'printed',
      start: 'kmeans',
      readOff: 'largest',
      iterations: 500,
      tolerance: 0,
    },
    weighting: 'unit',
    note: 'Add graph=true for G-EMMF. Here lambda is the paper’s own, not a multiple of the documents per topic; the paper tries 10, 1000, … 10⁹ on each data set. The k-means of the start is by cosine, and topics have unit length when the largest entry is read.',
  },
  ablation: { entropy: false },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { k, progress } = input;
      const checkpoint = () => progress(0);
      const residuals = new Residuals(X, cancellableStart(X, input, options.start));
      const lambda = options.lambda * (options.preset === 'paper' ? 1 : X.rows / k!);
      const S = options.graph && normalisedGraph(X, options.neighbours, checkpoint);
      // The quick step takes the topics for unrelated, and those of dense data are much alike.
      const isDense = X.values.length >= (X.rows * X.columns) / 4;
      const steps = options.steps === 'auto' ? (S && isDense ? 'printed' : 'quick') : options.steps;
      const objective = S
        ? minimiseEntropyOnGraph(residuals, S, { ...options, steps, lambda }, progress)
        : minimiseEntropy(residuals, { ...options, steps }, progress);
      return { ...readOffBy(options.readOff, residuals.factors, input), objective, noise: residuals.noise };
    }),
});
