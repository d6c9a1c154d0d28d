import type { Database } from 'better-sqlite3';
import type { Reading } from '../pipeline/read/read-corpus.js';
import type { TextOptions } from '../pipeline/text/options.js';
import { StoredDocuments, type Documents } from './documents.js';
import { WorkspaceError } from './errors.js';
import { DocumentRange } from './document-range.js';
import { memoryHasRoom, StagedDocuments } from './staged-documents.js';

/** How a corpus was made. */
export interface CorpusDetails extends Reading {
  /** Of each input that went in and the way it was read, so that the same input is recognised. */
  fingerprints: string[];
  /** The version of the code that read all of it, if that is known. */
  readBy?: string;
  /** Of the first hundred paths that were named, in a corpus from before schema 6. Later ones have `Sources`. */
  sourceMarks?: string[];
  /** What its runs use unless they say otherwise. */
  textOptions: TextOptions;
}

export interface Corpus extends CorpusDetails {
  id: number;
  name: string;
  documents: number;
  created: string;
}

type CorpusRow = Omit<Corpus, keyof CorpusDetails> & { details: string };

export class Corpora {
  constructor(private readonly database: Database) {}

  /** The newest first. */
  list(): Corpus[] {
    return this.#where('1');
  }

  isEmpty(): boolean {
    return !this.database.prepare('SELECT 1 FROM corpora').get();
  }

  get(id: number): Corpus | undefined {
    return this.#where('id = ?', id)[0];
  }

  /** An accented letter may be one character or two, and macOS spells files' names with two. */
  named(name: string): Corpus | undefined {
    const [exact] = this.#where('name = ?', name);
    if (exact) return exact;
    const all = this.database
      .prepare<[], Pick<Corpus, 'id' | 'name'>>('SELECT id, name FROM corpora ORDER BY id')
      .all();
    const same = all.find((corpus) => corpus.name.normalize() === name.normalize());
    return same && this.get(same.id);
  }

  /** The corpora made from this input and nothing else. */
  madeFrom(fingerprint: string): Corpus[] {
    return this.#where("details -> 'fingerprints' = json_array(?)", fingerprint);
  }

  /** The first `count` documents: a run knows only those that its corpus had at the time. */
  documents(corpus: number, count: number): Documents {
    return new StoredDocuments(this.database, corpus, count);
  }

  range(corpus: number, from: number, to: number): DocumentRange {
    return new DocumentRange(this.database, corpus, from, to);
  }

  /** The stored size of the first `count` documents. */
  bytes(corpus: number, count: number): number {
    const query = 'SELECT total(octet_length(cells)) FROM documents WHERE corpus = ? AND position < ?';
    return this.database.prepare<[number, number], number>(query).pluck().get(corpus, count)!;
  }

  /**
   * Starts a new set of staged documents, in place of any earlier one on this connection. They wait in memory while
   * less than `mostBytes` of it is in use.
   */
  stage(mostBytes?: number): StagedDocuments {
    return new StagedDocuments(this.database, () => memoryHasRoom(mostBytes));
  }

  add(name: string, details: CorpusDetails, staged: StagedDocuments): Corpus {
    const { lastInsertRowid } = this.database
      .prepare('INSERT INTO corpora (name, documents, details, created) VALUES (?, ?, ?, ?)')
      .run(name, staged.length, JSON.stringify(details), new Date().toISOString());
    staged.copyInto(Number(lastInsertRowid));
    return this.get(Number(lastInsertRowid))!;
  }

  /** Earlier matrices and runs stay valid, since each knows how many documents it covers. */
  append({ id, name, documents }: Corpus, details: CorpusDetails, staged: StagedDocuments): Corpus {
    const { changes } = this.database
      .prepare('UPDATE corpora SET documents = documents + ?, details = ? WHERE id = ? AND documents = ?')
      .run(staged.length, JSON.stringify(details), id, documents);
    if (changes === 0) throw new WorkspaceError(`The corpus "${name}" was changed meanwhile. Run the command again.`);
    staged.copyInto(id, documents);
    return this.get(id)!;
  }

  /** Its documents, matrices and runs go with it. */
  remove(id: number): void {
    this.database.prepare('DELETE FROM corpora WHERE id = ?').run(id);
  }

  #where(condition: string, ...values: unknown[]): Corpus[] {
    return this.database
      .prepare<unknown[], CorpusRow>(`SELECT * FROM corpora WHERE ${condition} ORDER BY id DESC`)
      .all(...values)
      .map(({ details, ...row }) => ({ ...(JSON.parse(details) as CorpusDetails), ...row }));
  }
}
