import type { Database, Statement } from 'better-sqlite3';
import { getHeapStatistics } from 'node:v8';
import { corpusRemoved, isOutOfRoom, WorkspaceError } from './errors.js';

const PAGE = 256;
const BATCH_CHARACTERS = 1 << 22;
const MAX_BOUND_CELLS = 100;
const MAX_HELD_BYTES = 400e6;

/** By what is really in use, since a short cell may be a slice that keeps a long text alive. */
export function memoryHasRoom(mostBytes = Infinity): boolean {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory < Math.min(mostBytes, MAX_HELD_BYTES, heap.heap_size_limit / 4);
}

/** A corpus's documents, each as its cells in the order of the corpus's columns, read as they are needed. */
export interface Documents extends Iterable<string[]> {
  length: number;
  at(position: number): string[] | undefined;
  /** One cell of every document. */
  column(at: number): string[];
  /** The same, a page at a time, for a corpus of any size. It can be read more than once. */
  cells(at: number): Iterable<string>;
}

const chained = <Item>(first: Iterable<Item>, second: Iterable<Item>): Iterable<Item> => ({
  *[Symbol.iterator]() {
    yield* first;
    yield* second;
  },
});

export const joinDocuments = (first: Documents, second: Documents): Documents => ({
  length: first.length + second.length,
  at: (position) => (position < first.length ? first.at(position) : second.at(position - first.length)),
  column: (at) => first.column(at).concat(second.column(at)),
  cells: (at) => chained(first.cells(at), second.cells(at)),
  *[Symbol.iterator]() {
    yield* first;
    yield* second;
  },
});

export class StoredDocuments implements Documents {
  readonly #page: Statement<[number, number], string>;
  readonly #cells: Statement<[string, number, number], string | null>;

  constructor(
    database: Database,
    table: string,
    corpus: number,
    public length: number,
  ) {
    const range = `FROM ${table} WHERE corpus = ${corpus} AND position >= ? AND position < ? ORDER BY position`;
    this.#page = database.prepare<[number, number], string>(`SELECT cells ${range}`).pluck();
    const cells = `SELECT group_concat(cell) FROM (SELECT coalesce(cells -> ?, '""') AS cell ${range})`;
    this.#cells = database.prepare<[string, number, number], string | null>(cells).pluck();
  }

  at(position: number): string[] | undefined {
    const cells = position < this.length ? this.#page.get(position, position + 1) : undefined;
    return cells === undefined ? undefined : (JSON.parse(cells) as string[]);
  }

  /** By pages, since an open cursor would block every other use of the connection. */
  *[Symbol.iterator](): Iterator<string[]> {
    for (let from = 0; from < this.length; from += PAGE) {
      const to = Math.min(from + PAGE, this.length);
      const page = this.#page.all(from, to);
      if (page.length < to - from) throw corpusRemoved();
      for (const cells of page) yield JSON.parse(cells) as string[];
    }
  }

  column(at: number): string[] {
    return [...this.cells(at)];
  }

  cells(at: number): Iterable<string> {
    return { [Symbol.iterator]: () => this.#readCells(at) };
  }

  *#readCells(at: number): Generator<string> {
    for (let from = 0; from < this.length; from += PAGE) {
      const to = Math.min(from + PAGE, this.length);
      const page = JSON.parse(`[${this.#cells.get(`$[${at}]`, from, to) ?? ''}]`) as (string | null)[];
      if (page.length < to - from) throw corpusRemoved();
      for (const cell of page) yield cell ?? '';
    }
  }
}

/**
 * Documents on their way in. The first wait in memory and the rest in a temporary table. Neither takes a lock on the
 * workspace and both vanish with the process, so a corpus is complete or absent.
 */
export class StagedDocuments implements Documents {
  readonly #database: Database;
  readonly #held: string[][] = [];
  /** The first of those held, as they will be stored. */
  readonly #encoded: Buffer[] = [];
  readonly #hasRoom: () => boolean;
  readonly #spilled: StoredDocuments;
  readonly #insert: (rows: string[][]) => void;
  #waiting: string[][] = [];
  #waitingCharacters = 0;

  constructor(database: Database, hasRoom = () => memoryHasRoom()) {
    database.exec(`
      DROP TABLE IF EXISTS temp.staged;
      CREATE TEMP TABLE staged (position INTEGER PRIMARY KEY, corpus INTEGER DEFAULT 0, cells TEXT);`);
    this.#database = database;
    this.#hasRoom = hasRoom;
    this.#spilled = new StoredDocuments(database, 'temp.staged', 0, 0);
    const insert = database.prepare('INSERT INTO temp.staged (position, cells) VALUES (?, ?)');
    this.#insert = database.transaction((rows: string[][]) => {
      for (const cells of rows) insert.run(this.#spilled.length++, JSON.stringify(cells));
    });
  }

  get length(): number {
    return this.#held.length + this.#spilled.length;
  }

  add(cells: string[]): void {
    for (const cell of cells) this.#waitingCharacters += cell.length;
    if (this.#waiting.push(cells) === PAGE || this.#waitingCharacters > BATCH_CHARACTERS) this.flush();
  }

  /** Call after the last `add`. */
  flush(): void {
    if (this.#spilled.length === 0 && this.#hasRoom()) this.#held.push(...this.#waiting);
    else this.#spill(this.#waiting);
    this.#waiting = [];
    this.#waitingCharacters = 0;
  }

  at(position: number): string[] | undefined {
    return position < this.#held.length ? this.#held[position] : this.#spilled.at(position - this.#held.length);
  }

  *[Symbol.iterator](): Iterator<string[]> {
    yield* this.#held;
    yield* this.#spilled;
    yield* this.#waiting;
  }

  column(at: number): string[] {
    this.flush();
    return this.#held.map((cells) => cells[at] ?? '').concat(this.#spilled.column(at));
  }

  cells(at: number): Iterable<string> {
    this.flush();
    const held = this.#held.map((cells) => cells[at] ?? '');
    return this.#spilled.length > 0 ? chained(held, this.#spilled.cells(at)) : held;
  }

  /** Does a little of the work of `copyInto` ahead, for a caller with time to spare. False if none is left. */
  encodeSome(): boolean {
    const from = this.#encoded.length;
    if (from === this.#held.length || !this.#hasRoom()) return false;
    for (const cells of this.#held.slice(from, from + PAGE)) this.#encoded.push(Buffer.from(JSON.stringify(cells)));
    return true;
  }

  copyInto(corpus: number, firstPosition = 0): void {
    const insert = documentInserter(this.#database);
    let position = firstPosition;
    const insertEncoded = this.#database.prepare('INSERT INTO documents VALUES (?, ?, CAST(? AS TEXT))');
    for (const json of this.#encoded) insertEncoded.run(corpus, position++, json);
    for (const cells of this.#held.slice(this.#encoded.length)) insert(corpus, position++, cells);
    this.#database
      .prepare('INSERT INTO documents SELECT ?, position + ?, cells FROM temp.staged')
      .run(corpus, position);
  }

  #spill(rows: string[][]): void {
    try {
      this.#insert(rows);
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      throw new WorkspaceError(
        'The disk for temporary files is full, so nothing was stored. Make room there, or name another folder in TMPDIR.',
      );
    }
  }
}

/** SQLite writes JSON faster than V8 does, but it takes only so many arguments, and no half of a surrogate pair. */
function documentInserter(database: Database): (corpus: number, position: number, cells: string[]) => void {
  const prepare = (cells: string) => database.prepare(`INSERT INTO documents VALUES (?, ?, ${cells})`);
  const asJson = prepare('?');
  const byWidth: Statement[] = [];
  return (corpus, position, cells) => {
    const { length } = cells;
    if (length > MAX_BOUND_CELLS || !cells.every((cell) => cell?.isWellFormed())) {
      asJson.run(corpus, position, JSON.stringify(cells));
    } else {
      (byWidth[length] ??= prepare(`json_array(${cells.map(() => '?').join()})`)).run(corpus, position, cells);
    }
  };
}
