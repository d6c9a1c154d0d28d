import { WordScanner } from '../text/word-scanner.js';
import { hashOf, pack, type PackedStrings } from '../core/packed-strings.js';
import { buildSegment, GAP, type Segment } from './segment.js';
import { searchable } from './tokens.js';
import type { WordKeys } from './word-keys.js';

const SEGMENT_WORDS = 1 << 21;

/** A positional index of every word of a corpus. Plain data, to be sent between threads. */
export interface SearchIndex {
  documents: number;
  words: PackedStrings;
  /** A chained hash table from keys to the words that may have them. Entries count from 1, and 0 ends a chain. */
  table: { heads: Uint32Array; next: Uint32Array; words: Uint32Array };
  segments: Segment[];
}

/** Numbers the words of texts, from 0 in the order they are met. */
export interface WordSource {
  readonly words: string[];
  scan(text: string): ArrayLike<number>;
}

interface IndexSettings {
  scanner?: WordSource;
  segmentWords?: number;
  /** After the last document the words' keys are worked out. This is told what share of them is done. */
  onKeys?: (share: number) => void;
}

/** Each document is given as its texts. */
export function buildIndex(documents: Iterable<string[]>, keys: WordKeys, settings: IndexSettings = {}): SearchIndex {
  const { scanner = new WordScanner(), segmentWords = SEGMENT_WORDS, onKeys } = settings;
  const segments: Segment[] = [];
  let stream = new Int32Array(1 << 12);
  let used = 0;
  let ends: number[] = [];
  let count = 0;
  const closeSegment = () => {
    segments.push(buildSegment(stream.subarray(0, used), ends, scanner.words.length));
    [used, ends] = [0, []];
  };
  for (const texts of documents) {
    for (const text of texts) {
      const words = scanner.scan(searchable(text, keys.rules));
      if (used + words.length >= stream.length) {
        const larger = new Int32Array(2 * (used + words.length));
        larger.set(stream);
        stream = larger;
      }
      stream.set(words, used);
      used += words.length;
      stream[used++] = GAP;
    }
    ends.push(used);
    count++;
    if (used >= segmentWords) closeSegment();
  }
  closeSegment();
  return { documents: count, words: pack(scanner.words), table: keyTable(scanner.words, keys, onKeys), segments };
}

function keyTable(vocabulary: string[], keys: WordKeys, onKeys?: (share: number) => void): SearchIndex['table'] {
  const heads = new Uint32Array(2 * vocabulary.length + 1);
  const [next, words] = [[0], [0]];
  vocabulary.forEach((word, number) => {
    for (const key of keys.written(word)) {
      const slot = hashOf(key) % heads.length;
      next.push(heads[slot]);
      heads[slot] = words.push(number) - 1;
    }
    onKeys?.((number + 1) / vocabulary.length);
  });
  return { heads, next: Uint32Array.from(next), words: Uint32Array.from(words) };
}
