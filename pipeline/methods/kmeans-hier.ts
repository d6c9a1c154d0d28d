import { kmeans, kmeansOptions, MATLAB_KMEANS, type KmeansOptions } from '../algorithms/kmeans/kmeans.js';
import { atUnitScale, isSigned, UNWEIGHTED_FORM, withUnitRows } from '../algorithms/kmeans/lengths.js';
import { pointsOf } from '../algorithms/kmeans/points.js';
import { rankTerms } from '../algorithms/tree/mndcg.js';
import {
  fitPaperTree,
  PAPER_CITATION,
  TREE_DEPARTURES,
  paperTreeOptions,
  type Side,
  type Splitter,
} from '../algorithms/tree/paper-tree.js';
import { definePublished } from './published.js';

export const kmeansHier = definePublished({
  name: 'kmeans-hier',
  summary: 'The tree of r2-nmf-hier with each split made by 2-means; it shows what NMF itself adds.',
  citation: PAPER_CITATION,
  departures: `A split goes by cosine and keeps the best of three k-means++ starts, where the paper’s goes by Euclidean distance from one random start. ${TREE_DEPARTURES}`,
  limits:
    'On a table of few columns, mNDCG has too few terms to rank, and may choose a poor split. Prefer kmeans-flat.',
  paper: { options: { ...MATLAB_KMEANS, score: 'printed' }, weighting: 'unit' },
  signed: true,
  needs: [],
  nested: true,
  options: { ...paperTreeOptions(5), ...kmeansOptions(3) },
  fit(input, options) {
    const matrix = options.distance === 'cosine' ? withUnitRows(input.matrix) : atUnitScale(input.matrix).matrix;
    const ncw = options.ncw && !isSigned(matrix);
    const fit = fitPaperTree({ ...input, matrix }, { ...options, ncw }, byTwoMeans(options));
    return ncw === options.ncw ? fit : { ...fit, form: UNWEIGHTED_FORM };
  },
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
