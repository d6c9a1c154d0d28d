// Minimises Σ α²·e(H) over an ensemble, with Σ α = 1 and e(H) = ‖A − H·Hᵀ‖² + λ₁·Σ D ⊙ H·Hᵀ + λ₂·Σ Sᵢⱼ‖hᵢ − hⱼ‖².
// S joins labelled documents of one class, and D those of different classes. A is first the neighbour graph, and
// in each later round the members' weighted vote on which documents belong together.
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { largestColumns, readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { LABELLED_OPTION, topicsFor } from '../known-classes.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import { neighbourGraph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';
import { deriveSeed, seededRandom } from '../../matrix/random.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import { countOption, weightOption } from '../common-options.js';
import type { KnownClasses } from '../../core/method.js';
import { definePublished } from '../published.js';
import { classCentroids } from './centroids.js';
import { CLASS_START_OPTION, FAINT, startFrom } from './class-start.js';
import { memberships } from './memberships.js';
import { rangeGraph } from './range-graph.js';

const MIN_ERROR = 1e-12;

/** The matrix A, which is never formed. */
interface Affinity {
  times(H: Dense): Dense;
  total: number;
  squaredNorm: number;
}

export const graphAffinity = (S: Operator): Affinity => ({
  times: (H) => S.times(H),
  total: sum(S.rowSums()),
  squaredNorm: sum(S.rowSums(2)),
});

/** A = Σ α·M·Mᵀ over the partitions' memberships M. */
export function voteAffinity(pool: KernelPool, partitions: Int32Array[], alphas: number[], k: number): Affinity {
  const M = memberships(pool, partitions, k, alphas.map(Math.sqrt));
  const squaresWith = (partition: Int32Array) =>
    pool.arena.scoped(() => {
      const overlaps = M.t.times(new Dense(pool, M.rows, k, (row, topic) => Number(partition[row] === topic)));
      return overlaps.dot(overlaps);
    });
  return {
    times: (H) => M.times(M.t.times(H)),
    total: sum(M.t.rowSums().map((size) => size ** 2)),
    squaredNorm: partitions.reduce((total, partition, at) => total + alphas[at] * squaresWith(partition), 0),
  };
}

/** S + weight·M·Mᵀ, where M's columns are the groups' indicators at unit length. */
export function anchoredAffinity(S: Operator, groups: Int32Array, k: number, weight: number): Affinity {
  const members = memberships(S.pool, [groups], k);
  const sizes = members.t.rowSums();
  const M = members.map((_, __, group) => Math.sqrt(weight / sizes[group]));
  const within = S.map((value, one, other) =>
    groups[one] >= 0 && groups[one] === groups[other] ? value / sizes[groups[one]] : 0,
  );
  const graph = graphAffinity(S);
  return {
    times: (H) => S.times(H).plus(M.times(M.t.times(H))),
    total: graph.total + weight * sum(sizes),
    squaredNorm: graph.squaredNorm + 2 * weight * sum(within.rowSums()) + weight ** 2 * sum(sizes.map(Math.sign)),
  };
}

/** How far each document leans to each topic, up to about 1. From uniform starts, a few labels are drowned out. */
function leanings(H: Dense): Dense {
  const scales = reciprocals(Float64Array.from(largestColumns(H), (topic, document) => H.at(document, topic)));
  return H.map((value, document) => (value * scales[document]) ** 2 + FAINT);
}

/** Makes a member's step, which gives e(H) as it was before the step. */
export function memberStep(pool: KernelPool, { names, classes }: KnownClasses, lambda1: number, lambda2: number) {
  const members = memberships(pool, [classes], names.length).t;
  const sizes = members.rowSums();
  return (A: Affinity, H: Dense): number => {
    const [HH, sums] = [H.gram(), members.times(H)];
    const [up, down, all] = [A.times(H), H.times(HH), sums.columnSums()];
    let error = A.squaredNorm - 2 * H.dot(up) + HH.dot(HH);
    for (const document of members.indices) {
      const known = classes[document];
      for (let topic = 0, at = document * H.columns; topic < H.columns; topic++, at++) {
        const [h, same] = [H.cells[at], sums.at(known, topic)];
        const pull = lambda2 * same;
        const push = (lambda1 / 2) * (all[topic] - same) + lambda2 * sizes[known] * h;
        up.cells[at] += pull;
        down.cells[at] += push;
        error += 2 * h * (push - pull);
      }
    }
    H.update(up, down, 0.25);
    return Math.max(error, MIN_ERROR);
  };
}

export const s4nmf = definePublished({
  name: 's4nmf',
  summary:
    'Spreads labels along the neighbour graph with an ensemble of symmetric NMFs that learn from their own vote; on text it is only level with nearest-centroid.',
  citation:
    'J. Chavoshinejad, S. A. Seyedi, F. Akhlaghian Tab and N. Salahian. Self-supervised semi-supervised nonnegative matrix factorization for data clustering. Pattern Recognition, 2023.',
  limits:
    'On text the fit adds little or nothing: NMI is .754 on reuters-20 and .882 on bbc, where nearest-centroid has .755 and .874. It groups documents, and a topic’s words are worked out afterwards. The objective changes with each round, and its curve is that of the last.',
  departures:
    'It has 60 neighbours for the paper’s 5, the nearest centroids add a second graph (anchor), and weights are scaled by topic size. The step has the exponent ¼ of the paper’s derivation, not the printed 4. The graph is normalised by degree, so that near-copies do not take the topics; the random starts lean to the nearest class centroids; the schedule is far shorter; and the result is the last round’s best member where the paper returns them all.',
  paper: {
    options: {
      neighbours: 5,
      members: 20,
      rounds: 10,
      iterations: 500,
      tolerance: 0,
      start: 'random',
      normalise: false,
      sizes: false,
      anchor: 0,
    },
    note: 'The paper searches for both lambdas and gives no σ, so ours stay, with σ = 1 on rows of unit length. The result is the best member, where the paper averages the scores of all. It takes 100,000 steps, which suits small tables.',
  },
  ablation: { lambda1: 0, lambda2: 0 },
  needs: ['labels'],
  options: {
    labelled: LABELLED_OPTION,
    lambda1: weightOption(1, 'How strongly labelled documents of different classes are kept apart.'),
    lambda2: weightOption(0.1, 'How strongly labelled documents of one class are drawn together.'),
    neighbours: countOption(60, 200, 'The number of nearest documents that each is joined to.'),
    members: countOption(8, 100, 'The number of factorisations that vote.'),
    rounds: countOption(3, 100, 'How often the members are fitted: first to the graph, then to their last vote.'),
    distance: {
      type: 'choice',
      choices: ['cosine', 'ranges'],
      default: 'cosine',
      description:
        'Neighbours are nearest by cosine, or, for a table of mixed units, by Euclidean distance with every column scaled to a range of 1.',
    },
    normalise: { type: 'boolean', default: true, description: 'Divide the graph’s weights by the documents’ degrees.' },
    sizes: {
      type: 'boolean',
      default: true,
      description:
        'Multiply a member’s weights by their topic’s total before a document goes to its largest, so that small topics are not favoured.',
    },
    anchor: weightOption(
      0.25,
      'The weight, beside the neighbour graph, of a graph that joins documents with the same nearest class centroid.',
    ),
    start: CLASS_START_OPTION,
    readOff: readOffOption('largest'),
    ...scheduleOptions(30, 1e-6),
  },

  fit(input, options) {
    const knownClasses = input.labels!;
    const k = topicsFor(knownClasses, input.k);
    const { rounds, members } = options;
    return withOperator(input, (X) => {
      const { pool } = X;
      const checkpoint = () => input.progress(0);
      const { classes } = knownClasses;
      const graph =
        options.distance === 'ranges'
          ? rangeGraph(X, options.neighbours, checkpoint)
          : neighbourGraph(X, options.neighbours, (cosine) => Math.exp(2 * cosine - 2), checkpoint);
      const S = options.normalise
        ? graph.S.map(
            (weight, one, other) => weight && weight / Math.sqrt(graph.degrees[one]) / Math.sqrt(graph.degrees[other]),
          )
        : graph.S;
      const nearest = largestColumns(classCentroids(X, knownClasses, 'cosine').nearness);
      const groups = classes.map((known, document) => (known < 0 ? nearest[document] : known));
      const first =
        options.anchor > 0 && classes.some((known) => known >= 0)
          ? anchoredAffinity(S, groups, k, options.anchor)
          : graphAffinity(S);
      const step = memberStep(pool, knownClasses, options.lambda1, options.lambda2);
      const leaning =
        options.start === 'random'
          ? new Dense(pool, X.rows, k, () => 1)
          : leanings(startFrom(options.start, X, k, classes, input.seed).H);
      const best = new Dense(pool, X.rows, k);
      let [partitions, alphas, curves]: [Int32Array[], number[], number[][]] = [[], [], []];

      const fitMember = (A: Affinity, turn: number) => {
        const random = seededRandom(deriveSeed(input.seed, turn));
        const top = (2 * Math.sqrt(A.total / k)) / X.rows;
        const H = leaning.map((value) => value * top * random());
        const progress = (share: number) => input.progress((turn + share) / (rounds * members));
        const curve = iterate(pool, options, progress, () => step(A, H));
        // Symmetric factors are about 1/√size on a topic's members. Times the total, they are shares of affinity.
        if (options.sizes) H.set(H.scaledColumns(H.columnSums()));
        if (curves.every((other) => curve.at(-1)! < other.at(-1)!)) best.set(H);
        curves.push(curve);
        // A document without neighbours has no weight, and so no vote.
        partitions.push(largestColumns(H).map((topic, document) => (H.at(document, topic) > 0 ? topic : -1)));
      };
      for (let round = 0; round < rounds; round++) {
        pool.arena.scoped(() => {
          const A = round === 0 ? first : voteAffinity(pool, partitions, alphas, k);
          [partitions, curves] = [[], []];
          for (let member = 0; member < members; member++)
            pool.arena.scoped(() => fitMember(A, round * members + member));
        });
        const total = ensembleError(curves, Infinity);
        alphas = curves.map((curve) => total / curve.at(-1)!);
      }

      const fit = readOffBy(options.readOff, { W: X.t.times(best).unitColumns(), H: best }, input);
      const length = Math.max(...curves.map((curve) => curve.length));
      return { ...fit, objective: Array.from({ length }, (_, iteration) => ensembleError(curves, iteration)) };
    });
  },
});

/** Σ α²·e at its best weights, α ∝ 1/e. A member that has stopped keeps its last error. */
const ensembleError = (curves: number[][], iteration: number): number =>
  1 / curves.reduce((total, curve) => total + 1 / curve[Math.min(iteration, curve.length - 1)], 0);
