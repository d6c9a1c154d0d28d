import { InputError } from '../core/errors.js';
import { bytesInPieces, type Seekable } from './file-bytes.js';
import { inMegabytes, LIMITS } from './limits.js';

/** A file to read, wherever its bytes come from. */
export interface InputSource {
  /** What messages call it. */
  name: string;
  /** Its place inside the folder or archive that was given, with forward slashes; else its bare file name. */
  path: string;
  /** Whether it is the whole input, as opposed to one file among others. */
  alone: boolean;
  /** Its bytes from the start, each time it is called. */
  open(): AsyncIterable<Uint8Array>;
}

/** The first `length` bytes, or all if there are fewer. */
export async function headOf(source: Pick<InputSource, 'open'>, length: number): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const bytes of source.open()) {
    pieces.push(bytes);
    if ((size += bytes.length) >= length) break;
  }
  return Buffer.concat(pieces, Math.min(size, length));
}

/** All the bytes, for a format that cannot be streamed. */
export async function wholeOf(source: InputSource): Promise<Buffer> {
  return Buffer.concat(await piecesOf(source));
}

/** All the bytes, for a format whose index is at its end. They are held once, and outside the heap. */
export async function seekableOf(source: InputSource): Promise<Seekable> {
  return bytesInPieces(await piecesOf(source));
}

async function piecesOf(source: InputSource): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const bytes of source.open()) {
    pieces.push(bytes);
    if ((size += bytes.length) <= LIMITS.wholeFile) continue;
    const limit = inMegabytes(LIMITS.wholeFile);
    throw new InputError(`${source.name} is over the limit of ${limit} for its format. Split it, or save it as CSV.`);
  }
  return pieces;
}
