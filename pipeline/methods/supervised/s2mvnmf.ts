// Minimises, summed over the views, Σ w‖x − W·h‖ᵖ + α‖M ⊙ Z‖² + β·tr(HᵀLH) + γ‖Z − Z*‖², where H = T·Z and Z* is the
// consensus. T gives each document a row of Z: its own, or in ExMVCNMF its class's if it is labelled. The mask M is 1
// where a labelled row meets another class's topic.
import { normaliseTopics, squaredErrors, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { LABELLED_OPTION, topicsFor } from '../known-classes.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import { neighbourGraph, roughness, type Graph } from '../../matrix/neighbours.js';
import { Operator } from '../../matrix/operator.js';
import { deriveSeed } from '../../matrix/random.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import { countOption, weightOption } from '../common-options.js';
import type { KnownClasses } from '../../core/method.js';
import { definePublished } from '../published.js';
import { anchorFor, anchorOption, errorWeights } from './anchor.js';
import { unitRows } from './centroids.js';
import { CLASS_START_OPTION, classTopics, startFrom } from './class-start.js';
import { memberships } from './memberships.js';
import { splitVocabulary } from './split-vocabulary.js';

const MIN_SQUARED_ERROR = 1e-12;

interface View {
  X: Operator;
  graph: Graph;
  W: Dense;
  Z: Dense;
}
type Constraints = { T: Operator; M: Dense };
type Weights = Record<'alpha' | 'beta' | 'gamma' | 'p', number>;

export function constraintsOf(
  pool: KernelPool,
  { names, classes }: KnownClasses,
  k: number,
  shared: boolean,
): Constraints {
  const rowClasses = shared ? [...names.keys()] : [];
  const rows = classes.map((known) => (shared && known >= 0 ? known : rowClasses.push(known) - 1));
  const isBarred = (known: number, topic: number) => known >= 0 && topic < names.length && topic !== known;
  return {
    T: memberships(pool, [rows], rowClasses.length),
    M: new Dense(pool, rowClasses.length, k, (row, topic) => Number(isBarred(rowClasses[row], topic))),
  };
}

/** Makes a view's step towards a consensus, which gives the view's objective without the γ term. */
export function viewStep(
  { X, graph, W, Z }: View,
  { T, M }: Constraints,
  { alpha, beta, gamma, p }: Weights,
  weights = new Float64Array(X.rows).fill(1) as Float64Array,
) {
  const { S, degrees } = graph;
  const lengths = X.rowSums(2);
  // A document that the view lacks has no error in it, and follows the consensus.
  const powers = (squares: Float64Array, power: number) =>
    squares.map((square, document) =>
      lengths[document] > 0 ? weights[document] * Math.max(square, MIN_SQUARED_ERROR) ** power : 0,
    );
  let errors = X.pool.arena.scoped(() => squaredErrors(lengths, T.times(Z), X.times(W), W.gram()));

  return (consensus: Dense): number => {
    const E = powers(errors, p / 2 - 1).map((value) => (p / 2) * value);
    let H = T.times(Z);
    // The penalties reach W too, since its columns' lengths are about to move into Z.
    const up = Z.columnDots(T.t.times(S.times(H)).scaled(beta).plus(consensus, gamma));
    const penalties = () => T.t.times(H.scaledRows(degrees)).scaled(beta).plus(M.multiplied(Z), alpha).plus(Z, gamma);
    const down = Z.columnDots(penalties());
    const EH = H.scaledRows(E);
    W.update(X.t.times(EH).plus(W.scaledColumns(up)), W.times(H.cross(EH)).plus(W.scaledColumns(down)));
    normaliseTopics({ W, H: Z });

    H = T.times(Z);
    const [XW, WW] = [X.times(W), W.gram()];
    Z.update(
      T.t.times(XW.scaledRows(E).plus(S.times(H), beta)).plus(consensus, gamma),
      T.t.times(H.times(WW).scaledRows(E)).plus(penalties()),
    );

    H = T.times(Z);
    errors = squaredErrors(lengths, H, XW, WW);
    return sum(powers(errors, p / 2)) + alpha * Z.dot(M.multiplied(Z)) + beta * roughness(graph, H);
  };
}

export const s2mvnmf = definePublished({
  name: 's2mvnmf',
  summary:
    'Factorises each text column by itself, ties a topic to each class, and makes the columns agree; on text it is only level with nearest-centroid.',
  citation:
    'G. Cui, Y. Li, J. Li and J. Fan. Discriminatively Constrained Semi-Supervised Multi-View Nonnegative Matrix Factorization with Graph Regularization. Big Data Mining and Analytics, 2024.',
  limits:
    'On text the fit adds little or nothing: NMI is .744 on reuters-20 and .876 on bbc, where nearest-centroid has .755 and .874. With one text column, the two views are random halves of the vocabulary, which adds no information. With no labels the default iterations are too few.',
  departures:
    'Labelled documents weigh more, equally for each class (anchor). Views count by their size. The graphs are built from the documents, not from their encodings as printed. Topics start at the centroids of the classes, a document that is empty in a view is left out of that view’s error, and each goes to its largest weight in the consensus.',
  paper: {
    options: { anchor: 0, viewWeights: 'equal', iterations: 200 },
    note: 'The paper searches for alpha, beta, gamma and the neighbours without printing its choices, and names no start or read-off, so ours stay. The graphs are built from the documents, since there are no encodings before the fit.',
  },
  ablation: { alpha: 0 },
  needs: ['labels', 'views'],
  options: {
    labelled: LABELLED_OPTION,
    variant: {
      type: 'choice',
      choices: ['gdcmvnmf', 'exmvcnmf'],
      default: 'gdcmvnmf',
      description: 'Whether each labelled document has topic weights of its own, or all of a class share theirs.',
    },
    alpha: weightOption(100, 'How strongly a labelled document is kept from the topics of other classes.'),
    beta: weightOption(0.1, 'How strongly neighbouring documents are drawn together.'),
    gamma: weightOption(10, 'How strongly the views are made to agree.'),
    p: {
      type: 'number',
      default: 2,
      min: 0.5,
      max: 2,
      description: 'The power of each document’s error. Below 2, those that fit badly count for less.',
    },
    neighbours: countOption(5, 200, 'The number of nearest documents that each is joined to, in each view.'),
    viewWeights: {
      type: 'choice',
      choices: ['size', 'equal'],
      default: 'size',
      description: 'Whether a view’s errors count by its share of the entries, so that a title says less than a body.',
    },
    anchor: anchorOption(50),
    start: CLASS_START_OPTION,
    readOff: readOffOption('largest'),
    ...scheduleOptions(50, 1e-6),
  },

  fit(input, options) {
    const { seed, progress } = input;
    const knownClasses = input.labels!;
    const k = topicsFor(knownClasses, input.k);
    return withOperator(input, (whole) => {
      const { pool } = whole;
      const constraints = constraintsOf(pool, knownClasses, k, options.variant === 'exmvcnmf');
      const { T } = constraints;
      const start = startFrom(options.start, unitRows(whole), k, knownClasses.classes, seed);
      const consensus = T.t.times(start.H).scaledRows(reciprocals(T.t.rowSums()));
      const checkpoint = () => progress(0);
      const views = (input.views ?? splitVocabulary(input.matrix, deriveSeed(seed, 0))).map((matrix): View => {
        const X = Operator.from(pool, matrix, matrix.terms);
        const graph = neighbourGraph(X, options.neighbours, (cosine) => Math.exp(cosine - 1), checkpoint);
        const W =
          options.start === 'classes'
            ? classTopics(X, k, knownClasses.classes, seed)
            : X.t.times(start.H).unitColumns();
        return { X, graph, W, Z: consensus.copy() };
      });
      const mean = (parts: Dense[]) => parts.reduce((total, part) => total.plus(part)).scaled(1 / parts.length);

      const weights = errorWeights(knownClasses, anchorFor(options.anchor, knownClasses, k));
      // The mask grows with the errors that it is set against.
      const M = constraints.M.scaledRows(
        T.t.times(new Dense(pool, T.rows, 1, (row) => weights[row])).scaledRows(reciprocals(T.t.rowSums())).cells,
      );
      const sizes = views.map(({ X }) => (options.viewWeights === 'equal' ? 1 : X.values.length));
      const steps = views.map((view, at) => {
        const share = (views.length * sizes[at]) / sum(sizes);
        return viewStep(
          view,
          { T, M },
          options,
          weights.map((weight) => weight * share),
        );
      });
      const objective = iterate(pool, options, progress, () => {
        const own = steps.reduce((total, step) => total + pool.arena.scoped(() => step(consensus)), 0);
        consensus.set(mean(views.map(({ Z }) => Z)));
        const gaps = views.map(({ Z }) => Z.plus(consensus, -1));
        return gaps.reduce((total, gap) => total + options.gamma * gap.dot(gap), own);
      });

      // The views share one vocabulary. Their topics' mean gives the words, and must not rescale the consensus.
      const W = mean(views.map((view) => view.W));
      const fit = readOffBy(options.readOff, { W: W.unitColumns(), H: T.times(consensus) }, input);
      if (input.views) return { ...fit, objective };
      const form = 'There is one text column, so the two views were artificial: random halves of the vocabulary.';
      return { ...fit, objective, form };
    });
  },
});
