import type { Analysis } from '../analyser.js';
import { countShard, type ShardCounts } from '../count-shard.js';
import type { CountRows } from '../term-counter.js';
import { listWords, type WordList } from './word-list.js';

/** A shard's terms and real words, as `ShardCounts` has them, in typed arrays. */
export interface ShardWords extends Pick<ShardCounts, 'formTerms' | 'formCounts' | 'filtered' | 'languages'> {
  keys: WordList;
  forms: WordList;
  /** Per term: the number of documents that hold it. */
  frequencies: Uint32Array;
}

declare module '../../core/executor.js' {
  interface Jobs {
    countForDisk: typeof countForDisk;
  }
}

export function countForDisk(job: { analysis: Analysis; texts: string[]; mostWords: number }): {
  rows: CountRows;
  words: ShardWords;
} {
  const { starts, indices, counts, nonAnswers, ...shard } = countShard(job);
  const frequencies = new Uint32Array(shard.keys.length);
  for (let entry = 0; entry < indices.length; entry++) frequencies[indices[entry]]++;
  const keys = listWords(shard.keys);
  const forms = listWords(shard.forms, { seeds: keys.hashes, seedOf: shard.formTerms });
  return { rows: { starts, indices, counts, nonAnswers }, words: { ...shard, keys, forms, frequencies } };
}
