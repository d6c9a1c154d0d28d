import type { SparseMatrix } from '../core/sparse-matrix.js';
import type { CutOffs } from './cut-offs.js';
import { samplePositions } from './infer-analysis.js';
import type { WordSequences } from './word-sequences.js';

/** Two words' columns make one small integer. */
const WORD_BITS = 15;
/** Each column costs a fit time and memory for every leaf, and the rarest say the least. */
const [MAX_WORDS, MAX_PAIRS] = [20_000, 30_000];
/** The pairs are chosen from this many documents. One that is too rare to show there would get no column. */
const SAMPLE_DOCUMENTS = 100_000;

/** The counts of the commonest words, and those of the commonest pairs of adjacent words. */
export function countWordsAndPairs(sequences: WordSequences, cutOffs: CutOffs) {
  const { starts } = sequences;
  const { columns, size } = wordColumns(sequences, cutOffs);
  const words = sequences.words.map((word) => columns[word]);
  const pairs = pairsIn(starts, words);
  const numbers = pairColumns(starts, pairs, cutOffs);
  for (let at = 0; at < pairs.length; at++) if (pairs[at] >= 0) pairs[at] = numbers.get(pairs[at]) ?? -1;
  return { words: countRows(starts, words, size), pairs: countRows(starts, pairs, numbers.size) };
}

/** Per word: its column, or −1. */
function wordColumns({ size, starts, words }: WordSequences, { fewest, most }: CutOffs) {
  const [frequencies, latest] = [new Uint32Array(size), new Uint32Array(size)];
  for (let row = 1, at = 0; row < starts.length; row++) {
    for (; at < starts[row]; at++) {
      if (latest[words[at]] !== row) frequencies[words[at]]++;
      latest[words[at]] = row;
    }
  }
  const found: Found[] = [];
  frequencies.forEach((frequency, key) => frequency >= fewest && frequency <= most && found.push({ key, frequency }));
  const kept = commonest(found, MAX_WORDS);
  const columns = new Int32Array(size).fill(-1);
  kept.forEach((word, column) => (columns[word] = column));
  return { columns, size: kept.length };
}

/** Per place: the key of the pair that starts there, or −1. */
function pairsIn(starts: Uint32Array, words: Int32Array): Int32Array {
  const pairs = new Int32Array(words.length).fill(-1);
  for (let row = 1; row < starts.length; row++) {
    for (let at = starts[row - 1]; at + 1 < starts[row]; at++) {
      if (words[at] >= 0 && words[at + 1] >= 0) pairs[at] = (words[at] << WORD_BITS) | words[at + 1];
    }
  }
  return pairs;
}

/** Counts by sorting, so a pair that is met once costs four bytes. */
function pairColumns(starts: Uint32Array, pairs: Int32Array, { fewest }: CutOffs): Map<number, number> {
  const sample = samplePositions(starts.length - 1, SAMPLE_DOCUMENTS);
  const room = new Int32Array(sample.reduce((sum, row) => sum + starts[row + 1] - starts[row], 0));
  let end = 0;
  for (const row of sample) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      let first = starts[row];
      while (pairs[first] !== pairs[at]) first++;
      if (first === at && pairs[at] >= 0) room[end++] = pairs[at];
    }
  }
  const keys = room.subarray(0, end).sort();
  const found: Found[] = [];
  for (let from = 0, to = 1; from < end; to++) {
    if (to < end && keys[to] === keys[from]) continue;
    if (to - from >= fewest) found.push({ key: keys[from], frequency: to - from });
    from = to;
  }
  return new Map(commonest(found, MAX_PAIRS).map((key, column) => [key, column]));
}

interface Found {
  key: number;
  frequency: number;
}

const commonest = (found: Found[], most: number): number[] =>
  found
    .sort((a, b) => b.frequency - a.frequency)
    .slice(0, most)
    .map(({ key }) => key);

/** `columns` has −1 at each place that does not count. It is overwritten. */
function countRows(bounds: Uint32Array, columns: Int32Array, terms: number): SparseMatrix {
  const starts = new Uint32Array(bounds.length);
  const values = new Float32Array(columns.length);
  /** Per column: one more than its latest entry. */
  const places = new Uint32Array(terms);
  let end = 0;
  for (let row = 1, at = 0; row < bounds.length; row++) {
    for (; at < bounds[row]; at++) {
      const column = columns[at];
      if (column < 0) continue;
      if (places[column] <= starts[row - 1]) {
        columns[end] = column;
        places[column] = ++end;
      }
      values[places[column] - 1]++;
    }
    starts[row] = end;
  }
  const indices = new Uint32Array(columns.buffer, columns.byteOffset, end);
  return { documents: bounds.length - 1, terms, starts, indices, values: values.subarray(0, end) };
}
