import { InputError } from '../core/errors.js';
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
  const bytes = await headOf(source, LIMITS.wholeFile + 1);
  if (bytes.length <= LIMITS.wholeFile) return bytes;
  const limit = inMegabytes(LIMITS.wholeFile);
  throw new InputError(`${source.name} is over the limit of ${limit} for its format. Split it, or save it as CSV.`);
}
