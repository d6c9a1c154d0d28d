import { scaledToUnitRows } from '../algorithms/kmeans/lengths.js';
import type { SparseMatrix, Weighting } from '../core/sparse-matrix.js';
import { areCounts, inverseFrequencies, tfIdf } from './tf-idf.js';

/** A matrix under a weighting that was asked for, whatever its values are. Only whole counts are damped. */
export function weigh({ documents, terms, starts, indices, values }: SparseMatrix, weighting: Weighting): SparseMatrix {
  const plain = { documents, terms, starts, indices, values };
  if (weighting === 'none') return plain;
  if (weighting === 'tfidf' && areCounts(values)) return tfIdf(plain);
  const idf = weighting === 'tfidf' && inverseFrequencies(plain);
  const scaled = idf ? values.map((value, entry) => value * idf[indices[entry]]) : values;
  return scaledToUnitRows({ ...plain, values: scaled });
}
