import { inflateSync } from 'node:zlib';
import { Malformed } from '../malformed.js';
import { Cursor } from './cursor.js';
import { SLOT_BYTES, type Dictionary } from './dictionary.js';

export const SYSTEM_MISSING = -Number.MAX_VALUE;
/** Any other bytecode is a small whole number, plus the bias. */
const CODE = { padding: 0, end: 252, stored: 253, spaces: 254, missing: 255 };
/** SPSS writes blocks of 4 MB. */
const LARGEST_BLOCK = 2 ** 26;

/** The bytes of each case. They last only until the next. */
export function* casesOf(file: Buffer, dictionary: Dictionary): Generator<Buffer> {
  const { cases, compression, dataStart, bigEndian } = dictionary;
  const data = file.subarray(dataStart);
  const all =
    compression === 0
      ? plainCases(data, dictionary)
      : codedCases(compression === 1 ? [data] : inflatedBlocks(file, dataStart, bigEndian), dictionary);
  let count = 0;
  for (const bytes of all) {
    yield bytes;
    if (++count === cases) return;
  }
  if (count < cases) throw new Malformed();
}

function* plainCases(data: Buffer, { caseBytes, bigEndian }: Dictionary): Generator<Buffer> {
  for (const cursor = new Cursor(data, bigEndian); !cursor.isDone;) yield cursor.take(caseBytes);
}

/** Eight bytecodes stand for eight slots, and are followed by those slots that no bytecode can stand for. */
function* codedCases(blocks: Iterable<Buffer>, { caseBytes, bias, bigEndian }: Dictionary): Generator<Buffer> {
  const bytes = Buffer.alloc(caseBytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, caseBytes);
  const slots = slotsOf(blocks);
  let at = 0;
  all: for (const codes of slots) {
    for (const code of codes) {
      if (code === CODE.end) break all;
      if (code === CODE.padding) continue;
      if (code === CODE.stored) {
        const slot = slots.next();
        if (slot.done) throw new Malformed();
        bytes.set(slot.value, at);
      } else if (code === CODE.spaces) bytes.fill(0x20, at, at + SLOT_BYTES);
      else view.setFloat64(at, code === CODE.missing ? SYSTEM_MISSING : code - bias, !bigEndian);
      at = (at + SLOT_BYTES) % caseBytes;
      if (at === 0) yield bytes;
    }
  }
  if (at > 0) throw new Malformed();
}

function* slotsOf(blocks: Iterable<Buffer>): Generator<Buffer, void> {
  let rest: Buffer = Buffer.alloc(0);
  for (const block of blocks) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, block]) : block;
    let at = 0;
    while (at + SLOT_BYTES <= bytes.length) yield bytes.subarray(at, (at += SLOT_BYTES));
    rest = bytes.subarray(at);
  }
}

/** The data of a .zsav file. A trailer lists its blocks. */
function* inflatedBlocks(file: Buffer, dataStart: number, bigEndian: boolean): Generator<Buffer> {
  const trailer = new Cursor(file, bigEndian, new Cursor(file, bigEndian, dataStart + 8).long() + 20);
  for (let left = trailer.integer(); left > 0; left--) {
    const [, start, , length] = [trailer.long(), trailer.long(), trailer.integer(), trailer.integer()];
    let block: Buffer;
    try {
      block = inflateSync(file.subarray(start, start + length), { maxOutputLength: LARGEST_BLOCK });
    } catch {
      throw new Malformed();
    }
    yield block;
  }
}
