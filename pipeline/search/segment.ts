// The workspace stores segments. If their layout, or the words or keys in them change, so must the index's version.
import { hashOf } from '../core/packed-strings.js';
import type { Lazy } from '../core/sliced.js';
import { grownTo } from '../core/cells.js';
import type { WordKeys } from './word-keys.js';

/** Stands after each of a document's texts, so that no phrase runs from one into the next. */
export const GAP = 2 ** 30 - 1;

const BYTES_BY_LEADING_ZEROS = Uint8Array.from({ length: 33 }, (_, zeros) => Math.ceil((32 - zeros) / 7) || 1);
const LINE_END = 10;
const ENTRY_CELLS = 3;
const ENTRIES_IN_A_BUCKET = 16;

/** Where each word stands in a range of documents, counting words from the start of the range. */
export interface Segment {
  /** Per document: the place after its last word. */
  ends: Uint32Array;
  /** A hash table of keys. Bucket b has the entries from `buckets[b]` up to `buckets[b + 1]`. */
  buckets: Uint32Array;
  /** For each key of each word: the key's hash, and where the word's list starts and ends in `lists`. */
  entries: Uint32Array;
  /** For each word: itself in UTF-8, a line end, and the steps from each place to the next, seven bits to a byte. */
  lists: Uint8Array;
}

/** `stream` has the words by their places in `words`. `onKeys` is told what share of the words' keys is worked out. */
export function buildSegment(
  stream: Uint32Array,
  ends: number[],
  words: string[],
  keys: WordKeys,
  onKeys?: (share: number) => void,
): Segment {
  const { starts, lists } = listPlaces(stream, words);
  let [unsorted, used]: [Uint32Array, number] = [new Uint32Array(2 * ENTRY_CELLS * words.length), 0];
  words.forEach((word, number) => {
    for (const key of keys.written(word)) {
      unsorted = grownTo(unsorted, used + ENTRY_CELLS);
      unsorted[used++] = hashOf(key);
      unsorted[used++] = starts[number];
      unsorted[used++] = starts[number + 1];
    }
    onKeys?.((number + 1) / words.length);
  });
  return { ends: Uint32Array.from(ends), ...inBuckets(unsorted.subarray(0, used)), lists };
}

function listPlaces(stream: Uint32Array, words: string[]): { starts: Uint32Array; lists: Uint8Array } {
  const latest = new Uint32Array(words.length);
  const next = new Uint32Array(words.length);
  for (let place = 0; place < stream.length; place++) {
    const word = stream[place];
    if (word === GAP) continue;
    next[word] += BYTES_BY_LEADING_ZEROS[Math.clz32(place - latest[word])];
    latest[word] = place;
  }
  const spelt = new TextEncoder().encode(`${words.join('\n')}\n`);
  const lists = new Uint8Array(next.reduce((sum, bytes) => sum + bytes, spelt.length));
  const starts = new Uint32Array(words.length + 1);
  for (let word = 0, from = 0, to = 0; word < words.length; word++) {
    while ((lists[to++] = spelt[from++]) !== LINE_END);
    starts[word + 1] = to + next[word];
    next[word] = to;
    to = starts[word + 1];
  }

  latest.fill(0);
  for (let place = 0; place < stream.length; place++) {
    const word = stream[place];
    if (word === GAP) continue;
    let step = place - latest[word];
    for (; step > 127; step >>>= 7) lists[next[word]++] = step | 128;
    lists[next[word]++] = step;
    latest[word] = place;
  }
  return { starts, lists };
}

function inBuckets(unsorted: Uint32Array): Pick<Segment, 'buckets' | 'entries'> {
  const count = Math.ceil(unsorted.length / ENTRY_CELLS / ENTRIES_IN_A_BUCKET) || 1;
  const buckets = new Uint32Array(count + 1);
  for (let at = 0; at < unsorted.length; at += ENTRY_CELLS) buckets[(unsorted[at] % count) + 1]++;
  for (let bucket = 0; bucket < count; bucket++) buckets[bucket + 1] += buckets[bucket];
  const next = buckets.slice();
  const entries = new Uint32Array(unsorted.length);
  for (let at = 0; at < unsorted.length; at += ENTRY_CELLS) {
    const to = ENTRY_CELLS * next[unsorted[at] % count]++;
    for (let cell = 0; cell < ENTRY_CELLS; cell++) entries[to + cell] = unsorted[at + cell];
  }
  return { buckets, entries };
}

/** The places of the words that have any of the `wanted` keys, ascending. Only their lists are read. */
export function placesOf(segment: Lazy<Segment>, wanted: string[], keys: WordKeys): Uint32Array {
  const lists = listsWith(segment, wanted, keys);
  const places = new Uint32Array(lists.reduce((bytes, { length }) => bytes + length, 0));
  let count = 0;
  for (const steps of lists) count = addPlaces(steps, places, count);
  return lists.length > 1 ? places.subarray(0, count).sort() : places.subarray(0, count);
}

function addPlaces(steps: Uint8Array, places: Uint32Array, count: number): number {
  for (let at = 0, place = 0; at < steps.length;) {
    let shift = 0;
    for (; steps[at] > 127; shift += 7) place += (steps[at++] & 127) << shift;
    places[count++] = place += steps[at++] << shift;
  }
  return count;
}

function listsWith({ buckets, entries, lists }: Lazy<Segment>, wanted: string[], keys: WordKeys): Uint8Array[] {
  const found = new Map<number, Uint8Array>();
  for (const key of wanted) {
    const hash = hashOf(key);
    const bucket = hash % (buckets.length - 1);
    const [first, last] = buckets.subarray(bucket, bucket + 2);
    const near = entries.subarray(ENTRY_CELLS * first, ENTRY_CELLS * last);
    for (let at = 0; at < near.length; at += ENTRY_CELLS) {
      if (near[at] !== hash || found.has(near[at + 1])) continue;
      const list = lists.subarray(near[at + 1], near[at + 2]);
      const length = list.indexOf(LINE_END);
      const word = new TextDecoder().decode(list.subarray(0, length));
      if (keys.written(word).includes(key)) found.set(near[at + 1], list.subarray(length + 1));
    }
  }
  return [...found.values()];
}
