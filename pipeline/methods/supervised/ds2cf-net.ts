// Minimises J = ‖X − H·Wᵀ‖² + α(‖Q − G·Hᵀ‖² + ‖G·Hᵀ‖²) + β(‖W − Su·W‖² + ‖H − Sv·H‖²) + γ·(the classifier's cost), where
// W = Xᵀ·G, G = G₁·…·Gₘ and H = A·Z₁·…·Zₘ, learnt a layer at a time. A holds the known labels and, in columns of
// their own, the predicted ones. Q says which documents belong together, and Su and Sv are learnt graphs.
import { readOffConcepts } from '../../algorithms/nmf/concepts.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { warmUp } from '../../algorithms/nmf/multiplicative.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { readOffOption } from '../../algorithms/nmf/read-off.js';
import { LABELLED_OPTION, requireLabels, topicsFor } from '../known-classes.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { deriveSeed, seededRandom } from '../../matrix/random.js';
import { countOption, weightOption } from '../common-options.js';
import type { KnownClasses } from '../../core/method.js';
import { definePublished } from '../published.js';
import type { ClassPredictor } from './class-predictor.js';
import { clusterUnlabelled } from './cluster-unlabelled.js';
import { CLASS_START_OPTION, classStart } from './class-start.js';
import { CoupledNetwork } from './coupled-network.js';

const NOISE = 0.01;
const WARM_UP_STEPS = 30;

/** A's columns: c known classes, then k for the unlabelled documents, of which the first c are predicted classes. */
function firstLabels(
  X: Operator,
  { names, classes }: KnownClasses,
  k: number,
  seed: number,
  checkpoint: () => void,
): Dense {
  const c = names.length;
  const A = new Dense(X.pool, X.rows, c + k, (document, column) => Number(classes[document] === column));
  if (k === c) return A;
  // No classifier can predict a topic without labels, so those columns are learnt, from what plain NMF finds.
  return X.pool.arena.scoped(() => {
    const free = classStart(X, k, classes, seed);
    warmUp(X, free, WARM_UP_STEPS, checkpoint);
    // Scaled so that a typical member has 1, as it has in a class.
    const sums = free.H.columnSums();
    const H = free.H.scaledColumns(reciprocals(free.H.columnDots(free.H)).map((share, topic) => share * sums[topic]));
    return A.set(A.map((value, row, column) => (column >= 2 * c && classes[row] < 0 ? H.at(row, column - c) : value)));
  });
}

function predictLabels(A: Dense, predictor: ClassPredictor, { names, classes }: KnownClasses): void {
  classes.forEach((known, document) => known < 0 && A.row(document).set(predictor.shares(document), names.length));
}

export const ds2cfNet = definePublished({
  name: 'ds2cf-net',
  summary:
    'Trains a linear classifier on the labels and a layered concept factorisation on its predictions, each correcting the other; choose it to sort the remaining rows into classes that all have labels.',
  citation:
    'Y. Zhang, Z. Zhang, Y. Wang, Z. Zhang, L. Zhang, S. Yan and M. Wang. Dual-constrained Deep Semi-Supervised Coupled Factorization Network with Enriched Prior. International Journal of Computer Vision, 2021.',
  limits:
    'Its layers are matrix products, not levels of a tree. Predicting labels afresh is no descent step, so the objective may rise.',
  departures:
    'The printed rules mix signs and are split here; the graphs keep ten neighbours; the classifier has a ridge penalty and centred scores; and the factors start from the labels. The paper’s check of each layer against the true classes is left out; topics beyond the classes get freely learnt weights; and ten last steps free all weights from the classifier, which helps much when labels are few, before each document goes to its largest.',
  paper: {
    options: {
      labelled: 0.4,
      layers: 3,
      neighbours: 200,
      classifier: 'sparse',
      freeSteps: 0,
      start: 'random',
      readOff: 'kmeans',
      iterations: 20,
    },
    weighting: 'unit',
    note: 'The factors have one column more than there are clusters, and k-means is by cosine. It is run on the unlabelled rows, since the tied rows of a class would take a cluster for themselves. The three weights are those of EMNIST. The graphs are complete only up to 201 rows, a layer stops by its objective and not by the change in its factors, and layers are not checked against the true classes.',
  },
  ablation: { alpha: 0, beta: 0, gamma: 0 },
  needs: ['labels'],
  options: {
    labelled: LABELLED_OPTION,
    alpha: weightOption(0.01, 'How strongly documents of one known or predicted class are made to rebuild each other.'),
    beta: weightOption(0.01, 'How strongly terms and documents are made to resemble their neighbours.'),
    gamma: weightOption(0.01, 'How strongly the topics are made to preserve the classifier’s scores.'),
    layers: countOption(2, 10, 'The number of layers, each with its own iterations.'),
    neighbours: countOption(10, 200, 'The number of nearest that each term and each document is joined to.'),
    classifier: {
      type: 'choice',
      choices: ['ridge', 'sparse'],
      default: 'ridge',
      description: 'A ridge penalty with centred scores, or the paper’s L2,1 penalty with the scores as they are.',
    },
    freeSteps: {
      type: 'integer',
      default: 10,
      min: 0,
      description: 'The number of last steps in which the weights are free of the classifier.',
    },
    start: CLASS_START_OPTION,
    readOff: readOffOption('largest'),
    ...scheduleOptions(5, 1e-5),
  },

  fit(input, options) {
    const knownClasses = requireLabels('ds2cf-net', input.labels!);
    const [c, k] = [knownClasses.names.length, topicsFor(knownClasses, input.k)];
    return withOperator(input, (X) => {
      const { pool } = X;
      const checkpoint = () => input.progress(0);
      const random = seededRandom(deriveSeed(input.seed, 0));
      const noise = () => (NOISE * random()) / k;
      const network = new CoupledNetwork(X, knownClasses, options, checkpoint, options);
      const A = firstLabels(X, knownClasses, k, input.seed, checkpoint);
      predictLabels(A, network.predictor, knownClasses);

      // Z and G are the products of all layers so far.
      const rank = options.preset === 'paper' && options.readOff === 'kmeans' ? k + 1 : k;
      const Z = new Dense(pool, c + k, rank, (row, topic) => Number(topic === (row < c ? row : row - c)));
      const G =
        options.start === 'classes'
          ? A.times(Z).map((value) => value + noise())
          : positiveStart(X, rank, input.seed, options.start).H;
      if (options.start === 'classes') Z.set(Z.map((value) => value + noise()));
      else if (options.start === 'random') Z.set(Z.map(random));
      else Z.set(A.cross(G).scaledRows(reciprocals(A.columnSums())));
      G.set(G.scaledColumns(reciprocals(G.columnSums())));

      const newLayer = () =>
        new Dense(
          pool,
          rank,
          rank,
          options.start === 'random' ? random : (row, topic) => Number(row === topic) + noise(),
        );
      /** Makes the step of a factor's newest layer. The first layer is the factor itself. */
      const layerOf = (factor: Dense, layer: number): ((up: Dense, down: Dense) => void) => {
        if (layer === 0) return (up, down) => factor.update(up, down);
        const [frozen, newest] = [factor.copy(), newLayer()];
        factor.set(frozen.times(newest));
        return (up, down) => factor.set(frozen.times(newest.update(frozen.cross(up), frozen.cross(down))));
      };

      const objective = Array.from({ length: options.layers }, (_, layer) => {
        const [stepG, stepZ] = [layerOf(G, layer), layerOf(Z, layer)];
        const progress = (share: number) => input.progress((layer + share) / options.layers);
        return iterate(pool, options, progress, (iteration) => {
          const H = A.times(Z);
          const R = layer + iteration === 0 ? network.firstStructure() : network.structure(H);
          pool.arena.scoped(() => {
            const { up, down } = network.gradientOfG(G, H, R);
            stepG(up, down);
          });
          pool.arena.scoped(() => {
            const { up, down } = network.gradientOfH(G, H, R);
            stepZ(A.cross(up), A.cross(down));
          });
          if (k > c) {
            const { up, down } = network.gradientOfH(G, A.times(Z), R);
            const [over, under] = [up, down].map((part) => part.times(Z.transposed()));
            A.set(
              A.copy()
                .update(over, under)
                .map((next, row, column) => (column < 2 * c ? A.at(row, column) : next)),
            );
          }
          network.learn(G, A.times(Z));
          predictLabels(A, network.predictor, knownClasses);
          return network.objective(G, A.times(Z));
        });
      }).flat();

      const H = A.times(Z);
      // A·Z can only repeat the classifier. Freed from it, H also gains from the topics, which all documents built.
      const R = network.structure(H);
      for (let step = 0; step < options.freeSteps; step++) {
        input.progress(1);
        pool.arena.scoped(() => {
          const { up, down } = network.gradientOfH(G, H, R);
          H.update(up, down);
        });
      }
      const W = X.t.times(G);
      return {
        ...(options.readOff === 'largest'
          ? readOffConcepts({ G, W, H })
          : clusterUnlabelled({ W, H }, knownClasses, { k, seed: input.seed, byDirection: true })),
        objective,
        form: `The graphs joined each term and each document to at most its ${options.neighbours} nearest.`,
      };
    });
  },
});
