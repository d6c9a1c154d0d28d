import { kmeans, kmeansOptions } from '../algorithms/kmeans/kmeans.js';
import { pointsOf } from '../algorithms/kmeans/points.js';
import { sideBySide } from '../algorithms/meaning/side-by-side.js';
import type { InputWithMeaning } from '../core/meaning.js';
import { range } from '../matrix/rows.js';
import { withPool } from '../matrix/kernel-pool.js';
import { defineMethod, type FitNode } from '../core/method.js';
import { heaviestTerms } from '../core/heaviest-terms.js';

export const kmeansFlat = defineMethod({
  name: 'kmeans-flat',
  summary: 'k-means, in batches and then one document at a time; a strong baseline when each text has one topic.',
  citation:
    'Inderjit S. Dhillon, Yuqiang Guan and Jacob Kogan. Iterative Clustering of High Dimensional Text Data Augmented by Local Search. ICDM 2002.',
  needs: ['k'],
  options: kmeansOptions(3),

  fit({ matrix: tfIdf, meaning, k, seed, threads, progress }: InputWithMeaning, options) {
    const matrix = meaning ? sideBySide(tfIdf, meaning) : tfIdf;
    return withPool(threads, matrix.indices.length, (pool) => {
      const { X, used } = pointsOf(pool, { ...matrix, columns: matrix.terms }, range(matrix.documents));
      const { clustering, objective } = kmeans(X, k!, seed, options, progress);
      const leaves = Array.from(clustering.sizes, (_, cluster): FitNode => {
        if (meaning) return { parent: 0 };
        const { indices, weights } = heaviestTerms(used.length, (column) => clustering.centre(cluster, column));
        return { parent: 0, terms: { indices: Array.from(indices, (column) => used[column]), weights } };
      });
      const shortfall = `Found ${leaves.length} of the ${k} topics asked for: the other documents are copies, term for term.`;
      return {
        nodes: [{ parent: -1 }, ...leaves],
        homes: clustering.clusters.map((cluster) => cluster + 1),
        weights: clustering.cosines(),
        warnings: leaves.length < k! ? [shortfall] : [],
        objective,
      };
    });
  },
});
