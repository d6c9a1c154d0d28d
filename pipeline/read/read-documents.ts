import { listFiles } from './files.js';
import { readCorpus, type ReadOptions, type Reading } from './read-corpus.js';
import { cellReader } from './roles.js';

export interface ReadDocuments extends Reading {
  documents: {
    id: string;
    /** All the analysed columns, a title among them. */
    text: string;
    label: string;
    /** Every column, as it was written. */
    columns: Record<string, string>;
  }[];
}

/** Reads files and folders into memory as the command line does, ready for `findTopics`. */
export async function readDocuments(paths: string | string[], options: ReadOptions = {}): Promise<ReadDocuments> {
  const rows: string[][] = [];
  const reading = await readCorpus(
    listFiles([paths].flat()),
    options,
    (cells) => rows.push(cells),
    () => {},
  );
  const read = cellReader(reading.columns, reading.roles);
  const documents = rows.map((cells, position) => ({
    id: read.id(cells, position),
    text: read.analysed(cells),
    label: read.label(cells),
    columns: Object.fromEntries(reading.columns.map((column, at) => [column, cells[at] ?? ''])),
  }));
  return { ...reading, documents };
}
