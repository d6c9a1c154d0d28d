import type { Database, Statement } from 'better-sqlite3';
import { getHeapStatistics } from 'node:v8';
import type { Documents } from './documents.js';
import { isOutOfRoom, WorkspaceError } from './errors.js';
import { cellsAt, columnOf, JsonSpeller, nextRow, PageWriter } from './row-pages.js';

const MAX_HELD_BYTES = 400e6;

/** By all that is in use, since a reader may hold much of its file. */
export function memoryHasRoom(mostBytes = Infinity): boolean {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory < Math.min(mostBytes, MAX_HELD_BYTES);
}

/**
 * Documents on their way in. The first pages wait in memory and the rest in a temporary table. Neither takes a lock on
 * the workspace and both vanish with the process, so a corpus is complete or absent.
 */
export class StagedDocuments implements Documents {
  length = 0;
  readonly #database: Database;
  readonly #hasRoom: () => boolean;
  readonly #writer = new PageWriter();
  /** Per page: the position of its first document. */
  readonly #firsts: number[] = [];
  readonly #held: Buffer[] = [];
  readonly #spill: Statement<[number, Buffer]>;
  readonly #fetch: Statement<[number], Buffer>;
  #fetched?: { number: number; page: Buffer };

  constructor(database: Database, hasRoom = () => memoryHasRoom()) {
    database.exec(`
      DROP TABLE IF EXISTS temp.staged;
      CREATE TEMP TABLE staged (number INTEGER PRIMARY KEY, page BLOB);`);
    this.#database = database;
    this.#hasRoom = hasRoom;
    this.#spill = database.prepare('INSERT INTO temp.staged VALUES (?, ?)');
    this.#fetch = database.prepare<[number], Buffer>('SELECT page FROM temp.staged WHERE number = ?').pluck();
  }

  add(cells: string[]): void {
    this.#writer.add(cells);
    this.length++;
    if (this.#writer.isFull) this.flush();
  }

  /** Call after the last `add`. */
  flush(): void {
    if (this.#writer.rows === 0) return;
    const number = this.#firsts.push(this.length - this.#writer.rows) - 1;
    const page = this.#writer.take();
    try {
      if (number === this.#held.length && this.#hasRoom()) this.#held.push(page);
      else this.#spill.run(number, page);
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      throw new WorkspaceError(
        'The disk for temporary files is full, so nothing was stored. Make room there, or name another folder in TMPDIR.',
      );
    }
  }

  at(position: number): string[] | undefined {
    if (!(position >= 0 && position < this.length)) return undefined;
    this.flush();
    let [low, high] = [0, this.#firsts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.#firsts[middle] <= position) low = middle;
      else high = middle;
    }
    const page = this.#page(low);
    let row = 0;
    for (let passed = this.#firsts[low]; passed < position; passed++) row = nextRow(page, row);
    return cellsAt(page, row);
  }

  *[Symbol.iterator](): Iterator<string[]> {
    for (const page of this.#pages()) {
      for (let row = 0; row < page.length; row = nextRow(page, row)) yield cellsAt(page, row);
    }
  }

  column(at: number): string[] {
    const column: string[] = [];
    for (const page of this.#pages()) column.push(...columnOf(page, at));
    return column;
  }

  cells(at: number): Iterable<string> {
    return { [Symbol.iterator]: () => this.#readCells(at) };
  }

  copyInto(corpus: number, firstPosition = 0): void {
    const insert = this.#database.prepare(`INSERT INTO documents VALUES (${corpus}, ?, CAST(? AS TEXT))`);
    const speller = new JsonSpeller();
    let position = firstPosition;
    const store = (json: Uint8Array) => void insert.run(position++, json);
    for (const page of this.#pages()) speller.eachRow(page, store);
  }

  *#readCells(at: number): Generator<string> {
    for (const page of this.#pages()) yield* columnOf(page, at);
  }

  *#pages(): Generator<Buffer> {
    this.flush();
    for (let number = 0; number < this.#firsts.length; number++) yield this.#page(number);
  }

  #page(number: number): Buffer {
    if (number < this.#held.length) return this.#held[number];
    if (this.#fetched?.number !== number) this.#fetched = { number, page: this.#fetch.get(number)! };
    return this.#fetched.page;
  }
}
