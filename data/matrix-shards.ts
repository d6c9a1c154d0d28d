import type { Database } from 'better-sqlite3';
import type { Shard, ShardedCounts, ShardOnDisk } from '../pipeline/core/sharded-matrix.js';
import { bytesOf } from './blobs.js';
import { corpusRemoved } from './errors.js';

type ArrayName = 'starts' | 'indices' | 'values' | 'frequencies';
type Shape = Pick<ShardedCounts, 'documents' | 'terms' | 'entries'>;

/** The size of a shard of a matrix that was stored whole. */
const SHARD_ENTRIES = 1 << 21;
const CELL_BYTES = 4;

/**
 * Stores shards as parts of the same three arrays that a matrix from memory has, so both kinds can be read both ways.
 * Past 2³² entries `starts` wraps round, which the differences between starts do not notice.
 */
export function addShards(database: Database, matrix: number | bigint, sharded: ShardedCounts): { empty: number } {
  const insert = database.prepare('INSERT INTO matrix_parts VALUES (?, ?, ?, ?)');
  const add = (array: ArrayName, cell: number, cells: ArrayBufferView) => {
    if (cells.byteLength > 0) insert.run(matrix, array, CELL_BYTES * cell, bytesOf(cells));
  };
  let [entries, empty] = [0, 0];
  for (const { first, counts } of sharded.shards()) {
    const { documents, starts } = counts;
    for (let row = 0; row < documents; row++) if (starts[row] === starts[row + 1]) empty++;
    const ends = starts.map((start) => entries + start);
    if (first === 0) add('starts', 0, ends);
    else add('starts', first + 1, ends.subarray(1));
    add('indices', entries, counts.indices);
    add('values', entries, counts.values);
    entries += starts[documents];
  }
  add('frequencies', 0, sharded.frequencies());
  return { empty };
}

/** A stored matrix, read a shard at a time. */
export class StoredShards implements ShardedCounts {
  readonly documents: number;
  readonly terms: number;
  readonly entries: number;
  #frequencies?: Uint32Array;

  constructor(
    private readonly database: Database,
    private readonly matrix: number,
    { documents, terms, entries }: Shape,
  ) {
    this.documents = documents;
    this.terms = terms;
    this.entries = entries;
  }

  /** Only a streamed matrix has them stored. */
  frequencies(): Uint32Array {
    if (this.#frequencies) return this.#frequencies;
    const frequencies = new Uint32Array(this.terms);
    if (this.#offsets('frequencies').length > 0) this.#read('frequencies', 0, frequencies);
    else for (const { counts } of this.shards()) for (const term of counts.indices) frequencies[term]++;
    return (this.#frequencies = frequencies);
  }

  list(): ShardOnDisk[] {
    return [...this.#unread()];
  }

  *shards(wanted?: (from: number, to: number) => boolean): Generator<Shard> {
    for (const { first, documents, read } of this.#unread()) {
      if (!wanted || wanted(first, first + documents)) yield { first, counts: read() };
    }
  }

  *#unread(): Generator<ShardOnDisk> {
    let next = 0;
    for (const { first, starts } of this.#ranges()) {
      const documents = starts.length - 1;
      const [entry, entries] = [next, starts[documents]];
      const read = () => ({
        documents,
        terms: this.terms,
        starts: starts.slice(),
        indices: this.#read('indices', entry, new Uint32Array(entries)),
        values: this.#read('values', entry, new Float32Array(entries)),
      });
      yield { first, documents, read };
      next += entries;
    }
  }

  /** Each part of `starts` is a shard, or several if it is too large for one. */
  *#ranges(): Generator<{ first: number; starts: Uint32Array }> {
    const ends = [...this.#offsets('starts').slice(1), CELL_BYTES * (this.documents + 1)];
    let [first, previous] = [0, 0];
    for (const end of ends) {
      const all = new Uint32Array(end / CELL_BYTES - first).fill(previous, 0, 1);
      this.#read('starts', first + 1, all.subarray(1));
      for (let from = 0, to = 1; to < all.length; to++) {
        if (to + 1 < all.length && (all[to] - all[from]) >>> 0 < SHARD_ENTRIES) continue;
        const base = all[from];
        yield { first: first + from, starts: all.slice(from, to + 1).map((start) => start - base) };
        from = to;
      }
      first += all.length - 1;
      previous = all[all.length - 1];
    }
  }

  #offsets(array: ArrayName): number[] {
    const query = 'SELECT offset FROM matrix_parts WHERE matrix = ? AND array = ? ORDER BY offset';
    return this.database.prepare<[number, string], number>(query).pluck().all(this.matrix, array);
  }

  /** Fills `cells` from a cell of an array onwards. */
  #read<Cells extends ArrayBufferView>(array: ArrayName, cell: number, cells: Cells): Cells {
    const partAt = this.database.prepare<[number, string, number], { offset: number; bytes: Buffer }>(
      `SELECT offset, bytes FROM matrix_parts WHERE matrix = ? AND array = ? AND offset <= ?
       ORDER BY offset DESC LIMIT 1`,
    );
    const target = bytesOf(cells);
    for (let done = 0; done < target.length;) {
      const at = CELL_BYTES * cell + done;
      const part = partAt.get(this.matrix, array, at);
      if (!part || at >= part.offset + part.bytes.length) throw corpusRemoved();
      done += part.bytes.copy(target, done, at - part.offset);
    }
    return cells;
  }
}
