// Numbers the words of UTF-8 text. A run is what lies between ASCII spaces and punctuation. One of ASCII letters and
// digits is a word; the host splits any other, once.
import { mayHoldName, within } from './names';
import { addRecord, allocate, BLOCK, hashOf, HEADER, moved, padded, RUN, slotOf, WORD } from './table';

export { start } from './table';

/** Calls `put` with each word of a run. */
declare function split(run: usize, length: usize): void;

const LONGEST_CACHED_RUN: usize = 96;
const NEW_LINE: u8 = 10;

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

function append(number: u32): void {
  if (foundCount === foundRoom) found = moved(found, foundCount << 2, (foundRoom = 2 * foundRoom + 4096) << 2);
  store<u32>(found + (foundCount++ << 2), number);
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
  return v128.or(i8x16.lt_s(block, i8x16.splat(0)), i8x16.eq(block, i8x16.splat(39)));
}

export function mayHaveName(length: usize): bool {
  v128.store(text + length, i8x16.splat(0));
  return mayHoldName(text, text + length);
}

/** Finds the words of the text, and gives the number found so far. */
export function scan(length: usize): usize {
  const end = text + length;
  v128.store(end, i8x16.splat(0));
  // Lower case, with a zero for whatever parts words.
  for (let at = text; at < end; at += BLOCK) {
    const block = v128.load(at);
    const lower = v128.or(block, i8x16.splat(32));
    const others = v128.and(block, inline.always(v128.or(within(block, 48, 10), unusual(block))));
    v128.store(at, v128.or(v128.and(lower, inline.always(within(lower, 97, 26))), others));
  }
  for (let at = text; at < end;) {
    const filled = i8x16.bitmask(i8x16.ne(v128.load(at), i8x16.splat(0)));
    at += ctz(filled | 0x10000);
    if (filled === 0 || at >= end) continue;
    const from = at;
    let odd = 0;
    let gaps: i32;
    do {
      const block = v128.load(at);
      gaps = i8x16.bitmask(i8x16.eq(block, i8x16.splat(0)));
      const taken = ctz(gaps | 0x10000);
      odd |= i8x16.bitmask(inline.always(unusual(block))) & ((1 << taken) - 1);
      at += taken;
    } while (gaps === 0);
    if (odd === 0) inline.always(append(numberAt(from, at - from)));
    else appendRun(from, at - from);
  }
  return foundCount;
}

/** Takes each line of the text as a word, and gives the number found so far. */
export function scanLines(length: usize): usize {
  for (let from = text, at = text; at < text + length; at++) {
    if (load<u8>(at) !== NEW_LINE) continue;
    append(numberAt(from, at - from));
    from = at + 1;
  }
  return foundCount;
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
