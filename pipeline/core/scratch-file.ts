import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from './errors.js';

/** As SQLite chooses. On many systems /tmp is itself in memory. */
const scratchFolder = () =>
  process.platform === 'linux' && !process.env.TMPDIR && existsSync('/var/tmp') ? '/var/tmp' : tmpdir();

/** Where some bytes lie in a scratch file. */
export interface Extent {
  offset: number;
  length: number;
}

/** A temporary file that has no name, and so cannot outlive the process. Call `close` to give back its space. */
export class ScratchFile {
  #file?: number;
  #size = 0;

  /** Stores plain data, and gives what reads a copy of it. Its typed arrays are written and read as they are. */
  put<Data>(data: Data): () => Data {
    return this.#readerOf(mapArrays(data, (array) => new StoredArray(array.constructor as ArrayType, this.add(array))));
  }

  add({ buffer, byteOffset, byteLength: length }: ArrayBufferView): Extent {
    const offset = this.#size;
    const bytes = new Uint8Array(buffer, byteOffset, length);
    try {
      this.#file ??= openNameless();
      for (let done = 0; done < length;) done += writeSync(this.#file, bytes, done, length - done, offset + done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(
        `Cannot write a temporary file in ${scratchFolder()} (${code}). Make room there, or name another folder in TMPDIR.`,
      );
    }
    this.#size += length;
    return { offset, length };
  }

  /** In a buffer of its own. */
  read({ offset, length }: Extent): ArrayBuffer {
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let done = 0; done < length;) {
      const count = readSync(this.#file!, bytes, done, length - done, offset + done);
      if (count === 0) throw new Error('A temporary file was cut short.');
      done += count;
    }
    return bytes.buffer;
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
    this.#size = 0;
  }

  /** Apart from `put`, where a closure could keep the data alive. */
  #readerOf<Data>(outline: unknown): () => Data {
    const revive = (part: unknown): unknown =>
      part instanceof StoredArray ? new part.type(this.read(part.extent)) : mapFields(part, revive);
    return () => revive(outline) as Data;
  }
}

type ArrayType = new (buffer: ArrayBuffer) => ArrayBufferView;

class StoredArray {
  constructor(
    readonly type: ArrayType,
    readonly extent: Extent,
  ) {}
}

const mapArrays = (part: unknown, change: (array: ArrayBufferView) => StoredArray): unknown =>
  ArrayBuffer.isView(part) ? change(part) : mapFields(part, (field) => mapArrays(field, change));

/** Lists and other values are left as they are. */
function mapFields(part: unknown, change: (field: unknown) => unknown): unknown {
  if (typeof part !== 'object' || part === null || Array.isArray(part)) return part;
  return Object.fromEntries(Object.entries(part).map(([name, field]) => [name, change(field)]));
}

function openNameless(): number {
  const path = join(scratchFolder(), `topictree-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
