import type { Redis } from 'ioredis';
import { getChunk } from './chunks.js';
import { addressesOf, bytesOf, unpack, type ChunkManifest } from './chunk-manifest.js';
import { chunksOf } from './protocol.js';

interface Entry {
  owner: string;
  manifest: ChunkManifest;
  data: Promise<unknown>;
}

/** What a worker has fetched that further jobs will need. It keeps each for as long as Redis does, and has room. */
export class InputCache {
  fetchedBytes = 0;
  /** The least recently used first. */
  readonly #entries = new Map<string, Entry>();

  constructor(
    private readonly redis: Redis,
    private readonly mostBytes: number,
  ) {}

  /** For an input that only one job has. */
  async fetch(owner: string, manifest: ChunkManifest): Promise<unknown> {
    const data = await unpack(manifest, (address) => getChunk(this.redis, chunksOf(owner), address), SharedArrayBuffer);
    this.fetchedBytes += bytesOf(manifest);
    return data;
  }

  get(owner: string, manifest: ChunkManifest): Promise<unknown> {
    const key = [owner, ...addressesOf(manifest)].join();
    const entry = this.#entries.get(key) ?? { owner, manifest, data: this.fetch(owner, manifest) };
    entry.data.catch(() => this.#entries.delete(key));
    this.#entries.delete(key);
    // The newest stays even if it is too large, since a job holds it in memory anyway.
    let bytes = [...this.#entries.values(), entry].reduce((total, { manifest }) => total + bytesOf(manifest), 0);
    for (const [oldKey, old] of this.#entries) {
      if (bytes <= this.mostBytes) break;
      bytes -= bytesOf(old.manifest);
      this.#entries.delete(oldKey);
    }
    this.#entries.set(key, entry);
    return entry.data;
  }

  /** Forgets the inputs that their coordinators are done with. */
  async prune(): Promise<void> {
    const check = async ([key, { owner, manifest }]: [string, Entry]) => {
      if (!(await this.redis.hexists(chunksOf(owner), addressesOf(manifest)[0]))) this.#entries.delete(key);
    };
    await Promise.all([...this.#entries].map(check));
  }
}
