import type { Database, Statement } from 'better-sqlite3';
import { corpusRemoved } from './errors.js';

const PAGE = 256;
const BATCH_CHARACTERS = 1 << 22;

/** A corpus's documents, each as its cells in the order of the corpus's columns, read as they are needed. */
export interface Documents extends Iterable<string[]> {
  length: number;
  at(position: number): string[] | undefined;
  /** One cell of every document. */
  column(at: number): string[];
}

export const joinDocuments = (first: Documents, second: Documents): Documents => ({
  length: first.length + second.length,
  at: (position) => (position < first.length ? first.at(position) : second.at(position - first.length)),
  column: (at) => first.column(at).concat(second.column(at)),
  *[Symbol.iterator]() {
    yield* first;
    yield* second;
  },
});

export class StoredDocuments implements Documents {
  readonly #page: Statement<[number, number], string>;
  readonly #cell: Statement<[string, number, number], string | null>;

  constructor(
    database: Database,
    table: string,
    corpus: number,
    public length: number,
  ) {
    const range = `FROM ${table} WHERE corpus = ${corpus} AND position >= ? AND position < ? ORDER BY position`;
    this.#page = database.prepare<[number, number], string>(`SELECT cells ${range}`).pluck();
    this.#cell = database.prepare<[string, number, number], string | null>(`SELECT cells -> ? ${range}`).pluck();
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
    return this.#cell
      .all(`$[${at}]`, 0, this.length)
      .map((cell) => (cell === null ? '' : (JSON.parse(cell) as string)));
  }
}

/**
 * Documents on their way in. They wait in a temporary table, which takes no lock on the workspace and vanishes with
 * the process, so a corpus is complete or absent.
 */
export class StagedDocuments extends StoredDocuments {
  readonly #database: Database;
  readonly #insert: (rows: string[][]) => void;
  #waiting: string[][] = [];
  #waitingCharacters = 0;

  constructor(database: Database) {
    database.exec(`
      DROP TABLE IF EXISTS temp.staged;
      CREATE TEMP TABLE staged (position INTEGER PRIMARY KEY, corpus INTEGER DEFAULT 0, cells TEXT);`);
    super(database, 'temp.staged', 0, 0);
    this.#database = database;
    const insert = database.prepare('INSERT INTO temp.staged (position, cells) VALUES (?, ?)');
    this.#insert = database.transaction((rows: string[][]) => {
      for (const cells of rows) insert.run(this.length++, JSON.stringify(cells));
    });
  }

  add(cells: string[]): void {
    for (const cell of cells) this.#waitingCharacters += cell.length;
    if (this.#waiting.push(cells) === PAGE || this.#waitingCharacters > BATCH_CHARACTERS) this.flush();
  }

  override column(at: number): string[] {
    this.flush();
    return super.column(at);
  }

  /** Call after the last `add`. */
  flush(): void {
    this.#insert(this.#waiting);
    this.#waiting = [];
    this.#waitingCharacters = 0;
  }

  copyInto(corpus: number, firstPosition = 0): void {
    this.#database
      .prepare('INSERT INTO documents SELECT ?, position + ?, cells FROM temp.staged')
      .run(corpus, firstPosition);
  }
}
