import type { Source } from './source.js';

/** One document as its file has it. Rows of one table share one `columns` array, whose names are distinct. */
export interface Row {
  columns: string[];
  cells: string[];
}

export interface ReadContext {
  /** Leaves out one row or file, which is then listed for the user. */
  skip: (source: string, reason: string) => void;
  /** Something the user should check. */
  warn: (message: string) => void;
}

/** Reads one format. A file that it cannot read at all is an InputError. */
export type Reader = (source: Source, context: ReadContext) => AsyncIterable<Row>;
