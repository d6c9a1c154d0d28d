import { ScratchFile } from '../../core/scratch-file.js';
import { shardsOf, stack, type Shard, type ShardedCounts, type ShardOnDisk } from '../../core/sharded-matrix.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';

/** A matrix in a temporary file, until it is stored. */
export class ScratchMatrix implements ShardedCounts {
  documents = 0;
  entries = 0;
  readonly terms: number;
  readonly #frequencies: Uint32Array;
  readonly #file = new ScratchFile();
  readonly #list: ShardOnDisk[] = [];

  /** Joins the parts into shards of at least `shardEntries`. */
  constructor(parts: Iterable<SparseMatrix>, frequencies: Uint32Array, shardEntries: number) {
    this.terms = frequencies.length;
    this.#frequencies = frequencies;
    let [waiting, size]: [SparseMatrix[], number] = [[], 0];
    try {
      for (const part of parts) {
        waiting.push(part);
        if ((size += part.indices.length + part.documents) < shardEntries) continue;
        this.#add(stack(waiting, this.terms));
        [waiting, size] = [[], 0];
      }
      if (size > 0) this.#add(stack(waiting, this.terms));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  frequencies(): Uint32Array {
    return this.#frequencies;
  }

  list(): ShardOnDisk[] {
    return this.#list;
  }

  shards(wanted?: (from: number, to: number) => boolean): Iterable<Shard> {
    return shardsOf(this.#list, wanted);
  }

  close(): void {
    this.#file.close();
  }

  #add(matrix: SparseMatrix): void {
    this.#list.push({ first: this.documents, documents: matrix.documents, read: this.#file.put(matrix) });
    this.documents += matrix.documents;
    this.entries += matrix.indices.length;
  }
}
