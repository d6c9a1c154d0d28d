import { inverseFrequenciesOf } from '../core/sharded-matrix.js';
import type { Counts, SparseMatrix } from '../core/sparse-matrix.js';

const LOG_COUNTS = Float64Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));

/** Per term: the number of documents that hold it. */
export function documentFrequencies({ terms, indices }: SparseMatrix): Uint32Array {
  const frequencies = new Uint32Array(terms);
  for (let entry = 0; entry < indices.length; entry++) frequencies[indices[entry]]++;
  return frequencies;
}

export const inverseFrequencies = (counts: SparseMatrix): Float64Array =>
  inverseFrequenciesOf({ documents: counts.documents, frequencies: () => documentFrequencies(counts) });

/**
 * (1 + ln tf) · idf, each document scaled to unit length. A table of numbers, or a matrix that came with fractions
 * or negative numbers in it, is only scaled.
 */
export function tfIdf(
  counts: Counts,
  idf = inverseFrequencies(counts),
  values: Float32Array = new Float32Array(counts.indices.length),
): SparseMatrix {
  const weighted = !!counts.numeric || !areCounts(counts.values);
  for (let document = 0; document < counts.documents; document++) weighRow(counts, document, weighted, idf, values);
  return { ...counts, values };
}

/** A function of its own, since V8 optimises one that is often called sooner than a long loop. */
function weighRow(counts: Counts, document: number, weighted: boolean, idf: Float64Array, values: Float32Array): void {
  const { starts, indices, values: given } = counts;
  const end = starts[document + 1];
  let squares = 0;
  for (let entry = starts[document]; entry < end; entry++) {
    const count = given[entry];
    const weight = weighted
      ? count
      : (count < LOG_COUNTS.length ? LOG_COUNTS[count | 0] : 1 + Math.log(count)) * idf[indices[entry]];
    values[entry] = weight;
    squares += weight * weight;
  }
  const scale = 1 / Math.sqrt(squares);
  for (let entry = starts[document]; entry < end; entry++) values[entry] *= scale;
}

export function areCounts(values: Float32Array): boolean {
  for (let entry = 0; entry < values.length; entry++) if (values[entry] >>> 0 !== values[entry]) return false;
  return true;
}
