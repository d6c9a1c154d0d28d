// A corpus's matrix in bounded memory. Shards are counted apart and go to disk. A sketch tells which terms may be
// frequent, a reading of the shards' words counts those exactly, and one of their rows keeps the terms that are chosen.
import { setImmediate } from 'node:timers/promises';
import { addWarning, cure, flag } from '../../core/cure.js';
import { inOrder, type Executor } from '../../core/executor.js';
import type { Progress } from '../../core/progress.js';
import { ScratchFile } from '../../core/scratch-file.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { StreamLimits } from '../../core/stream-limits.js';
import { counted, withCommas } from '../../core/wording.js';
import type { Analysis } from '../analyser.js';
import { chooseCutOffs } from '../cut-offs.js';
import type { Texts } from '../infer-analysis.js';
import { Tally } from '../tally.js';
import type { CountRows } from '../term-counter.js';
import { appendRows, chooseVocabulary, keptKeys, placesOf, type ShardedTermMatrix } from '../term-matrix.js';
import { cutIntoShards } from '../text-shards.js';
import { Candidates } from './candidates.js';
import type { ShardWords } from './count-job.js';
import { FrequencySketch } from './frequency-sketch.js';
import { ScratchMatrix } from './scratch-matrix.js';
import { wordAt } from './word-list.js';

/** As multiples of the terms that may be kept: the counters that pass, and the terms that may then be counted exactly. */
const [PASSING_COUNTERS, MOST_CANDIDATES] = [1.3, 2.5];
/** Of the time. */
const COUNTING_SHARE = 0.9;

export interface Streaming {
  executor: Executor;
  limits: StreamLimits;
  progress: Progress;
}

/** Each function reads from disk. */
interface CountedShard {
  rows: () => CountRows;
  words: () => ShardWords;
  /** Per term of the shard: its number among the candidates, or −1. */
  numbers: () => Int32Array;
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
  const { limits, executor } = streaming;
  const file = new ScratchFile();
  try {
    const { shards, sketch, nonAnswers } = await countToDisk(texts, analysis, file, streaming);
    await executor.rest?.();
    let threshold = sketch.thresholdFor(PASSING_COUNTERS * limits.terms);
    let candidates;
    while (!(candidates = await countCandidates({ shards, sketch, file, analysis }, threshold, streaming)))
      threshold *= 2;

    const tally = tallyOf(candidates, nonAnswers);
    const { frequencies } = tally;
    const usual = chooseCutOffs(
      { documentsWith: (passes) => documentsWith(shards, (term) => passes(term < 0 ? 0 : frequencies[term])) },
      analysis.options,
    );
    const beyondLimit =
      frequencies
        .filter((frequency) => frequency <= usual.most)
        .sort()
        .at(-limits.terms - 1) ?? 0;
    const fewest = Math.max(usual.fewest, threshold, beyondLimit + 1);
    const { kept, vocabulary } = chooseVocabulary(tally, analysis, { ...usual, fewest });
    if (fewest > usual.fewest) {
      addWarning(
        vocabulary,
        `The memory budget has room for ${counted(limits.terms, 'term')}, so those in fewer than ${withCommas(fewest)} documents were left out.`,
        cure`A larger ${flag('memory')} keeps more.`,
      );
    }
    const parts = keptRows(shards, placesOf(kept, frequencies.length), kept.length);
    const counts = new ScratchMatrix(
      parts,
      new Uint32Array(kept.map((term) => frequencies[term])),
      limits.shardEntries,
    );
    return { ...vocabulary, counts };
  } finally {
    file.close();
  }
}

async function countToDisk(texts: Texts, analysis: Analysis, file: ScratchFile, streaming: Streaming) {
  const { executor, limits, progress } = streaming;
  const [shards, nonAnswers]: [CountedShard[], number[]] = [[], []];
  const sketch = new FrequencySketch(limits.counters);
  const count = (texts: string[]) =>
    executor.run('countForDisk', { analysis, texts, mostWords: limits.wordsPerThread });
  const release = executor.keep(analysis);
  try {
    let documents = 0;
    for await (const { rows, words } of inOrder(executor, cutIntoShards(texts, limits.jobCharacters), count)) {
      sketch.add(words.keys.hashes, words.frequencies);
      shards.push({ rows: file.put(rows), words: file.put(words), numbers: noNumbers });
      for (const row of rows.nonAnswers) nonAnswers.push(documents + row);
      progress('counting', (COUNTING_SHARE * (documents += rows.starts.length - 1)) / texts.length);
    }
    return { shards, sketch, nonAnswers };
  } finally {
    release();
  }
}

const noNumbers = () => new Int32Array(0);

/** Counts the terms whose counters reach the threshold. Gives nothing if so many share counters that they are too many. */
async function countCandidates(
  {
    shards,
    sketch,
    file,
    analysis,
  }: { shards: CountedShard[]; sketch: FrequencySketch; file: ScratchFile; analysis: Analysis },
  threshold: number,
  { limits, progress }: Streaming,
): Promise<Candidates | undefined> {
  const candidates = new Candidates(analysis);
  const wanted = keptKeys(analysis);
  for (const [at, shard] of shards.entries()) {
    const words = shard.words();
    const passes = (term: number) =>
      sketch.atMost(words.keys.hashes, term) >= threshold || (wanted.size > 0 && wanted.has(wordAt(words.keys, term)));
    shard.numbers = file.put(candidates.add(words, passes));
    if (candidates.termIndex.keys.length > MOST_CANDIDATES * limits.terms + wanted.size) return undefined;
    progress('counting', COUNTING_SHARE + ((1 - COUNTING_SHARE) * (at + 1)) / shards.length);
    // A coordinator must go on answering its workers.
    await setImmediate();
  }
  return candidates;
}

/** Of the terms alone: their rows stay on disk. */
function tallyOf(candidates: Candidates, nonAnswers: number[]): Tally {
  const tally = new Tally({ ...candidates, count: (rows: CountRows) => rows }, []);
  for (const position of nonAnswers) tally.nonAnswers.push(position);
  return tally;
}

function documentsWith(shards: CountedShard[], passes: (candidate: number) => boolean): number {
  let documents = 0;
  for (const shard of shards) {
    const [{ starts, indices }, numbers] = [shard.rows(), shard.numbers()];
    for (let row = 0; row + 1 < starts.length; row++) {
      let entry = starts[row];
      while (entry < starts[row + 1] && !passes(numbers[indices[entry]])) entry++;
      if (entry < starts[row + 1]) documents++;
    }
  }
  return documents;
}

function* keptRows(shards: CountedShard[], places: Int32Array, terms: number): Generator<SparseMatrix> {
  for (const shard of shards) {
    const rows = shard.rows();
    const [starts, values] = [new Uint32Array(rows.starts.length), new Float32Array(rows.indices.length)];
    const part = { documents: 0, terms, starts, indices: rows.indices, values };
    const own = shard.numbers();
    for (let term = 0; term < own.length; term++) if (own[term] >= 0) own[term] = places[own[term]];
    appendRows(part, rows, own);
    const entries = starts[part.documents];
    yield { ...part, indices: part.indices.subarray(0, entries), values: values.subarray(0, entries) };
  }
}
