import type { Analysis } from './analyser.js';
import type { countShard, ShardCounts } from './count-shard.js';
import { cutIntoShards } from './text-shards.js';
import type { Executor } from '../core/executor.js';

declare module '../core/executor.js' {
  interface Jobs {
    count: typeof countShard;
  }
}

/** Each shard's words are listed with it, so a larger one wastes less. */
const SHARD_CHARACTERS = 4_000_000;

/** Has an executor count the texts, a few shards ahead of the caller, and yields the shards in order. */
export async function* countDistributed(
  executor: Executor,
  texts: Iterable<string>,
  analysis: Analysis,
  shardCharacters = SHARD_CHARACTERS,
): AsyncGenerator<ShardCounts> {
  const release = executor.keep(analysis);
  const underWay: Promise<ShardCounts>[] = [];
  try {
    for (const shard of cutIntoShards(texts, shardCharacters)) {
      const counts = executor.run('count', { analysis, texts: shard });
      // A failure is thrown when the shard's turn comes, and must not count as unhandled before then.
      counts.catch(() => {});
      underWay.push(counts);
      while (underWay.length >= 2 * executor.capacity) yield await underWay.shift()!;
    }
    for (const counts of underWay) yield await counts;
  } finally {
    release();
  }
}
