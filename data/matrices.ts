import type { Database } from 'better-sqlite3';
import type { TextOptions } from '../pipeline/text/options.js';
import type { ShardedTermMatrix, TermMatrix } from '../pipeline/text/term-matrix.js';
import { bytesOf } from './blobs.js';
import { corpusRemoved } from './errors.js';
import { addShards, StoredShards } from './matrix-shards.js';

/** With a corpus and its number of documents, all that decides a matrix. */
export interface MatrixSettings {
  columns: string[];
  options: TextOptions;
  /** The version of the text rules, and of the code that counted. The first release stored neither. */
  rules?: number;
  code?: string;
  /** The columns were read as numbers. */
  numeric?: boolean;
  /** The budget in MB, if it was streamed: that limits its number of terms. */
  memory?: number;
}

export interface MatrixSummary {
  id: number;
  corpus: number;
  documents: number;
  terms: number;
  empty: number;
  /** They are among the empty documents. */
  nonAnswers: number;
  settings: MatrixSettings;
}

type Shape = Record<'documents' | 'terms' | 'entries' | 'empty', number>;
type SummaryRow = Omit<MatrixSummary, 'settings'> & { settings: string };
type StoredVocabulary = Omit<TermMatrix, 'counts'> & { numeric?: boolean };

const ARRAYS = ['starts', 'indices', 'values'] as const;
/** SQLite copies a value twice on its way to the file, which is quick while it fits the processor's cache. */
export const PART_BYTES = 1 << 18;

export class Matrices {
  constructor(private readonly database: Database) {}

  get(id: number): MatrixSummary | undefined {
    return this.#where('id = ?', id);
  }

  find(corpus: number, documents: number, settings: MatrixSettings): MatrixSummary | undefined {
    return this.#where('corpus = ? AND documents = ? AND settings = ?', corpus, documents, JSON.stringify(settings));
  }

  add(corpus: number, settings: MatrixSettings, { counts, ...vocabulary }: TermMatrix): MatrixSummary {
    const { documents, terms, starts, indices, numeric } = counts;
    const empty = starts.filter((start, document) => start === starts[document + 1]).length;
    const shape = { documents, terms, entries: indices.length, empty };
    const id = this.#addRow(corpus, settings, shape, { ...vocabulary, numeric });
    const insertPart = this.database.prepare('INSERT INTO matrix_parts VALUES (?, ?, ?, ?)');
    for (const array of ARRAYS) {
      const bytes = bytesOf(counts[array]);
      for (let offset = 0; offset < bytes.length; offset += PART_BYTES) {
        insertPart.run(id, array, offset, bytes.subarray(offset, offset + PART_BYTES));
      }
    }
    return this.get(id)!;
  }

  addSharded(corpus: number, settings: MatrixSettings, { counts, ...vocabulary }: ShardedTermMatrix): MatrixSummary {
    const { documents, terms, entries } = counts;
    const id = this.#addRow(corpus, settings, { documents, terms, entries, empty: 0 }, vocabulary);
    const { empty } = addShards(this.database, id, counts);
    this.database.prepare('UPDATE matrices SET empty = ? WHERE id = ?').run(empty, id);
    return this.get(id)!;
  }

  /** As `load`, but the counts stay on disk. Any matrix of terms can be opened so, however it was made. */
  open(id: number): ShardedTermMatrix {
    const { vocabulary, ...shape } = this.#row(id);
    return { ...(JSON.parse(vocabulary) as StoredVocabulary), counts: new StoredShards(this.database, id, shape) };
  }

  /** How a matrix turns text into terms, without the cost of loading it. */
  analysis(id: number): TermMatrix['analysis'] {
    const query = "SELECT vocabulary -> 'analysis' FROM matrices WHERE id = ?";
    const analysis = this.database.prepare<[number], string>(query).pluck().get(id);
    if (analysis === undefined) throw corpusRemoved();
    return JSON.parse(analysis) as TermMatrix['analysis'];
  }

  languages(id: number): TermMatrix['languages'] {
    const query = "SELECT vocabulary -> 'languages' FROM matrices WHERE id = ?";
    const languages = this.database.prepare<[number], string>(query).pluck().get(id);
    if (languages === undefined) throw corpusRemoved();
    return JSON.parse(languages) as TermMatrix['languages'];
  }

  /** The positions of its non-answers. */
  nonAnswers(id: number): Set<number> {
    const query = "SELECT vocabulary -> 'nonAnswers' FROM matrices WHERE id = ? AND empty > 0";
    const positions = this.database.prepare<[number], string | null>(query).pluck().get(id);
    return new Set(JSON.parse(positions ?? '[]') as number[]);
  }

  /** With `shared`, into memory that other threads can read. */
  load(id: number, { shared = false } = {}): TermMatrix {
    return this.database.transaction(() => this.#load(id, shared ? SharedArrayBuffer : ArrayBuffer))();
  }

  #load(id: number, Memory: new (bytes: number) => ArrayBufferLike): TermMatrix {
    const row = this.#row(id);
    const { documents, terms, entries } = row;
    const arrays = {
      starts: new Uint32Array(new Memory(4 * (documents + 1))),
      indices: new Uint32Array(new Memory(4 * entries)),
      values: new Float32Array(new Memory(4 * entries)),
    };
    type Part = { array: (typeof ARRAYS)[number]; offset: number; bytes: Buffer };
    const parts = this.database.prepare<[number], Part>(
      "SELECT * FROM matrix_parts WHERE matrix = ? AND array <> 'frequencies'",
    );
    for (const { array, offset, bytes } of parts.iterate(id)) bytesOf(arrays[array]).set(bytes, offset);
    const { numeric, ...vocabulary } = JSON.parse(row.vocabulary) as StoredVocabulary;
    return { ...vocabulary, counts: { documents, terms, ...arrays, ...(numeric && { numeric }) } };
  }

  #row(id: number): Shape & { vocabulary: string } {
    const query = 'SELECT documents, terms, entries, empty, vocabulary FROM matrices WHERE id = ?';
    const row = this.database.prepare<[number], Shape & { vocabulary: string }>(query).get(id);
    if (!row) throw corpusRemoved();
    return row;
  }

  #addRow(corpus: number, settings: MatrixSettings, shape: Shape, vocabulary: StoredVocabulary): number {
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO matrices (corpus, documents, settings, terms, entries, empty, vocabulary)
         VALUES (:corpus, :documents, :settings, :terms, :entries, :empty, :vocabulary)`,
      )
      .run({ corpus, ...shape, settings: JSON.stringify(settings), vocabulary: JSON.stringify(vocabulary) });
    return Number(lastInsertRowid);
  }

  #where(condition: string, ...values: unknown[]): MatrixSummary | undefined {
    const query = `SELECT id, corpus, documents, terms, empty, settings,
        CASE empty WHEN 0 THEN 0 ELSE coalesce(json_array_length(vocabulary, '$.nonAnswers'), 0) END AS nonAnswers
      FROM matrices WHERE ${condition}`;
    const row = this.database.prepare<unknown[], SummaryRow>(query).get(...values);
    return row && { ...row, settings: JSON.parse(row.settings) as MatrixSettings };
  }
}
