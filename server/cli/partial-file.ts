import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  statSync,
  writeFile,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { remove } from '../../pipeline/core/file-system.js';
import { batched, type Content } from '../../pipeline/write/content.js';

const PARTIAL_ENDING = /^\.topictree-(\d+)\.part$/;

/** A file that is written under another name, so that it is never seen half done. */
export class PartialFile {
  readonly #target: string;
  readonly #path: string;

  constructor(path: string) {
    this.#target = existsSync(path) ? realpathSync(path) : path;
    this.#path = `${this.#target}.topictree-${process.pid}.part`;
    removeLeftovers(this.#target);
  }

  async write(content: Content): Promise<void> {
    // A private file stays private.
    const descriptor = openSync(this.#path, 'w', statSync(this.#target, { throwIfNoEntry: false })?.mode);
    try {
      for await (const batch of batched(content)) await promisify(writeFile)(descriptor, batch);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }

  putInPlace(): void {
    renameSync(this.#path, this.#target);
  }

  discard(): void {
    remove(this.#path);
  }
}

/** What commands that were killed had written towards the same file. */
function removeLeftovers(target: string): void {
  const [folder, name] = [dirname(target), basename(target)];
  try {
    for (const other of readdirSync(folder)) {
      const pid = other.startsWith(name) && PARTIAL_ENDING.exec(other.slice(name.length))?.[1];
      if (pid && hasEnded(Number(pid))) remove(join(folder, other));
    }
  } catch {
    // Tidying is no reason to fail.
  }
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
