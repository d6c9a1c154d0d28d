import type { Analysis } from './analyser.js';
import type { countShard, ShardCounts } from './count-shard.js';
import { cutIntoShards } from './text-shards.js';
import { inOrder, type Executor } from '../core/executor.js';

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
  const count = (texts: string[]) => executor.run('count', { analysis, texts });
  try {
    yield* inOrder(executor, cutIntoShards(texts, shardCharacters), count);
  } finally {
    release();
  }
}
