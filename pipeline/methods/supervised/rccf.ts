// Minimises Σ wᵢ‖xᵢ − hᵢ·GᵀX‖ + α·Σ ‖column t of Z‖ over G, Z ≥ 0, where H = P·Z. P puts each document in a group:
// its class if that is known, or else one of its own. So documents with one label have one row of weights.
import { Concepts, readOffConcepts } from '../../algorithms/nmf/concepts.js';
import { squaredErrors, withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { readOffOption } from '../../algorithms/nmf/read-off.js';
import { LABELLED_OPTION, topicsFor } from '../known-classes.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import { Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import type { KnownClasses } from '../../core/method.js';
import { definePublished } from '../published.js';
import { anchorFor, anchorOption, errorWeights } from './anchor.js';
import { clusterUnlabelled } from './cluster-unlabelled.js';
import { CLASS_START_OPTION, classStart } from './class-start.js';

/** The weights are 1 over lengths, which may be zero. */
const [MIN_RESIDUAL, MIN_LENGTH] = [1e-6, 1e-10];
/** What a class's topic keeps of its random start, since a multiplicative step cannot leave zero. */
const RANDOM_SHARE = 0.01;

export const rccf = definePublished({
  name: 'rccf',
  summary:
    'Concept factorisation in which documents with the same label share their topic weights, under a loss that does not square errors; on text it is only level with nearest-centroid.',
  citation:
    'Wei Yan and Bob Zhang. Robust Constrained Concept Factorization. In Computational Intelligence for Pattern Recognition, Springer, 2018.',
  limits:
    'On text the fit adds little or nothing: NMI is .761 on reuters-20 and .875 on bbc, where nearest-centroid has .755 and .874. Labels hold a class together, but nothing holds two classes apart. Documents of unit length have much the same residual, so the robust loss changes little; and alpha fades as the factors rescale to escape it.',
  departures:
    'Labelled documents weigh more, equally for each class (anchor). The paper gives no start: here each class’s topic starts from its labelled documents, and the others lean to the nearest of those centroids. A document goes to its heaviest topic, where the paper runs k-means on the weights.',
  paper: {
    options: { labelled: 0.3, alpha: 20, anchor: 0, readOff: 'kmeans' },
    note: 'Alpha is that of Yale and MNIST. The paper names no start or stopping rule, so ours stay, and k-means has five starts for its twenty. It is run on the unlabelled rows, since the tied rows of a class would take a cluster for themselves.',
  },
  ablation: { alpha: 0 },
  needs: ['labels'],
  options: {
    labelled: LABELLED_OPTION,
    alpha: { type: 'number', default: 0.1, min: 0, description: 'The weight of the penalty on each topic’s use.' },
    anchor: anchorOption(50),
    start: CLASS_START_OPTION,
    readOff: readOffOption('largest'),
    ...scheduleOptions(300, 1e-5),
  },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const knownClasses = input.labels!;
      const concepts = new Concepts(X, topicsFor(knownClasses, input.k), input.seed);
      if (options.start === 'classes') seedTopics(concepts, knownClasses, input.seed);
      else if (options.start !== 'random')
        startAt(concepts, positiveStart(X, concepts.H.columns, input.seed, options.start).H);
      const step = rccfSteps(
        concepts,
        knownClasses,
        options.alpha,
        anchorFor(options.anchor, knownClasses, concepts.H.columns),
      );
      const objective = iterate(X.pool, { ...options, least: 50 }, input.progress, step);
      const noise = { meaning: 'its residual', values: residuals(concepts, X.rowSums(2)) };
      concepts.normalise();
      const fit =
        options.readOff === 'largest'
          ? readOffConcepts(concepts)
          : clusterUnlabelled(concepts, knownClasses, { k: concepts.H.columns, seed: input.seed });
      return { ...fit, objective, noise };
    }),
});

const residuals = ({ H, A, B }: Concepts, squares: Float64Array) => squaredErrors(squares, H, A, B).map(Math.sqrt);

/** Makes each topic the mean of the documents, as H weighs them. */
function startAt(concepts: Concepts, H: Dense): void {
  concepts.H.set(H);
  concepts.G.set(H.scaledColumns(reciprocals(H.columnDots(H))));
  concepts.refresh();
}

/** Turns the topic of each class that has labelled documents towards their unit centroid, and fits H to those. */
function seedTopics(concepts: Concepts, { classes }: KnownClasses, seed: number): void {
  const { X, G, H } = concepts;
  X.pool.arena.scoped(() => {
    H.set(classStart(X, H.columns, classes, seed).H);
    const members = G.map((_, document, topic) => Number(classes[document] === topic));
    const scales = reciprocals(X.t.times(members).columnNorms());
    G.set(G.scaledColumns(scales.map((scale) => (scale > 0 ? RANDOM_SHARE : 1))).plus(members.scaledColumns(scales)));
  });
  concepts.refresh();
}

/** Ties H's rows by their labels. Gives the step, which updates Z and then G, and gives the objective. */
export function rccfSteps(concepts: Concepts, knownClasses: KnownClasses, alpha: number, anchor = 0): () => number {
  const { names, classes } = knownClasses;
  const { X, G, H, A, B } = concepts;
  let groups = names.length;
  const indices = classes.map((known) => (known < 0 ? groups++ : known));
  const values = new Float64Array(X.rows).fill(1);
  const P = Operator.from(X.pool, { starts: range(X.rows + 1), indices, values }, groups);
  const Z = new Dense(X.pool, groups, H.columns);
  X.pool.arena.scoped(() => H.set(P.times(Z.set(P.t.times(H).scaledRows(reciprocals(P.t.rowSums()))))));

  const squares = X.rowSums(2);
  const weightsOf = (lengths: Float64Array, least: number) => lengths.map((length) => 1 / Math.max(length, least));
  const weights = errorWeights(knownClasses, anchor);
  const omegaOf = (lengths: Float64Array) => weightsOf(lengths, MIN_RESIDUAL).map((value, at) => value * weights[at]);
  let errors = residuals(concepts, squares);
  return () => {
    const omega = omegaOf(errors);
    const phi = weightsOf(Z.columnNorms(), MIN_LENGTH);
    Z.update(P.t.times(A.scaledRows(omega)), P.t.times(H.times(B).scaledRows(omega)).plus(Z.scaledColumns(phi), alpha));
    H.set(P.times(Z));

    const weighted = H.scaledRows(omegaOf(residuals(concepts, squares)));
    G.update(concepts.kernelTimes(weighted), A.times(H.cross(weighted)));
    concepts.refresh();

    errors = residuals(concepts, squares);
    return sum(errors.map((error, at) => error * weights[at])) + alpha * sum(Z.columnNorms());
  };
}
