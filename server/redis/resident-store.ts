import { deserialize, serialize } from 'node:v8';
import { InputError } from '../../pipeline/core/errors.js';
import { ScratchFile, type Extent } from '../../pipeline/core/scratch-file.js';

/** The shards that a worker keeps between passes, in a temporary file for each coordinator. */
export class ResidentStore {
  readonly #files = new Map<string, { file: ScratchFile; extents: Map<string, Extent> }>();

  get owners(): string[] {
    return [...this.#files.keys()];
  }

  get(owner: string, key: string): unknown {
    const own = this.#files.get(owner);
    const extent = own?.extents.get(key);
    return extent && deserialize(Buffer.from(own!.file.read(extent)));
  }

  /** With no room on the disk it keeps nothing, and the coordinator sends the shard for each pass. */
  put(owner: string, key: string, data: unknown): void {
    const own = this.#files.get(owner) ?? { file: new ScratchFile(), extents: new Map<string, Extent>() };
    this.#files.set(owner, own);
    try {
      if (!own.extents.has(key)) own.extents.set(key, own.file.add(serialize(data)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  drop(owner: string): void {
    this.#files.get(owner)?.file.close();
    this.#files.delete(owner);
  }
}
