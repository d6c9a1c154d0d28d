import type { Analysis } from './analyser.js';
import { ShardCounter, type ShardCounts } from './count-shard.js';
import { ParallelTokeniser } from './tokenise-in-parallel.js';

/** Counts the texts on up to `threads` threads, this one included, and yields the shards in order. */
export async function* countInParallel(
  texts: Iterable<string>,
  analysis: Analysis,
  threads: number,
): AsyncGenerator<ShardCounts> {
  const counter = new ShardCounter(analysis);
  const tokeniser = new ParallelTokeniser(texts, threads);
  try {
    tokeniser.start(analysis);
    for await (const tokens of tokeniser) yield counter.countTokens(tokens);
  } finally {
    tokeniser.stop();
  }
}
