// BIFF is the run of records inside an .xls file: version 8 from Excel 97, and version 5 before it.
import type { Decode } from '../encodings/by-code-page.js';
import { Malformed } from '../malformed.js';

export const RECORD = {
  formula: 0x06,
  end: 0x0a,
  dateMode: 0x22,
  password: 0x2f,
  continued: 0x3c,
  codePage: 0x42,
  sheet: 0x85,
  manyShortNumbers: 0xbd,
  richText: 0xd6,
  style: 0xe0,
  merges: 0xe5,
  sharedStrings: 0xfc,
  sharedString: 0xfd,
  number: 0x203,
  text: 0x204,
  truthOrError: 0x205,
  formulaText: 0x207,
  shortNumber: 0x27e,
  format: 0x41e,
  start: 0x809,
};

export interface BiffRecord {
  type: number;
  data: Buffer;
  /** What did not fit in the record itself. */
  continued: Buffer[];
}

/** The records of the part that starts at `offset`, less those of the charts inside it. */
export function* recordsFrom(stream: Buffer, offset: number): Generator<BiffRecord> {
  let at = offset;
  const take = () => {
    const start = at + 4;
    at = start + stream.readUInt16LE(at + 2);
    if (at > stream.length) throw new Malformed();
    return stream.subarray(start, at);
  };
  if (stream.readUInt16LE(at) !== RECORD.start) throw new Malformed();
  let depth = 0;
  do {
    const record: BiffRecord = { type: stream.readUInt16LE(at), data: take(), continued: [] };
    while (at + 4 <= stream.length && stream.readUInt16LE(at) === RECORD.continued) record.continued.push(take());
    if (record.type === RECORD.start) depth++;
    else if (record.type === RECORD.end) depth--;
    else if (depth === 1) yield record;
  } while (depth > 0);
}

const [WIDE, PHONETIC, RICH] = [1, 4, 8];

/** Reads the strings in a record. `decode` is for version 5, whose strings are in a code page. */
export class StringCursor {
  private data: Buffer;
  private next = 0;

  constructor(
    private readonly record: BiffRecord,
    private at: number,
    private readonly decode?: Decode,
  ) {
    this.data = record.data;
  }

  get isDone(): boolean {
    return this.at >= this.data.length && this.next === this.record.continued.length;
  }

  /** `lengthBytes` is the size of the count that the string starts with. */
  string(lengthBytes: 1 | 2): string {
    let left = this.integer(lengthBytes);
    if (this.decode)
      return this.decode(Buffer.concat([this.data, ...this.record.continued]).subarray(this.at, this.at + left));
    if (left === 0 && this.isDone) return '';
    let flags = this.integer(1);
    const trailer = (flags & RICH ? 4 * this.integer(2) : 0) + (flags & PHONETIC ? this.integer(4) : 0);
    let text = '';
    while (left > 0) {
      // Each continuation says afresh how wide its characters are.
      if (this.at >= this.data.length) flags = this.integer(1);
      const width = flags & WIDE ? 2 : 1;
      const length = Math.min(left, Math.ceil((this.data.length - this.at) / width));
      text += this.data.toString(width === 2 ? 'utf16le' : 'latin1', this.at, (this.at += length * width));
      left -= length;
    }
    this.at += trailer;
    while (this.at > this.data.length) this.turn();
    return text;
  }

  private integer(bytes: number): number {
    let value = 0;
    for (let place = 0; place < bytes; place++) {
      while (this.at >= this.data.length) this.turn();
      value += this.data[this.at++] * 256 ** place;
    }
    return value;
  }

  private turn(): void {
    if (this.next === this.record.continued.length) throw new Malformed();
    this.at -= this.data.length;
    this.data = this.record.continued[this.next++];
  }
}
