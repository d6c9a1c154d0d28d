import type { Database } from 'better-sqlite3';

/** Marks of the files that each corpus was read from. There can be very many, so they are not among its details. */
export class Sources {
  constructor(private readonly database: Database) {}

  add(corpus: number, marks: string[]): void {
    // The corpus may have been removed meanwhile.
    const insert = this.database.prepare('INSERT OR IGNORE INTO sources SELECT id, ? FROM corpora WHERE id = ?');
    for (const mark of marks) insert.run(mark, corpus);
  }

  of(corpus: number): string[] {
    return this.database.prepare<[number], string>('SELECT mark FROM sources WHERE corpus = ?').pluck().all(corpus);
  }

  /** Those of the marks that the corpus has. */
  among(corpus: number, marks: string[]): string[] {
    const find = this.database.prepare('SELECT 1 FROM sources WHERE corpus = ? AND mark = ?');
    return marks.filter((mark) => find.get(corpus, mark));
  }
}
