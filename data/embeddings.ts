import type { Database, Statement } from 'better-sqlite3';
import type { EmbeddingStore } from '../pipeline/embed/encode-texts.js';
import { bufferOf, bytesOf } from './blobs.js';

/** Encoders' vectors. They are stored as they come, ahead of their corpus, so that a kill loses none of that work. */
export class StoredEmbeddings implements EmbeddingStore {
  #select?: Statement<[string, string], Buffer>;

  constructor(private readonly database: Database) {}

  get(encoder: string, hash: string): Float32Array | undefined {
    this.#select ??= this.database
      .prepare<[string, string], Buffer>('SELECT vector FROM embeddings WHERE hash = ? AND encoder = ?')
      .pluck();
    const bytes = this.#select.get(hash, encoder);
    return bytes && new Float32Array(bufferOf(bytes));
  }

  /** In a transaction of its own, which does not commit the job to anything. */
  add(encoder: string, vectors: [string, Float32Array][]): void {
    const insert = this.database.prepare('INSERT OR IGNORE INTO embeddings VALUES (?, ?, ?)');
    this.database
      .transaction(() => vectors.forEach(([hash, vector]) => insert.run(hash, encoder, bytesOf(vector))))
      .immediate();
  }

  /** Removes those that no corpus needs. */
  sweep(): void {
    this.database.exec(
      `DELETE FROM embeddings WHERE hash || encoder NOT IN
         (SELECT value || (choice ->> 'digest') FROM meanings, json_each(hashes))`,
    );
  }
}
