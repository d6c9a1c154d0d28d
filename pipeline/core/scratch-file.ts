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
}

function openNameless(): number {
  const path = join(scratchFolder(), `topictree-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
