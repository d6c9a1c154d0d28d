// Minimises F = −Σ r·ln(r / R), where r is a document's residual and R their sum: R times the entropy of the shares.
// The graph form, G-EMMF, adds (λ/2)·‖S − H·Hᵀ‖² with HᵀH = I, where S is the normalised graph of neighbours.
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { positiveKmeansStart } from '../../algorithms/nmf/positive-starts.js';
import { readOff } from '../../algorithms/nmf/read-off.js';
import { Residuals } from '../../algorithms/nmf/residuals.js';
import { sum } from '../../core/lists.js';
import { reciprocals } from '../../matrix/dense.js';
import { neighbourGraph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { countOption } from '../common-options.js';
import { defineMethod } from '../../core/method.js';

type Settings = Schedule & { epsilon: number };

/** The slope of F in each squared residual, but for a half: q = ln(R / r) / r. */
function entropyWeights(r: Float64Array): Float64Array {
  const total = sum(r);
  return r.map((length) => Math.log(total / length) / length);
}

const entropyLoss = (r: Float64Array): number => sum(entropyWeights(r).map((q, document) => q * r[document] ** 2));

/** EMMF. Improves the factors, and gives the course of the objective. */
export function minimiseEntropy(
  residuals: Residuals,
  { epsilon, ...schedule }: Settings,
  progress: (fraction: number) => void,
): number[] {
  let r = residuals.lengths(epsilon);
  return iterate(residuals.X.pool, schedule, progress, () => {
    residuals.updateTopics(entropyWeights(r));
    residuals.updateMemberships();
    return entropyLoss((r = residuals.lengths(epsilon)));
  });
}

/** G-EMMF, likewise. */
export function minimiseEntropyOnGraph(
  residuals: Residuals,
  S: Operator,
  { epsilon, lambda, ...schedule }: Settings & { lambda: number },
  progress: (fraction: number) => void,
): number[] {
  const { W, H } = residuals.factors;
  const normalise = () => residuals.rescale(reciprocals(H.columnNorms()));
  S.pool.arena.scoped(normalise);
  const [squaredNorm, SH] = [sum(S.rowSums(2)), S.times(H)];
  let r = residuals.lengths(epsilon);
  return iterate(S.pool, schedule, progress, () => {
    const q = entropyWeights(r);
    residuals.updateTopics(q);
    const N = residuals.XW.scaledRows(q).plus(SH, 2 * lambda);
    // Where HᵀH = I, only the diagonal of WᵀW counts. The rest, which eq. (29) keeps, drives H's columns together.
    const P = H.scaledColumns(W.columnDots(W)).scaledRows(q);
    H.update(N.plus(H.times(H.cross(P))), P.plus(H.times(H.cross(N))), 0.5);
    normalise();
    SH.set(S.times(H));
    r = residuals.lengths(epsilon);
    const HH = H.gram();
    return entropyLoss(r) + (lambda / 2) * (squaredNorm - 2 * H.dot(SH) + HH.dot(HH));
  });
}

/** D^(−1/2)·A·D^(−1/2), where A is 1 between neighbours. */
export function normalisedGraph(X: Operator, neighbours: number, checkpoint: () => void): Operator {
  const { S, degrees } = neighbourGraph(X, neighbours, () => 1, checkpoint);
  return S.map((_, row, column) => 1 / Math.sqrt(degrees[row] * degrees[column]));
}

export const emmf = defineMethod({
  name: 'emmf',
  summary:
    'NMF that minimises the entropy of the residuals, giving up on a few documents to fit the rest well; its graph form also keeps neighbours together.',
  citation: 'Mulin Chen and Xuelong Li. Entropy Minimizing Matrix Factorization. Manuscript, about 2021.',
  limits:
    'Documents of unit length have much the same residuals, so without the graph expect results near those of plain NMF. Many copies of one text can capture a topic; a larger epsilon weakens their pull.',
  departures:
    'Epsilon is not tiny, which bounds the weight of copies, and steps that descend without their square root have none. The graph form rescales H after each step, and its step in H uses only the diagonal of WᵀW, which is the same problem under its constraint; the printed step makes the objective rise on real text.',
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
    ...scheduleOptions(300, 1e-6),
  },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const { k, seed, progress } = input;
      const checkpoint = () => progress(0);
      const residuals = new Residuals(X, positiveKmeansStart(X, k!, seed, checkpoint));
      const S = options.graph && normalisedGraph(X, options.neighbours, checkpoint);
      const objective = S
        ? minimiseEntropyOnGraph(residuals, S, { ...options, lambda: (options.lambda * X.rows) / k! }, progress)
        : minimiseEntropy(residuals, options, progress);
      return { ...readOff(residuals.factors), objective, noise: residuals.noise };
    }),
});
