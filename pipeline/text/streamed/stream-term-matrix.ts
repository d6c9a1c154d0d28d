// A corpus's matrix in bounded memory. Shards are counted apart and go to disk. A sketch tells which terms may be
// frequent, a second reading counts those exactly, and a third writes the rows of the terms that are kept.
import { setImmediate } from 'node:timers/promises';
import { deserialize } from 'node:v8';
import { inOrder, type Executor } from '../../core/executor.js';
import type { Progress } from '../../core/progress.js';
import { ScratchFile, type Extent } from '../../core/scratch-file.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { StreamLimits } from '../../core/stream-limits.js';
import { counted, withCommas } from '../../core/wording.js';
import type { Analysis } from '../analyser.js';
import type { ShardCounts } from '../count-shard.js';
import { chooseCutOffs } from '../cut-offs.js';
import type { Texts } from '../infer-analysis.js';
import { ShardMerger } from '../shard-merger.js';
import { Tally } from '../tally.js';
import { appendRows, chooseVocabulary, keptKeys, placesOf, type ShardedTermMatrix } from '../term-matrix.js';
import { cutIntoShards } from '../text-shards.js';
import { withTermsThat } from './candidates.js';
import { FrequencySketch } from './frequency-sketch.js';
import { ScratchMatrix, ScratchRows } from './scratch-rows.js';

/** As multiples of the terms that may be kept: the counters that pass, and the terms that may then be counted exactly. */
const [PASSING_COUNTERS, MOST_CANDIDATES] = [1.3, 2.5];
/** Of the time. */
const FIRST_READING_SHARE = 0.8;

export interface Streaming {
  executor: Executor;
  limits: StreamLimits;
  progress: Progress;
}

interface Counted {
  analysis: Analysis;
  file: ScratchFile;
  shards: { bytes: Extent; hashes: Extent }[];
  sketch: FrequencySketch;
}

/**
 * The matrix that `buildTermMatrix` makes, unless that has more terms than the limit: then the rarest are left out.
 * Close its counts when done.
 */
export async function streamTermMatrix(
  texts: Texts,
  analysis: Analysis,
  streaming: Streaming,
): Promise<ShardedTermMatrix & { counts: ScratchMatrix }> {
  const { limits } = streaming;
  const [file, rows] = [new ScratchFile(), new ScratchRows()];
  try {
    const shards = await countToDisk(texts, analysis, file, streaming);
    await streaming.executor.rest?.();
    let threshold = shards.sketch.thresholdFor(PASSING_COUNTERS * limits.terms);
    let tally;
    while (!(tally = await countCandidates(shards, threshold, rows, streaming))) threshold *= 2;
    file.close();

    const usual = chooseCutOffs(tally, analysis.options);
    const beyondLimit =
      tally.frequencies
        .filter((frequency) => frequency <= usual.most)
        .sort()
        .at(-limits.terms - 1) ?? 0;
    const fewest = Math.max(usual.fewest, threshold, beyondLimit + 1);
    const { kept, vocabulary } = chooseVocabulary(tally, analysis, { ...usual, fewest });
    if (fewest > usual.fewest) {
      vocabulary.warnings.push(
        `The memory budget has room for ${counted(limits.terms, 'term')}, so those in fewer than ${withCommas(fewest)} documents were left out. A larger --memory keeps more.`,
      );
    }
    const { frequencies } = tally;
    const parts = keptRows(rows, placesOf(kept, frequencies.length), kept.length);
    const counts = new ScratchMatrix(
      parts,
      new Uint32Array(kept.map((term) => frequencies[term])),
      limits.shardEntries,
    );
    return { ...vocabulary, counts };
  } finally {
    file.close();
    rows.close();
  }
}

async function countToDisk(
  texts: Texts,
  analysis: Analysis,
  file: ScratchFile,
  streaming: Streaming,
): Promise<Counted> {
  const { executor, limits, progress } = streaming;
  const made: Counted = { analysis, file, shards: [], sketch: new FrequencySketch(limits.counters) };
  const count = (texts: string[]) => executor.run('countPacked', { analysis, texts, mostWords: limits.wordsPerThread });
  const release = executor.keep(analysis);
  try {
    let documents = 0;
    for await (const packed of inOrder(executor, cutIntoShards(texts, limits.jobCharacters), count)) {
      made.sketch.add(packed);
      made.shards.push({ bytes: file.add(packed.bytes), hashes: file.add(packed.hashes) });
      progress('counting', (FIRST_READING_SHARE * (documents += packed.documents)) / texts.length);
    }
    return made;
  } finally {
    release();
  }
}

/** Counts the terms whose counters reach the threshold. Gives nothing if so many share counters that they are too many. */
async function countCandidates(
  { analysis, file, shards, sketch }: Counted,
  threshold: number,
  rows: ScratchRows,
  { limits, progress }: Streaming,
): Promise<Tally<ShardCounts> | undefined> {
  rows.close();
  const tally = new Tally(new ShardMerger(analysis), rows);
  const wanted = keptKeys(analysis);
  for (const [at, extents] of shards.entries()) {
    const shard = deserialize(Buffer.from(file.read(extents.bytes))) as ShardCounts;
    const hashes = new Uint32Array(file.read(extents.hashes));
    const passes = (term: number) =>
      sketch.atMost(hashes[term]) >= threshold || (wanted.size > 0 && wanted.has(shard.keys[term]));
    tally.add(withTermsThat(shard, passes));
    if (tally.keys.length > MOST_CANDIDATES * limits.terms + wanted.size) return undefined;
    progress('counting', FIRST_READING_SHARE + ((1 - FIRST_READING_SHARE) * (at + 1)) / shards.length);
    // A coordinator must go on answering its workers.
    await setImmediate();
  }
  return tally;
}

function* keptRows(rows: ScratchRows, places: Int32Array, terms: number): Generator<SparseMatrix> {
  for (const shard of rows) {
    const { length } = shard.indices;
    const starts = new Uint32Array(shard.starts.length);
    const part = { documents: 0, terms, starts, indices: shard.indices, values: new Float32Array(length) };
    appendRows(part, shard, places);
    const entries = starts[part.documents];
    yield { ...part, indices: part.indices.subarray(0, entries), values: part.values.subarray(0, entries) };
  }
}
