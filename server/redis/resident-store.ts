import { InputError } from '../../pipeline/core/errors.js';
import { ScratchFile } from '../../pipeline/core/scratch-file.js';

/** The shards that a worker keeps between passes, in a temporary file for each coordinator. */
export class ResidentStore {
  readonly #files = new Map<string, { file: ScratchFile; readers: Map<string, () => unknown> }>();

  get owners(): string[] {
    return [...this.#files.keys()];
  }

  get(owner: string, key: string): unknown {
    return this.#files.get(owner)?.readers.get(key)?.();
  }

  /** With no room on the disk it keeps nothing, and the coordinator sends the shard for each pass. */
  put(owner: string, key: string, data: unknown): void {
    const own = this.#files.get(owner) ?? { file: new ScratchFile(), readers: new Map<string, () => unknown>() };
    this.#files.set(owner, own);
    try {
      if (!own.readers.has(key)) own.readers.set(key, own.file.put(data));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  drop(owner: string): void {
    this.#files.get(owner)?.file.close();
    this.#files.delete(owner);
  }
}
