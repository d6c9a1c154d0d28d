import { serialize } from 'node:v8';
import type { Analysis } from '../analyser.js';
import { countShard } from '../count-shard.js';

/** A shard's counts on their way to disk, with what is needed of them meanwhile. */
export interface PackedCounts {
  /** `ShardCounts`, serialised. */
  bytes: Uint8Array;
  /** Per term of the shard: its key's hash, and the number of documents that hold it. */
  hashes: Uint32Array;
  frequencies: Uint32Array;
  documents: number;
}

declare module '../../core/executor.js' {
  interface Jobs {
    countPacked: typeof countPacked;
  }
}

export function countPacked(job: { analysis: Analysis; texts: string[]; mostWords: number }): PackedCounts {
  const counts = countShard(job);
  const frequencies = new Uint32Array(counts.keys.length);
  for (let entry = 0; entry < counts.indices.length; entry++) frequencies[counts.indices[entry]]++;
  const hashes = new Uint32Array(counts.keys.map(hashOf));
  return { bytes: new Uint8Array(serialize(counts)), hashes, frequencies, documents: job.texts.length };
}

/** FNV-1a. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
