import type { Dense } from '../../matrix/dense.js';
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

/**
 * A root with a leaf for each topic. With the topics at unit length, a document goes to its largest weight, unless
 * `clusters` say otherwise. One with no weight on any topic is an outlier.
 */
export function readOff({ W, H }: Factors, clusters?: Int32Array): Fit {
  const memberships = H.scaledColumns(W.columnNorms());
  const topics = clusters ?? largestColumns(memberships);
  const weights = Float32Array.from(topics, (topic, document) => memberships.at(document, topic));
  const homes = topics.map((topic, document) => (clusters || memberships.at(document, topic) > 0 ? topic + 1 : 0));
  const leaves = Array.from({ length: W.columns }, (_, topic): FitNode => ({
    parent: 0,
    terms: heaviestTerms(W.rows, (term) => W.at(term, topic)),
  }));
  return withFactors({ nodes: [{ parent: -1 }, ...leaves], homes, weights }, { W, H });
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
  const clusters = kmeansOfRows(factors.H, k ?? factors.H.columns, seed, distance);
  // A cluster is no topic of W, so its terms come from its documents, and its weights are their rows' lengths.
  const leaves = Array.from({ length: clusters.reduce((most, cluster) => Math.max(most, cluster), 0) + 1 }, () => ({
    parent: 0,
  }));
  const weights = Float32Array.from(factors.H.rowDots(factors.H), Math.sqrt);
  return withFactors(
    { nodes: [{ parent: -1 }, ...leaves], homes: clusters.map((cluster) => cluster + 1), weights },
    factors,
  );
}
