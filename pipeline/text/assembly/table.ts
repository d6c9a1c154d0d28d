// A hash table of byte strings, and the memory that it and the scanner use.
import { BLOCK, blockAt, fillConstants } from './blocks';

declare function outOfMemory(): void;

export const FIRST_MIXER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const SECOND_MIXER: u64 = ((<u64>0xd6e8feb8) << 32) | 0x6659fd93;

/** A record holds a value, a tag, and bytes padded to whole blocks. A run's is followed by its `value` words. */
export const HEADER: usize = 8;
/** The tag is twice the length, plus one of these. */
export const WORD: usize = 0;
export const RUN: usize = 1;

let top: usize = (__heap_base + BLOCK) & ~(BLOCK - 1);
let salt: u64 = 0;

/** Open addressing: pairs of a hash and the address of its record. */
let slots: usize = 0;
let slotMask: u32 = 0;
let records: u32 = 0;

/** Zeroed memory that is never given back, with a block to spare for loads that overshoot. */
export function allocate(bytes: usize): usize {
  const start = top;
  const pages = <i32>((<u64>start + <u64>bytes + <u64>(2 * BLOCK)) >> 16) + 1 - memory.size();
  if (pages > 0 && memory.grow(max(pages, memory.size() >> 1)) < 0 && memory.grow(pages) < 0) outOfMemory();
  top = (start + bytes + 7) & ~7;
  return start;
}

/** The same, on a block's boundary, for what is read before it is written: a fresh page would then fault twice. */
export function allocateTable(bytes: usize): usize {
  const start = (allocate(bytes + BLOCK) + BLOCK - 1) & ~(BLOCK - 1);
  memory.fill(start, 0, bytes);
  return start;
}

export function moved(from: usize, used: usize, room: usize): usize {
  const to = allocate(room);
  memory.copy(to, from, used);
  return to;
}

export function start(random: u32): void {
  fillConstants();
  salt = <u64>random * FIRST_MIXER;
  slotMask = (1 << 12) - 1;
  slots = allocate((slotMask + 1) << 3);
}

export function hashOf(at: usize, length: usize): u32 {
  let hash = salt;
  for (let done: usize = 0; done < length; done += BLOCK) {
    const block = inline.always(blockAt(at + done, length - done));
    hash = (hash ^ i64x2.extract_lane(block, 0)) * FIRST_MIXER;
    hash = (hash ^ (hash >> 32) ^ i64x2.extract_lane(block, 1)) * SECOND_MIXER;
    hash ^= hash >> 32;
  }
  return <u32>hash;
}

/** The first slot that a hash leads to. */
export function homeOf(hash: u32): usize {
  return slots + ((hash & slotMask) << 3);
}

/** The slot that holds these bytes, or the empty one where they belong. */
export function slotOf(at: usize, length: usize, kind: usize, hash: u32): usize {
  let place = hash & slotMask;
  let slot = slots + (place << 3);
  for (let record = load<usize>(slot, 4); record !== 0; record = load<usize>(slot, 4)) {
    if (load<u32>(slot) === hash && load<usize>(record, 4) === 2 * length + kind) {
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

export function padded(length: usize): usize {
  return (length + BLOCK - 1) & ~(BLOCK - 1);
}

export function addRecord(at: usize, length: usize, kind: usize, value: u32): usize {
  const record = allocate(HEADER + padded(length) + (kind === RUN ? (<usize>value) << 2 : 0));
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
  while (load<usize>(slots + (place << 3), 4) !== 0) place = (place + 1) & slotMask;
  store<u32>(slots + (place << 3), hash);
  store<usize>(slots + (place << 3), record, 4);
}

function widenSlots(): void {
  const old = slots;
  const bytes: usize = (slotMask + 1) << 3;
  slots = allocateTable(2 * bytes);
  slotMask = 2 * slotMask + 1;
  for (let slot = old; slot < old + bytes; slot += 8) {
    if (load<usize>(slot, 4) !== 0) fillSlot(load<u32>(slot), load<usize>(slot, 4));
  }
}
