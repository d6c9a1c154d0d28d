import type { Database, Statement } from 'better-sqlite3';
import { DocumentRange } from './document-range.js';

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
  readonly #cellsAt: Statement<[number, number], string>;

  constructor(
    private readonly database: Database,
    private readonly corpus: number,
    public length: number,
  ) {
    const query = 'SELECT cells FROM documents WHERE corpus = ? AND position = ?';
    this.#cellsAt = database.prepare<[number, number], string>(query).pluck();
  }

  at(position: number): string[] | undefined {
    const cells = position < this.length ? this.#cellsAt.get(this.corpus, position) : undefined;
    return cells === undefined ? undefined : (JSON.parse(cells) as string[]);
  }

  [Symbol.iterator](): Iterator<string[]> {
    return this.#all().rows();
  }

  column(at: number): string[] {
    return [...this.cells(at)];
  }

  cells(at: number): Iterable<string> {
    return { [Symbol.iterator]: () => this.#all().column(at) };
  }

  #all(): DocumentRange {
    return new DocumentRange(this.database, this.corpus, 0, this.length);
  }
}
