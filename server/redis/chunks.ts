import type { Redis } from 'ioredis';
import type { Packed } from './chunk-manifest.js';
import { CHUNKS_EXPIRE_SECONDS } from './protocol.js';

/** A coordinator's chunks in Redis. Each is sent once, however many manifests list it, and removed with the last. */
export class Uploads {
  readonly #references = new Map<string, number>();
  readonly #sent = new Map<string, Promise<void>>();

  constructor(
    private readonly redis: Redis,
    private readonly key: string,
  ) {}

  /** Gives what lets go of the chunks. */
  hold({ chunks }: Packed): () => void {
    const count = (address: string, change: number) => {
      const references = (this.#references.get(address) ?? 0) + change;
      if (references > 0) this.#references.set(address, references);
      else this.#references.delete(address);
      return references;
    };
    for (const address of chunks.keys()) count(address, 1);
    return () => this.remove([...chunks.keys()].filter((address) => count(address, -1) === 0));
  }

  async send({ chunks }: Packed): Promise<void> {
    for (const [address, chunk] of chunks) {
      if (!this.#sent.has(address)) this.#sent.set(address, this.#sendIfAbsent(address, chunk));
      await this.#sent.get(address);
    }
  }

  /** For when Redis may have lost some. */
  forgetSent(): void {
    this.#sent.clear();
  }

  remove(addresses: string[]): void {
    for (const address of addresses) this.#sent.delete(address);
    // What this misses goes with the whole hash.
    if (addresses.length > 0) this.redis.hdel(this.key, ...addresses).catch(() => {});
  }

  async #sendIfAbsent(address: string, chunk: Buffer): Promise<void> {
    if (!(await this.redis.hexists(this.key, address))) await putChunk(this.redis, this.key, address, chunk);
  }
}

export async function putChunk(redis: Redis, key: string, address: string, chunk: Buffer): Promise<void> {
  await Promise.all([redis.hset(key, address, chunk), redis.expire(key, CHUNKS_EXPIRE_SECONDS)]);
}

export class MissingChunkError extends Error {}

export async function getChunk(redis: Redis, key: string, address: string): Promise<Buffer> {
  const chunk = await redis.hgetBuffer(key, address);
  if (!chunk) throw new MissingChunkError();
  return chunk;
}
