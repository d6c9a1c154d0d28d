import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { InputError } from '../../../pipeline/core/errors.js';
import type { Sink } from '../../../pipeline/read/read-corpus.js';

const BATCH_CHARACTERS = 1 << 20;
const CELL_OVERHEAD = 16;

/** Consecutive rows as bytes, which pass to another thread far more quickly than strings do. */
export interface PackedRows {
  /** The position of the first. */
  first: number;
  bytes: Uint8Array;
}

export const packRows = (first: number, rows: string[][]): PackedRows => ({ first, bytes: serialize(rows) });
export const unpackRows = ({ bytes }: PackedRows) => deserialize(bytes) as string[][];

/**
 * Rows that wait until all have been read, since only then are the columns known. Beyond the first megabyte they wait
 * in a temporary file that has no name, and so cannot outlive the process.
 */
export class Spool implements Sink, Iterable<string[]> {
  length = 0;
  /** About how long they are in all. */
  characters = 0;
  #file?: number;
  readonly #batches: { first: number; size: number }[] = [];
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
    let position = 0;
    for (const { first, size } of this.#batches) {
      const bytes = Buffer.allocUnsafeSlow(size);
      position += readSync(this.#file!, bytes, 0, size, position);
      yield { first, bytes };
    }
    if (this.#rows.length > 0) yield packRows(this.length - this.#rows.length, this.#rows);
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #flush(): void {
    const bytes = serialize(this.#rows);
    try {
      if (this.#file === undefined) {
        const path = join(tmpdir(), `topictree-${randomUUID()}`);
        this.#file = openSync(path, 'wx+', 0o600);
        unlinkSync(path);
      }
      writeFileSync(this.#file, bytes);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(`Cannot write a temporary file in ${tmpdir()} (${code}). Make room there, or set TMPDIR.`);
    }
    this.#batches.push({ first: this.length - this.#rows.length, size: bytes.length });
    this.#rows = [];
    this.#charactersFlushed = this.characters;
  }
}
