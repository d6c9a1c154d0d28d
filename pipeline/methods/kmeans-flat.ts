import { kmeans, kmeansOptions, MATLAB_KMEANS } from '../algorithms/kmeans/kmeans.js';
import { atUnitScale, isSigned, UNWEIGHTED_FORM, withUnitRows } from '../algorithms/kmeans/lengths.js';
import { pointsOf } from '../algorithms/kmeans/points.js';
import { sideBySide } from '../matrix/side-by-side.js';
import type { InputWithMeaning, Meaning } from '../core/meaning.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { normalisedCutScales } from '../matrix/normalised-cut.js';
import { NCW_OPTION } from './common-options.js';
import { range } from '../matrix/rows.js';
import { withPool } from '../matrix/kernel-pool.js';
import type { FitNode } from '../core/method.js';
import { definePublished } from './published.js';
import { heaviestTerms } from '../core/heaviest-terms.js';

export const kmeansFlat = definePublished({
  name: 'kmeans-flat',
  summary: 'k-means, in batches and then one document at a time; a strong baseline when each text has one topic.',
  citation:
    'Inderjit S. Dhillon, Yuqiang Guan and Jacob Kogan. Iterative Clustering of High Dimensional Text Data Augmented by Local Search. ICDM 2002.',
  departures:
    'It goes by cosine, keeps the best of three k-means++ starts, and has no normalised-cut weighting. In Kuang and Park’s experiment it goes by Euclidean distance, from one random start, with that weighting.',
  limits: 'Cosine ignores the length of a row. For a table in which size matters, set distance=euclidean.',
  paper: {
    options: MATLAB_KMEANS,
    weighting: 'unit',
    note: 'These are the settings of Kuang and Park’s experiment. The online phase begins once no more than 1% of the documents move in a batch.',
  },
  signed: true,
  needs: ['k'],
  options: { ...kmeansOptions(3), ncw: NCW_OPTION },

  fit({ matrix: tfIdf, meaning, k, seed, threads, progress }: InputWithMeaning, options) {
    const scaled = options.distance === 'cosine' ? { matrix: withUnitRows(tfIdf), unit: 1 } : atUnitScale(tfIdf);
    const matrix = meaning ? withMeaning(scaled.matrix, meaning) : scaled.matrix;
    const rows = { ...matrix, rows: matrix.documents, columns: matrix.terms };
    const rowScales = options.ncw && !isSigned(matrix) ? normalisedCutScales(rows) : undefined;
    // The weighting itself cancels the unit.
    const unit = rowScales ? 1 : scaled.unit;
    return withPool(threads, matrix.indices.length, (pool) => {
      const { X, used } = pointsOf(pool, { ...rows, rowScales }, range(matrix.documents));
      const { clustering, objective } = kmeans(X, k!, seed, options, progress);
      const leaves = Array.from(clustering.sizes, (_, cluster): FitNode => {
        if (meaning) return { parent: 0 };
        const { indices, weights } = heaviestTerms(used.length, (column) => unit * clustering.centre(cluster, column));
        return { parent: 0, terms: { indices: Array.from(indices, (column) => used[column]), weights } };
      });
      const shortfall = `Found ${leaves.length} of the ${k} topics asked for: the other documents are copies, term for term.`;
      return {
        nodes: [{ parent: -1 }, ...leaves],
        homes: clustering.clusters.map((cluster) => cluster + 1),
        weights: clustering.cosines(),
        warnings: leaves.length < k! ? [shortfall] : [],
        objective: objective.map((value) => value * unit ** 2),
        ...(options.ncw && !rowScales && { form: UNWEIGHTED_FORM }),
      };
    });
  },
});

/** The terms and then the meaning in each row, so that dot products mix the two by their weights. */
function withMeaning(tfIdf: SparseMatrix, { dimensions, values, weight }: Meaning): SparseMatrix {
  const { documents } = tfIdf;
  const starts = range(documents + 1).map((document) => document * dimensions);
  const indices = range(values.length).map((at) => at % dimensions);
  return sideBySide([
    { matrix: tfIdf, weight: Math.sqrt(1 - weight) },
    { matrix: { documents, terms: dimensions, starts, indices, values }, weight: Math.sqrt(weight) },
  ]);
}
