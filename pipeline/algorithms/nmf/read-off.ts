import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { FitWithFactors } from '../../core/factors.js';
import type { Fit, FitInput, FitNode } from '../../core/method.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
import type { KmeansOptions } from '../kmeans/kmeans.js';
import { kmeansOfRows } from '../kmeans/rows.js';
import type { Factors } from './factors.js';

/** Each row's largest column; the first of equals. */
export function largestColumns({ rows, columns, cells }: Dense): Int32Array {
  return new Int32Array(rows).map((_, row) => {
    let best = 0;
    for (let column = 1; column < columns; column++)
      if (cells[row * columns + column] > cells[row * columns + best]) best = column;
    return best;
  });
}

/** A topic is starved if its share of the documents is below this part of its share of the weight. */
const STARVED = 0.2;
/** Rows are alike if their mean cosine to their common direction is above this. Texts stay far below it. */
const ALIKE = 0.85;
export const BALANCED_FORM =
  'The rows are so alike that their largest weights left a topic almost empty, so each topic’s weights were scaled to the same length first.';
const KMEANS_FORM =
  'The rows are so alike that their largest weights left a topic almost empty, so they were clustered by k-means on their weights.';

/**
 * A root with a leaf for each topic. With the topics at unit length, a document goes to its largest weight, unless
 * `clusters` say otherwise. One with no weight on any topic is an outlier.
 *
 * Rows of measurements share most of their length, and the topic that carries that part outweighs the rest in every
 * row. The factors leave each topic's scale open, so then another scale is taken, and `form` says so.
 */
export function readOff(factors: Factors, clusters?: Int32Array): Fit {
  const { W, H } = factors;
  const memberships = H.scaledColumns(W.columnNorms());
  const fitOf = (topics: Int32Array): Fit => {
    const weights = Float32Array.from(topics, (topic, document) => memberships.at(document, topic));
    const homes = topics.map((topic, document) => (clusters || memberships.at(document, topic) > 0 ? topic + 1 : 0));
    const leaves = Array.from({ length: W.columns }, (_, topic): FitNode => ({
      parent: 0,
      terms: heaviestTerms(W.rows, (term) => W.at(term, topic)),
    }));
    return withFactors({ nodes: [{ parent: -1 }, ...leaves], homes, weights }, factors);
  };
  if (clusters) return fitOf(clusters);
  const largest = largestColumns(memberships);
  if (!starves(memberships, largest) || !areAlike(factors)) return fitOf(largest);
  const balanced = H.unitColumns();
  const rescaled = largestColumns(balanced);
  if (!starves(balanced, rescaled)) return { ...fitOf(rescaled), form: BALANCED_FORM };
  return { ...ofClusters(factors, kmeansOfRows(balanced, W.columns, 1)), form: KMEANS_FORM };
}

function starves(weights: Dense, topics: Int32Array): boolean {
  const sizes = new Float64Array(weights.columns);
  for (const topic of topics) sizes[topic]++;
  const totals = weights.columnSums();
  const total = sum(totals);
  return sizes.some((size, topic) => size === 0 || size / topics.length < (STARVED * totals[topic]) / total);
}

/** Whether the rows of H·Wᵀ all point much the same way. */
function areAlike({ W, H }: Factors): boolean {
  const gram = W.gram();
  const total = H.scaledRows(reciprocals(H.rowDots(H.times(gram)).map(Math.sqrt))).columnSums();
  const mean = new Dense(H.pool, 1, H.columns, (_, topic) => total[topic] / H.rows);
  return Math.sqrt(mean.dot(mean.times(gram))) > ALIKE;
}

/** With copies of the factors, which `--format factors` exports. */
const withFactors = (fit: Fit, { W, H }: Factors): FitWithFactors => ({
  ...fit,
  factors: { rank: W.columns, W: Float32Array.from(W.cells), H: Float32Array.from(H.cells) },
});

const READ_OFFS = ['largest', 'kmeans'] as const;
export type ReadOff = (typeof READ_OFFS)[number];

/** The option `readOff` of a flat factorisation. */
export const readOffOption = (value: ReadOff) =>
  ({
    type: 'choice',
    choices: READ_OFFS,
    default: value,
    description: 'A document goes to the largest entry of its row of H, or to its cluster by k-means on those rows.',
  }) as const;

/** As the option says. `distance` is that of k-means; papers that name none mean the Euclidean. */
export function readOffBy(
  how: ReadOff,
  factors: Factors,
  { k, seed }: Pick<FitInput, 'k' | 'seed'>,
  distance: KmeansOptions['distance'] = 'euclidean',
): Fit {
  if (how === 'largest') return readOff(factors);
  return ofClusters(factors, kmeansOfRows(factors.H, k ?? factors.H.columns, seed, distance));
}

/** A cluster is no topic of W, so its terms come from its documents, and its weights are their rows' lengths. */
export function ofClusters(factors: Factors, clusters: Int32Array): Fit {
  const leaves = Array.from({ length: clusters.reduce((most, cluster) => Math.max(most, cluster), 0) + 1 }, () => ({
    parent: 0,
  }));
  const weights = Float32Array.from(factors.H.rowDots(factors.H), Math.sqrt);
  return withFactors(
    { nodes: [{ parent: -1 }, ...leaves], homes: clusters.map((cluster) => cluster + 1), weights },
    factors,
  );
}
