import { kmeans, kmeansOptions, type KmeansOptions } from '../algorithms/kmeans/kmeans.js';
import { pointsOf } from '../algorithms/kmeans/points.js';
import { rankTerms } from '../algorithms/tree/mndcg.js';
import {
  fitPaperTree,
  PAPER_CITATION,
  paperTreeOptions,
  type Side,
  type Splitter,
} from '../algorithms/tree/paper-tree.js';
import { defineMethod } from '../core/method.js';

export const kmeansHier = defineMethod({
  name: 'kmeans-hier',
  summary: 'The tree of r2-nmf-hier with each split made by 2-means; it shows what NMF itself adds.',
  citation: PAPER_CITATION,
  needs: [],
  nested: true,
  options: { ...paperTreeOptions(5), ...kmeansOptions(3) },
  fit: (input, options) => fitPaperTree(input, options, byTwoMeans(options)),
});

const byTwoMeans =
  (options: KmeansOptions): Splitter =>
  ({ pool, matrix, checkpoint }, documents, seed) => {
    const { X, used } = pointsOf(pool, matrix, documents);
    const { clustering } = kmeans(X, 2, seed, options, checkpoint);
    if (clustering.sizes.length < 2) return null;
    const cosines = clustering.cosines();
    const sideOf = (cluster: number): Side => {
      const isInside = (_: number, place: number) => clustering.clusters[place] === cluster;
      const { indices, weights } = rankTerms(used.keys(), (column) => clustering.centre(cluster, column));
      return {
        documents: documents.filter(isInside),
        weights: cosines.filter(isInside),
        terms: { indices: indices.map((column) => used[column]), weights },
      };
    };
    return [sideOf(0), sideOf(1)];
  };
