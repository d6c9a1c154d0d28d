import { createHash } from 'node:crypto';
import { rowOf, type Embeddings } from '../core/meaning.js';
import type { Encoder } from './source.js';

/** No tokeniser takes more than this for a token, on average, so what lies beyond is never read. */
const CHARACTERS_PER_TOKEN = 16;
/** The most work that a kill can lose. */
const STORE_EVERY_MS = 500;

/** Vectors that were made before, by the digest of their encoder and the hash of their text. */
export interface EmbeddingStore {
  get(encoder: string, hash: string): Float32Array | undefined;
  add(encoder: string, vectors: [hash: string, vector: Float32Array][]): void;
}

/** The part of a text that an encoder is given. It is "" for a blank one. */
export const encodedPart = (text: string, { maxTokens }: Encoder): string =>
  text
    .trim()
    .slice(0, maxTokens * CHARACTERS_PER_TOKEN)
    .replace(/\s+/g, ' ')
    .toWellFormed();

export const hashOf = (part: string): string => createHash('sha256').update(part).digest().toString('hex', 0, 16);

interface Settings {
  threads: number;
  store?: EmbeddingStore;
  /** Told how many texts the store lacks, if any, before they are encoded. */
  onStart?: (texts: number) => void;
  onProgress?: (fraction: number) => void;
}

/** A vector for each of some different texts. Those that the store lacks go into it as they come. */
export async function encodeTexts(
  encoder: Encoder,
  parts: string[],
  { threads, store, onStart, onProgress }: Settings,
): Promise<Float32Array[]> {
  const vectors = parts.map((part) => store?.get(encoder.digest, hashOf(part)));
  const lacking = [...parts.keys()].filter((at) => !vectors[at]);
  if (lacking.length === 0) return vectors as Float32Array[];
  onStart?.(lacking.length);
  onProgress?.(0);

  const unstored: number[] = [];
  let [done, stored] = [0, performance.now()];
  const storeNow = () => {
    const places = unstored.splice(0);
    if (places.length > 0)
      store?.add(
        encoder.digest,
        places.map((at) => [hashOf(parts[at]), vectors[at]!]),
      );
    stored = performance.now();
  };
  try {
    for await (const batch of encoder.encode(
      lacking.map((at) => parts[at]),
      threads,
    )) {
      for (let row = 0; row < batch.values.length / batch.dimensions; row++, done++) {
        vectors[lacking[batch.from + row]] = rowOf(batch, row);
        unstored.push(lacking[batch.from + row]);
      }
      if (performance.now() - stored > STORE_EVERY_MS) storeNow();
      onProgress?.(done / lacking.length);
    }
  } finally {
    storeNow();
  }
  return vectors as Float32Array[];
}

/** The vectors as the rows of one array. A missing one is a row of zeros. */
export function stacked(vectors: (Float32Array | undefined)[], dimensions: number): Embeddings {
  const values = new Float32Array(vectors.length * dimensions);
  vectors.forEach((vector, row) => vector && values.set(vector, row * dimensions));
  return { dimensions, values };
}
