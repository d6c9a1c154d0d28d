import { Malformed } from '../malformed.js';

/** Reads on through a system file, in the byte order of the machine that wrote it. */
export class Cursor {
  constructor(
    private readonly bytes: Buffer,
    readonly bigEndian: boolean,
    public at = 0,
  ) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  take(length: number): Buffer {
    if (length < 0 || this.at + length > this.bytes.length) throw new Malformed();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  integer(): number {
    return this.bigEndian ? this.take(4).readInt32BE() : this.take(4).readInt32LE();
  }

  long(): number {
    return Number(this.bigEndian ? this.take(8).readBigInt64BE() : this.take(8).readBigInt64LE());
  }

  /** Bytes that follow their own count. */
  counted(): Buffer {
    return this.take(this.integer());
  }
}

export const numberIn = (bytes: Buffer, bigEndian: boolean, at = 0): number =>
  bigEndian ? bytes.readDoubleBE(at) : bytes.readDoubleLE(at);

/** A string less the spaces that pad it. */
export function unpadded(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === 0x20 || bytes[end - 1] === 0)) end--;
  return bytes.subarray(0, end);
}
