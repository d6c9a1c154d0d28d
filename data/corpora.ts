import type { Database } from 'better-sqlite3';
import type { Reading } from '../pipeline/read/read-corpus.js';
import type { TextOptions } from '../pipeline/text/options.js';
import { Documents, StagedDocuments } from './documents.js';

/** How a corpus was made. */
export interface CorpusDetails extends Reading {
  /** Of the input and the way it was read, so that the same input is recognised. */
  fingerprint: string;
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

  get(id: number): Corpus | undefined {
    return this.#where('id = ?', id)[0];
  }

  named(name: string): Corpus | undefined {
    return this.#where('name = ?', name)[0];
  }

  withFingerprint(fingerprint: string): Corpus[] {
    return this.#where("details ->> 'fingerprint' = ?", fingerprint);
  }

  /** The first `count` documents: a run knows only those that its corpus had at the time. */
  documents(corpus: number, count: number): Documents {
    return new Documents(this.database, 'documents', corpus, count);
  }

  /** Starts a new set of staged documents, in place of any earlier one on this connection. */
  stage(): StagedDocuments {
    return new StagedDocuments(this.database);
  }

  add(name: string, details: CorpusDetails, staged: StagedDocuments): Corpus {
    const { lastInsertRowid } = this.database
      .prepare('INSERT INTO corpora (name, documents, details, created) VALUES (?, ?, ?, ?)')
      .run(name, staged.length, JSON.stringify(details), new Date().toISOString());
    staged.copyInto(Number(lastInsertRowid));
    return this.get(Number(lastInsertRowid))!;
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
