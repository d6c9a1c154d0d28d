import { grownTo } from '../core/cells.js';
import { WordScanner } from '../text/word-scanner.js';
import { buildSegment, GAP, type Segment } from './segment.js';
import { searchable } from './tokens.js';
import type { WordKeys } from './word-keys.js';

const SEGMENT_WORDS = 1 << 23;

/** A positional index of every word of some documents: segments of consecutive ones, each complete in itself. */
export type SearchIndex = Segment[];

/** Numbers the words of texts, from 0 in the order they are met. */
export interface WordSource {
  readonly words: string[];
  scan(text: string): ArrayLike<number>;
}

interface IndexSettings {
  newScanner?: () => WordSource;
  segmentWords?: number;
  /** After the last document the words' keys are worked out. This is told what share of them is done. */
  onKeys?: (share: number) => void;
}

/** Each document is given as its texts. */
export function buildIndex(documents: Iterable<string[]>, keys: WordKeys, settings: IndexSettings = {}): SearchIndex {
  const { newScanner = (): WordSource => new WordScanner(), segmentWords = SEGMENT_WORDS, onKeys } = settings;
  const segments: Segment[] = [];
  let scanner = newScanner();
  let stream: Uint32Array = new Uint32Array(1 << 12);
  let used = 0;
  let ends: number[] = [];
  for (const texts of documents) {
    if (used >= segmentWords) {
      segments.push(buildSegment(stream.subarray(0, used), ends, scanner.words, keys));
      [scanner, used, ends] = [newScanner(), 0, []];
    }
    for (const text of texts) {
      const words = scanner.scan(searchable(text, keys.rules));
      stream = grownTo(stream, used + words.length + 1);
      stream.set(words, used);
      used += words.length;
      stream[used++] = GAP;
    }
    ends.push(used);
  }
  return [...segments, buildSegment(stream.subarray(0, used), ends, scanner.words, keys, onKeys)];
}
