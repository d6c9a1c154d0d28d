import type { ShardCounts } from '../text/count-shard.js';
import { documentVectors, type DocumentVectors } from '../vectors/document-vectors.js';
import type { Match } from '../vectors/leaf-matcher.js';
import type { Closeness } from './fit-threshold.js';
import type { ModelVocabulary } from './model.js';

export const UNKNOWN = -1;
export const COMMON = -2;
/** Its logarithm is taken, and a cosine of meaning may be negative. */
const LEAST_CLOSENESS = 1e-6;

/** New documents as rows of the run's matrix. */
export interface VectorisedShard {
  shard: ShardCounts;
  vectors: DocumentVectors;
  /** Per document: the cosine between its row and what that would be with its unknown words in it, as rare terms. */
  known: Float64Array;
  /** Per key of the shard: its term, UNKNOWN or COMMON. */
  terms: Int32Array;
}

export function createVectoriser({
  keys,
  idf,
  common,
  documents: learnt,
}: ModelVocabulary): (shard: ShardCounts) => VectorisedShard {
  const numbers = new Map(keys.map((key, term) => [key, term]));
  for (const key of common) numbers.set(key, COMMON);
  const unknownIdf = Math.log(learnt);

  return (shard) => {
    const terms = Int32Array.from(shard.keys, (key) => numbers.get(key) ?? UNKNOWN);
    const documents = shard.starts.length - 1;
    const starts = new Uint32Array(documents + 1);
    const indices = new Uint32Array(shard.indices.length);
    const values = new Float32Array(indices.length);
    const known = new Float64Array(documents);
    let entries = 0;
    for (let document = 0; document < documents; document++) {
      let knownSquares = 0;
      let squares = 0;
      for (let entry = shard.starts[document]; entry < shard.starts[document + 1]; entry++) {
        const term = terms[shard.indices[entry]];
        if (term === COMMON) continue;
        const count = shard.counts[entry];
        const weight = (count === 1 ? 1 : 1 + Math.log(count)) * (term === UNKNOWN ? unknownIdf : idf[term]);
        squares += weight * weight;
        if (term === UNKNOWN) continue;
        knownSquares += weight * weight;
        indices[entries] = term;
        values[entries++] = count;
      }
      starts[document + 1] = entries;
      known[document] = knownSquares && Math.sqrt(knownSquares / squares);
    }
    const kept = { indices: indices.subarray(0, entries), values: values.subarray(0, entries) };
    const vectors = documentVectors({ documents, terms: keys.length, starts, ...kept }, { idf });
    return { shard, vectors, known, terms };
  };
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
