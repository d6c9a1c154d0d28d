// Numbers the words of UTF-8 text. A run is what lies between ASCII spaces and punctuation. One of ASCII letters and
// digits is a word; the host splits any other, once.
import { APOSTROPHE, NEW_LINE, SMALL_A, ZERO } from './ascii';
import { all, BLOCK, blockAt, where, within } from './blocks';
import { addSuffixRule, LONGEST_STEMMED, stem, STEM } from './porter';
import { surveyText } from './survey';
import {
  addRecord,
  allocate,
  allocateTable,
  FIRST_MIXER,
  hashOf,
  HEADER,
  homeOf,
  moved,
  padded,
  RUN,
  slotOf,
  WORD,
} from './table';

export { start } from './table';

/** Calls `put` with each word of a run. */
declare function split(run: usize, length: usize): void;

const LONGEST_CACHED_RUN: usize = 96;
/** The bytes of text whose words are found at a time, and where each of those starts and ends. */
const STRETCH: usize = 2048;
const EDGES = memory.data(4 * (<i32>STRETCH + 2), 4);
/** For those words: each one's number if it is recent; and the place and hash of each that is not. */
const NUMBERS = memory.data(2 * <i32>STRETCH + 64, 16);
const MISSES = memory.data(4 * <i32>STRETCH + 64, 8);

/** The latest short words, each as 12 bytes and its number. Most words are here, in one read of the processor's cache. */
const RECENT_BITS = 14;
const LONGEST_RECENT: usize = 12;
let recent: usize = 0;

/** In place of a key's number, as in lexicon.ts of the host. */
const IS_NUMBER: u32 = -1;
const IS_UNUSUAL: u32 = -2;

/** Where the host writes a text, and a single word. */
export let text: usize = 0;
export let word: usize = 0;
let textRoom: usize = 0;
let wordRoom: usize = 0;

/** The numbers of the words that were found, in order. The host empties it. */
export let found: usize = 0;
let foundCount: usize = 0;
let foundRoom: usize = 0;

/** The words that the host has not seen yet, a line each. */
export let newWords: usize = 0;
let newWordsLength: usize = 0;
let newWordsRoom: usize = 0;
let words: u32 = 0;

export function reserveText(bytes: usize): usize {
  if (bytes + 2 * BLOCK > textRoom) text = allocate((textRoom = max(bytes + 2 * BLOCK, 2 * textRoom)));
  return text;
}

export function reserveWord(bytes: usize): usize {
  if (bytes + BLOCK > wordRoom) word = allocate((wordRoom = max(bytes + BLOCK, 2 * wordRoom)));
  return word;
}

function addWord(at: usize, length: usize): u32 {
  addRecord(at, length, WORD, words);
  if (newWordsLength + length >= newWordsRoom)
    newWords = moved(newWords, newWordsLength, (newWordsRoom = 2 * (newWordsLength + length) + 4096));
  memory.copy(newWords + newWordsLength, at, length);
  store<u8>(newWords + newWordsLength + length, NEW_LINE);
  newWordsLength += length + 1;
  return words++;
}

function numberAt(at: usize, length: usize): u32 {
  const record = load<usize>(inline.always(slotOf(at, length, WORD, hashOf(at, length))), 4);
  return record !== 0 ? load<u32>(record) : addWord(at, length);
}

/** The end of what was found, with room for so many more. */
function roomFor(count: usize): usize {
  if (foundCount + count > foundRoom) found = moved(found, foundCount << 2, (foundRoom = 2 * foundRoom + 4096) << 2);
  return found + (foundCount << 2);
}

function append(number: u32): void {
  store<u32>(inline.always(roomFor(1)), number);
  foundCount++;
}

/** The number of the word that the host has written. */
export function numberWord(length: usize): u32 {
  return numberAt(word, length);
}

export function put(length: usize): void {
  append(numberAt(word, length));
}

function appendRun(at: usize, length: usize): void {
  if (length > LONGEST_CACHED_RUN) {
    split(at, length);
    return;
  }
  const known = load<usize>(slotOf(at, length, RUN, hashOf(at, length)), 4);
  if (known !== 0) {
    const list = known + HEADER + padded(length);
    for (let place: u32 = 0; place < load<u32>(known); place++) append(load<u32>(list + (place << 2)));
    return;
  }
  const first = foundCount;
  split(at, length);
  const record = addRecord(at, length, RUN, <u32>(foundCount - first));
  memory.copy(record + HEADER + padded(length), found + (first << 2), (foundCount - first) << 2);
}

/** Marks apostrophes and the bytes beyond ASCII. */
function unusual(block: v128): v128 {
  return v128.or(i8x16.lt_s(block, i8x16.splat(0)), where(block, APOSTROPHE));
}

function padText(length: usize): void {
  v128.store(text + length, i8x16.splat(0));
  v128.store(text + length, i8x16.splat(0), 16);
}

export function survey(length: usize): i32 {
  padText(length);
  return surveyText(text, text + length);
}

/** Leaves a block in lower case, with a zero for whatever parts words, and gives a bit for each other byte. */
function foldBlock(at: usize): i32 {
  const block = v128.load(at);
  const lower = v128.or(block, all(32));
  const others = v128.and(block, inline.always(v128.or(within(block, ZERO, 10), unusual(block))));
  const folded = v128.or(v128.and(lower, inline.always(within(lower, SMALL_A, 26))), others);
  v128.store(at, folded);
  return i8x16.bitmask(i8x16.eq(folded, i8x16.splat(0))) ^ 0xffff;
}

function isPlain(at: usize, length: usize): bool {
  for (let done: usize = 0; done < length; done += BLOCK) {
    if (v128.any_true(inline.always(unusual(blockAt(at + done, length - done))))) return false;
  }
  return true;
}

function recentEntry(block: v128): usize {
  const mixed = (i64x2.extract_lane(block, 0) ^ (i64x2.extract_lane(block, 1) << 3)) * FIRST_MIXER;
  return recent + ((<usize>(mixed >>> (64 - RECENT_BITS))) << 4);
}

/** Looks the words up with no branch, and gives the end of the misses. */
function findRecent(count: usize): usize {
  let miss = MISSES;
  for (let place: usize = 0; place < count; place++) {
    const at = load<usize>(EDGES + 8 * place);
    const block = inline.always(blockAt(at, load<usize>(EDGES + 8 * place, 4) - at));
    const known = v128.load(inline.always(recentEntry(block)));
    store<u32>(NUMBERS + 4 * place, i32x4.extract_lane(known, 3));
    store<usize>(miss, place);
    // A longer word has a byte where an entry's number is, and so is never equal.
    miss += 8 * usize(v128.any_true(v128.xor(block, i32x4.replace_lane(known, 3, 0))));
  }
  return miss;
}

/** Reads the misses' slots and records, so that the waits for memory overlap. */
function fetchAhead(end: usize): void {
  for (let miss = MISSES; miss < end; miss += 8) {
    const at = load<usize>(EDGES + 8 * load<usize>(miss));
    store<u32>(miss, inline.always(hashOf(at, load<usize>(EDGES + 8 * load<usize>(miss), 4) - at)), 4);
  }
  let sum: usize = 0;
  for (let miss = MISSES; miss < end; miss += 8) sum += load<usize>(load<usize>(homeOf(load<u32>(miss, 4)), 4), 8);
  store<usize>(end, sum, 4);
}

function appendRecent(from: usize, to: usize): void {
  const target = inline.always(roomFor(to - from + 8));
  let done: usize = 0;
  do {
    v128.store(target + 4 * done, v128.load(NUMBERS + 4 * (from + done)));
    v128.store(target + 4 * done, v128.load(NUMBERS + 4 * (from + done), 16), 16);
  } while ((done += 8) < to - from);
  foundCount += to - from;
}

function appendWords(count: usize): void {
  const end = findRecent(count);
  fetchAhead(end);
  let done: usize = 0;
  for (let miss = MISSES; miss < end; miss += 8) {
    const place = load<usize>(miss);
    inline.always(appendRecent(done, place));
    done = place + 1;
    const at = load<usize>(EDGES + 8 * place);
    const length = load<usize>(EDGES + 8 * place, 4) - at;
    if (!inline.always(isPlain(at, length))) {
      appendRun(at, length);
      continue;
    }
    const record = load<usize>(inline.always(slotOf(at, length, WORD, load<u32>(miss, 4))), 4);
    const number = record !== 0 ? load<u32>(record) : addWord(at, length);
    const block = inline.always(blockAt(at, length));
    if (length <= LONGEST_RECENT) v128.store(inline.always(recentEntry(block)), i32x4.replace_lane(block, 3, number));
    inline.always(append(number));
  }
  appendRecent(done, count);
}

/** Finds the words of the text, and gives the number found so far. */
export function scan(length: usize): usize {
  if (recent === 0) recent = allocateTable(BLOCK << RECENT_BITS);
  padText(length);
  let edge = EDGES;
  let inWord = 0;
  for (let at = text, end = text + length; at <= end;) {
    for (const last = min(end, at + STRETCH - 1); at <= last; at += 2 * BLOCK) {
      const filled = inline.always(foldBlock(at)) | (inline.always(foldBlock(at + BLOCK)) << 16);
      for (let bits = filled ^ ((filled << 1) | inWord); bits !== 0; bits &= bits - 1, edge += 4) {
        store<usize>(edge, at + ctz(bits));
      }
      inWord = filled >>> 31;
    }
    // A word that is not at its end waits for the next stretch.
    appendWords((edge - EDGES) >> 3);
    if (inWord) store<usize>(EDGES, load<usize>(edge - 4));
    edge = EDGES + 4 * inWord;
  }
  return foundCount;
}

/** Takes each line of the text as a word. With `withKeys`, its English key follows each. */
export function scanLines(length: usize, withKeys: bool): void {
  for (let from = text, end = text + length; from < end;) {
    let at = from;
    let step: i32;
    do at += step = ctz(i8x16.bitmask(where(v128.load(at), NEW_LINE)) | 0x10000);
    while (step === 16 && at < end);
    if (at >= end) return;
    const number = numberAt(from, at - from);
    append(number);
    if (withKeys) append(englishKey(from, at - from, number));
    from = at + 1;
  }
}

/** What terms.ts makes of a word that is no stop word, where that is plain to see. */
function englishKey(at: usize, length: usize, number: u32): u32 {
  if (length === 0 || length > LONGEST_STEMMED) return IS_UNUSUAL;
  if (isDigit(at)) return length === 1 || isDigit(at + 1) ? IS_NUMBER : IS_UNUSUAL;
  // It may be a hash.
  if (length === 1 || (length >= 16 && load<u8>(at) < SMALL_A + 6)) return IS_UNUSUAL;
  let hasDigit = false;
  for (let place = at; place < at + length; place++) {
    if (isDigit(place)) hasDigit = true;
    else if (<u8>(load<u8>(place) - SMALL_A) >= 26) return IS_UNUSUAL;
  }
  if (hasDigit) return number;
  const kept = stem(at, length);
  const isSame = kept === length && memory.compare(STEM, at, length) === 0;
  return isSame ? number : numberAt(STEM, kept);
}

function isDigit(at: usize): bool {
  return <u8>(load<u8>(at) - ZERO) < 10;
}

/** Gives the stemmer a rule, whose ending and replacement the host has written as one word. */
export function addRule(step: i32, ending: usize, replacement: usize): void {
  addSuffixRule(step, word, ending, replacement);
}

/** Empties the list of what was found, and gives its length. */
export function takeFound(): usize {
  const count = foundCount;
  foundCount = 0;
  return count;
}

/** Empties the list of new words, and gives its length in bytes. */
export function takeNewWords(): usize {
  const length = newWordsLength;
  newWordsLength = 0;
  return length;
}
