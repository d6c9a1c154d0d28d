import type { Database } from 'better-sqlite3';
import { corpusRemoved } from './errors.js';

/** An open cursor would block every other use of the connection. Small, since a document may be a book. */
const PAGE = 64;
const IN_RANGE = 'FROM documents WHERE corpus = ? AND position >= ? AND position < ? ORDER BY position';

type Range = [corpus: number, from: number, to: number];

/** The documents of a corpus from one position up to another, so that several threads can each read a part. */
export class DocumentRange {
  constructor(
    private readonly database: Database,
    private readonly corpus: number,
    private readonly from: number,
    private readonly to: number,
  ) {}

  *rows(): Generator<string[]> {
    const read = this.database.prepare<Range, string>(`SELECT cells ${IN_RANGE}`).pluck();
    for (const range of this.#pages()) {
      for (const cells of whole(read.all(...range), range)) yield JSON.parse(cells) as string[];
    }
  }

  /** One cell of every document. SQLite picks it out, which is several times quicker than making every string. */
  *column(at: number): Generator<string> {
    const cells = `SELECT coalesce(cells -> '$[${at}]', '""') AS cell ${IN_RANGE}`;
    const read = this.database.prepare<Range, string | null>(`SELECT group_concat(cell) FROM (${cells})`).pluck();
    for (const range of this.#pages()) {
      for (const cell of whole(JSON.parse(`[${read.get(...range) ?? ''}]`) as (string | null)[], range))
        yield cell ?? '';
    }
  }

  *#pages(): Generator<Range> {
    for (let from = this.from; from < this.to; from += PAGE) yield [this.corpus, from, Math.min(from + PAGE, this.to)];
  }
}

function whole<Item>(page: Item[], [, from, to]: Range): Item[] {
  if (page.length < to - from) throw corpusRemoved();
  return page;
}
