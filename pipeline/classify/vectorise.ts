import type { CountRows } from '../text/term-counter.js';
import type { DocumentVectors } from '../vectors/document-vectors.js';
import type { Match } from '../vectors/leaf-matcher.js';
import type { Closeness } from './fit-threshold.js';
import type { ModelVocabulary } from './model.js';

export const UNKNOWN = -1;
export const COMMON = -2;
/** Its logarithm is taken, and a cosine of meaning may be negative. */
const LEAST_CLOSENESS = 1e-6;
const DAMPED = Float64Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));

/** New documents as rows of the run's matrix. */
export interface VectorisedShard {
  shard: CountRows;
  vectors: DocumentVectors;
  /** Per document: the cosine between its row and what that would be with its unknown words in it, as rare terms. */
  known: Float64Array;
}

/** Gives a stem's term in the run, UNKNOWN or COMMON. */
export function termFinder({ keys, common }: ModelVocabulary): (key: string) => number {
  const numbers = new Map<string, number>();
  keys.forEach((key, term) => numbers.set(key, term));
  for (const key of common) numbers.set(key, COMMON);
  return (key) => numbers.get(key) ?? UNKNOWN;
}

/**
 * Weighs as `tfIdf` does, in the one pass that also measures the unknown words. `terms` has what `termFinder` gives
 * for each stem that the shard numbers.
 */
export function vectorise(
  { idf, documents: learnt }: ModelVocabulary,
  shard: CountRows,
  terms: Int32Array,
): VectorisedShard {
  const { starts: bounds, indices: stems, counts } = shard;
  const unknownIdf = Math.log(learnt);
  const documents = bounds.length - 1;
  const starts = new Uint32Array(documents + 1);
  const indices = new Uint32Array(stems.length);
  const values = new Float32Array(stems.length);
  const known = new Float64Array(documents);
  let entries = 0;
  for (let document = 0; document < documents; document++) {
    let knownSquares = 0;
    let squares = 0;
    for (let entry = bounds[document], end = bounds[document + 1]; entry < end; entry++) {
      const term = terms[stems[entry]];
      if (term === COMMON) continue;
      const count = counts[entry];
      const damped = count < DAMPED.length ? DAMPED[count] : 1 + Math.log(count);
      const weight = damped * (term === UNKNOWN ? unknownIdf : idf[term]);
      squares += weight * weight;
      if (term === UNKNOWN) continue;
      knownSquares += weight * weight;
      indices[entries] = term;
      values[entries++] = weight;
    }
    const scale = 1 / Math.sqrt(knownSquares);
    for (let entry = starts[document]; entry < entries; entry++) values[entry] *= scale;
    starts[document + 1] = entries;
    known[document] = knownSquares && Math.sqrt(knownSquares / squares);
  }
  const kept = { indices: indices.subarray(0, entries), values: values.subarray(0, entries) };
  return { shard, vectors: { tfIdf: { documents, terms: idf.length, starts, ...kept } }, known };
}

/** Unknown words count only against the part of a match that comes from words. */
export const closenessOf = (
  { shard, known }: VectorisedShard,
  document: number,
  { cosine, byMeaning = 0 }: Match,
): Closeness => ({
  closeness: Math.max(LEAST_CLOSENESS, (cosine - byMeaning) * known[document] + byMeaning),
  length: Math.max(1, shard.starts[document + 1] - shard.starts[document]),
});
