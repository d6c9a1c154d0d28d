import type { Database, Statement } from 'better-sqlite3';
import { corpusRemoved } from './errors.js';

const PAGE = 256;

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
    corpus: number,
    public length: number,
  ) {
    const range = `FROM documents WHERE corpus = ${corpus} AND position >= ? AND position < ? ORDER BY position`;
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
