// Numbers the words of UTF-8 text. A run is what lies between ASCII spaces and punctuation. One of ASCII letters and
// digits is a word; the host splits any other, once.

/** Calls `put` with each word of a run. */
declare function split(run: usize, length: usize): void;
declare function outOfMemory(): void;

const BLOCK: usize = 16;
const LONGEST_CACHED_RUN: usize = 96;
const NEW_LINE: u8 = 10;

/** A record holds a value, a tag, and bytes padded to whole blocks. A run's is followed by its `value` words. */
const HEADER: usize = 8;
/** The tag is twice the length, plus one of these. */
const WORD: usize = 0;
const RUN: usize = 1;

let top: usize = (__heap_base + BLOCK) & ~(BLOCK - 1);
let salt: u64 = 0;

/** Open addressing: pairs of a hash and the address of its record. */
let slots: usize = 0;
let slotMask: u32 = 0;
let records: u32 = 0;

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
export let news: usize = 0;
let newsLength: usize = 0;
let newsRoom: usize = 0;
let words: u32 = 0;

/** Zeroed memory that is never given back, with a block to spare for loads that overshoot. */
function allocate(bytes: usize): usize {
  const start = top;
  const pages = <i32>((<u64>start + <u64>bytes + <u64>(2 * BLOCK)) >> 16) + 1 - memory.size();
  if (pages > 0 && memory.grow(max(pages, memory.size() >> 1)) < 0 && memory.grow(pages) < 0) outOfMemory();
  top = (start + bytes + 7) & ~7;
  return start;
}

function moved(from: usize, used: usize, room: usize): usize {
  const to = allocate(room);
  memory.copy(to, from, used);
  return to;
}

export function start(random: u32): void {
  salt = <u64>random * 0x9e3779b97f4a7c15;
  slotMask = (1 << 12) - 1;
  slots = allocate((slotMask + 1) << 3);
}

export function reserveText(bytes: usize): usize {
  if (bytes + 2 * BLOCK > textRoom) text = allocate((textRoom = max(bytes + 2 * BLOCK, 2 * textRoom)));
  return text;
}

export function reserveWord(bytes: usize): usize {
  if (bytes + BLOCK > wordRoom) word = allocate((wordRoom = max(bytes + BLOCK, 2 * wordRoom)));
  return word;
}

/** The block at `at`, with zeros after its first `length` bytes. */
function blockAt(at: usize, length: usize): v128 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(at), i8x16.lt_s(places, i8x16.splat(<i8>min(length, BLOCK))));
}

function hashOf(at: usize, length: usize): u32 {
  let hash = salt;
  for (let done: usize = 0; done < length; done += BLOCK) {
    const block = inline.always(blockAt(at + done, length - done));
    hash = (hash ^ i64x2.extract_lane(block, 0)) * 0x9e3779b97f4a7c15;
    hash = (hash ^ (hash >> 32) ^ i64x2.extract_lane(block, 1)) * 0xd6e8feb86659fd93;
    hash ^= hash >> 32;
  }
  return <u32>hash;
}

/** The slot that holds these bytes, or the empty one where they belong. */
function slotOf(at: usize, length: usize, kind: usize, hash: u32): usize {
  let place = hash & slotMask;
  let slot = slots + (place << 3);
  for (let record = load<usize>(slot, 4); record != 0; record = load<usize>(slot, 4)) {
    if (load<u32>(slot) == hash && load<usize>(record, 4) == 2 * length + kind) {
      let done: usize = 0;
      for (; done < length; done += BLOCK) {
        const block = inline.always(blockAt(at + done, length - done));
        if (v128.any_true(v128.xor(block, v128.load(record + done, 8)))) break;
      }
      if (done >= length) break;
    }
    place = (place + 1) & slotMask;
    slot = slots + (place << 3);
  }
  return slot;
}

function padded(length: usize): usize {
  return (length + BLOCK - 1) & ~(BLOCK - 1);
}

function addRecord(at: usize, length: usize, kind: usize, value: u32): usize {
  const record = allocate(HEADER + padded(length) + (kind == RUN ? (<usize>value) << 2 : 0));
  store<u32>(record, value);
  store<usize>(record, 2 * length + kind, 4);
  for (let done: usize = 0; done < length; done += BLOCK)
    v128.store(record + done, blockAt(at + done, length - done), 8);
  if (++records * 2 > slotMask) widenSlots();
  fillSlot(hashOf(at, length), record);
  return record;
}

function fillSlot(hash: u32, record: usize): void {
  let place = hash & slotMask;
  while (load<usize>(slots + (place << 3), 4) != 0) place = (place + 1) & slotMask;
  store<u32>(slots + (place << 3), hash);
  store<usize>(slots + (place << 3), record, 4);
}

function widenSlots(): void {
  const old = slots;
  const bytes: usize = (slotMask + 1) << 3;
  slots = allocate(2 * bytes);
  // Already zero, but a fresh page that is read before it is written faults twice.
  memory.fill(slots, 0, 2 * bytes);
  slotMask = 2 * slotMask + 1;
  for (let slot = old; slot < old + bytes; slot += 8) {
    if (load<usize>(slot, 4) != 0) fillSlot(load<u32>(slot), load<usize>(slot, 4));
  }
}

function addWord(at: usize, length: usize): u32 {
  addRecord(at, length, WORD, words);
  if (newsLength + length >= newsRoom) news = moved(news, newsLength, (newsRoom = 2 * (newsLength + length) + 4096));
  memory.copy(news + newsLength, at, length);
  store<u8>(news + newsLength + length, NEW_LINE);
  newsLength += length + 1;
  return words++;
}

function numberAt(at: usize, length: usize): u32 {
  const record = load<usize>(inline.always(slotOf(at, length, WORD, hashOf(at, length))), 4);
  return record != 0 ? load<u32>(record) : addWord(at, length);
}

function append(number: u32): void {
  if (foundCount == foundRoom) found = moved(found, foundCount << 2, (foundRoom = 2 * foundRoom + 4096) << 2);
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
  if (known != 0) {
    const list = known + HEADER + padded(length);
    for (let place: u32 = 0; place < load<u32>(known); place++) append(load<u32>(list + (place << 2)));
    return;
  }
  const first = foundCount;
  split(at, length);
  const record = addRecord(at, length, RUN, <u32>(foundCount - first));
  memory.copy(record + HEADER + padded(length), found + (first << 2), (foundCount - first) << 2);
}

function within(block: v128, first: i8, count: i8): v128 {
  return i8x16.lt_u(i8x16.sub(block, i8x16.splat(first)), i8x16.splat(count));
}

/** Marks apostrophes and the bytes beyond ASCII. */
function unusual(block: v128): v128 {
  return v128.or(i8x16.lt_s(block, i8x16.splat(0)), i8x16.eq(block, i8x16.splat(39)));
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
    if (filled == 0 || at >= end) continue;
    const from = at;
    let odd = 0;
    let gaps = 0;
    do {
      const block = v128.load(at);
      gaps = i8x16.bitmask(i8x16.eq(block, i8x16.splat(0)));
      const taken = ctz(gaps | 0x10000);
      odd |= i8x16.bitmask(inline.always(unusual(block))) & ((1 << taken) - 1);
      at += taken;
    } while (gaps == 0);
    if (odd == 0) inline.always(append(numberAt(from, at - from)));
    else appendRun(from, at - from);
  }
  return foundCount;
}

/** Takes each line of the text as a word, and gives the number found so far. */
export function scanLines(length: usize): usize {
  for (let from = text, at = text; at < text + length; at++) {
    if (load<u8>(at) != NEW_LINE) continue;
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
export function takeNews(): usize {
  const length = newsLength;
  newsLength = 0;
  return length;
}
