import { availableParallelism } from 'node:os';
import type { Run } from '../../../data/runs.js';
import { MEGABYTE } from '../../../pipeline/core/memory-budget.js';

/** Of a range of the search index, which one thread makes in a few seconds and about 200 MB. */
const RANGE_CHARACTERS = 40e6;
const MOST_INDEXERS = 4;

/** How browsing shares out the budget of a streamed run. Any other run has no budget. */
export function limitsOf({ streamed }: Run) {
  const bytes = (streamed?.memory ?? Infinity) * MEGABYTE;
  const threads = Math.max(1, Math.floor(bytes / 300e6));
  return {
    /** At work at one time. */
    threads,
    /** One thread is left for what the reader asks meanwhile. */
    indexers: Math.max(1, Math.min(MOST_INDEXERS, availableParallelism(), threads - 1)),
    rangeCharacters: Math.min(RANGE_CHARACTERS, bytes / 25),
    /** For the sums of one pass over the shards. */
    passBytes: Math.min(bytes / 8, 300e6),
    /** In the centroids of all topics together. */
    centroidTerms: bytes / 200,
    sampleEntries: Math.min(bytes / 200, 8e6),
    sampleDocuments: Math.min(bytes / 10_000, 100_000),
  };
}
