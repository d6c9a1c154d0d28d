import { deserialize, serialize } from 'node:v8';
import { ScratchFile, type Extent } from '../../../pipeline/core/scratch-file.js';
import type { Sink } from '../../../pipeline/read/read-corpus.js';

const BATCH_CHARACTERS = 1 << 20;
const CELL_OVERHEAD = 16;

/** Consecutive rows as bytes, which pass to another thread far more quickly than strings do. */
export interface PackedRows {
  /** The position of the first. */
  first: number;
  bytes: Uint8Array;
}

const packRows = (first: number, rows: string[][]): PackedRows => ({ first, bytes: serialize(rows) });
export const unpackRows = ({ bytes }: PackedRows) => deserialize(bytes) as string[][];

/**
 * Rows that wait until all have been read, since only then are the columns known. Beyond the first megabyte they wait
 * in a temporary file.
 */
export class Spool implements Sink, Iterable<string[]> {
  length = 0;
  /** About how long they are in all. */
  characters = 0;
  readonly #file = new ScratchFile();
  readonly #batches: { first: number; extent: Extent }[] = [];
  #rows: string[][] = [];
  #charactersFlushed = 0;

  add(cells: string[]): void {
    this.length++;
    this.#rows.push(cells);
    for (const cell of cells) this.characters += (cell?.length ?? 0) + CELL_OVERHEAD;
    if (this.characters - this.#charactersFlushed >= BATCH_CHARACTERS) this.#flush();
  }

  /** Ids and dates are only passed on, so there is no need to hold them all for checking. */
  column = (): string[] => [];

  *[Symbol.iterator](): Iterator<string[]> {
    for (const batch of this.packed()) yield* unpackRows(batch);
  }

  /** About a megabyte at a time. */
  *packed(): Generator<PackedRows> {
    for (const { first, extent } of this.#batches) yield { first, bytes: new Uint8Array(this.#file.read(extent)) };
    if (this.#rows.length > 0) yield packRows(this.length - this.#rows.length, this.#rows);
  }

  close(): void {
    this.#file.close();
  }

  #flush(): void {
    this.#batches.push({ first: this.length - this.#rows.length, extent: this.#file.add(serialize(this.#rows)) });
    this.#rows = [];
    this.#charactersFlushed = this.characters;
  }
}
