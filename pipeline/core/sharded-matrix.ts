import { selectDocuments, type SparseMatrix } from './sparse-matrix.js';

/** The counts of consecutive documents, with a column for every term. */
export interface Shard {
  /** The position of its first document. */
  first: number;
  counts: SparseMatrix;
}

/** A shard that has not been read. */
export interface ShardOnDisk {
  first: number;
  documents: number;
  read: () => SparseMatrix;
}

/** A matrix of counts that stays on disk, and is read a shard at a time. */
export interface ShardedCounts {
  documents: number;
  terms: number;
  entries: number;
  /** Per term: the number of documents that hold it. */
  frequencies(): Uint32Array;
  list(): ShardOnDisk[];
  /** In order, each in arrays of its own. Those whose range of positions is not `wanted` are not read. */
  shards(wanted?: (from: number, to: number) => boolean): Iterable<Shard>;
}

/** `ShardedCounts.shards`, from its list. */
export function* shardsOf(list: ShardOnDisk[], wanted?: (from: number, to: number) => boolean): Generator<Shard> {
  for (const { first, documents, read } of list) {
    if (!wanted || wanted(first, first + documents)) yield { first, counts: read() };
  }
}

/** The rows of some documents, which must be in rising order. */
export function selectFromShards(sharded: ShardedCounts, documents: ArrayLike<number>): SparseMatrix {
  const parts: SparseMatrix[] = [];
  let next = 0;
  for (const { first, counts } of sharded.shards((_, to) => documents[next] < to)) {
    const rows: number[] = [];
    while (documents[next] < first + counts.documents) rows.push(documents[next++] - first);
    parts.push(selectDocuments(counts, rows));
  }
  return stack(parts, sharded.terms);
}

/** Matrices one below the other. */
export function stack(parts: SparseMatrix[], terms: number): SparseMatrix {
  const starts = new Uint32Array(parts.reduce((rows, { documents }) => rows + documents, 1));
  const indices = new Uint32Array(parts.reduce((entries, { indices }) => entries + indices.length, 0));
  const values = new Float32Array(indices.length);
  let documents = 0;
  for (const part of parts) {
    const offset = starts[documents];
    indices.set(part.indices, offset);
    values.set(part.values, offset);
    for (let row = 1; row <= part.documents; row++) starts[++documents] = offset + part.starts[row];
  }
  return { documents, terms, starts, indices, values };
}

/** ln(n / df). A term in every document keeps a little weight, so that no document is left with none. */
export function inverseFrequenciesOf(sharded: Pick<ShardedCounts, 'documents' | 'frequencies'>): Float64Array {
  const n = sharded.documents;
  return Float64Array.from(sharded.frequencies(), (frequency) => Math.log(n / Math.min(frequency, n - 0.5)));
}
