import { listInput } from './files.js';
import type { ReadOptions } from './options.js';
import { readCorpus, type Reading, type Sink } from './read-corpus.js';
import { cellReader } from './roles.js';

export interface ReadDocuments extends Reading {
  documents: {
    id: string;
    /** All the analysed columns, a title among them. */
    text: string;
    label: string;
    /** "2024", "2024-03" or "2024-03-05". */
    date?: string;
    /** Every column, as it was written. */
    columns: Record<string, string>;
  }[];
}

export const memorySink = (rows: string[][]): Sink => ({
  add: (cells) => rows.push(cells),
  column: (at) => rows.map((cells) => cells[at] ?? ''),
  rows: () => rows,
});

/** Reads files and folders into memory as the command line does, ready for `findTopics`. */
export async function readDocuments(paths: string | string[], options: ReadOptions = {}): Promise<ReadDocuments> {
  const rows: string[][] = [];
  const reading = await readCorpus(await listInput([paths].flat(), options), options, memorySink(rows));
  const read = cellReader(reading.columns, reading.roles);
  const documents = rows.map((cells, position) => ({
    id: read.id(cells, position),
    text: read.analysed(cells),
    label: read.label(cells),
    date: read.date(cells),
    columns: Object.fromEntries(reading.columns.map((column, at) => [column, cells[at] ?? ''])),
  }));
  return { ...reading, documents };
}
