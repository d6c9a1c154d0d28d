import { ScratchFile, type Extent } from '../../core/scratch-file.js';
import { shardsOf, stack, type Shard, type ShardedCounts, type ShardOnDisk } from '../../core/sharded-matrix.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { CountRows } from '../term-counter.js';

/** A tally's shards in a temporary file. */
export class ScratchRows implements Iterable<CountRows> {
  readonly #file = new ScratchFile();
  readonly #extents: Extent[][] = [];

  push({ starts, indices, counts }: CountRows): void {
    this.#extents.push([starts, indices, counts].map((array) => this.#file.add(array)));
  }

  *[Symbol.iterator](): Generator<CountRows> {
    for (const extents of this.#extents) {
      const [starts, indices, counts] = extents.map((extent) => this.#file.read(extent));
      yield {
        starts: new Uint32Array(starts),
        indices: new Uint32Array(indices),
        counts: new Uint16Array(counts),
        nonAnswers: [],
      };
    }
  }

  /** Leaves it empty. */
  close(): void {
    this.#extents.length = 0;
    this.#file.close();
  }
}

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
    const { documents, terms } = matrix;
    const extents = [matrix.starts, matrix.indices, matrix.values].map((array) => this.#file.add(array));
    this.#list.push({ first: this.documents, documents, read: this.#reader(extents, { documents, terms }) });
    this.documents += documents;
    this.entries += matrix.indices.length;
  }

  /** Made apart from `#add`, where a closure would keep the arrays alive. */
  #reader(extents: Extent[], shape: Pick<SparseMatrix, 'documents' | 'terms'>): () => SparseMatrix {
    return () => {
      const [starts, indices, values] = extents.map((extent) => this.#file.read(extent));
      return {
        ...shape,
        starts: new Uint32Array(starts),
        indices: new Uint32Array(indices),
        values: new Float32Array(values),
      };
    };
  }
}
