import type { Cure, Warn } from '../core/cure.js';
import type { Findings, ReadOptions } from './options.js';
import type { Roles } from './roles.js';
import type { InputSource } from './source.js';

/** One document as its file has it. Rows of one table share one `columns` array, whose names are distinct. */
export interface Row {
  columns: string[];
  cells: string[];
}

export interface ReadContext {
  options: ReadOptions;
  /** Leaves out one row or file, which is then listed for the user. `cure` is the one that `reason` ends in. */
  skip: (source: string, reason: string, cure?: Cure) => void;
  /** Something the user should check, with the flag that changes it. */
  warn: Warn;
  found: (findings: Findings) => void;
  /** For a format that knows what its columns are for. */
  suggest: (roles: Partial<Roles>) => void;
  /** For a survey whose columns have codes: each one's question, by its name. */
  describe: (wordings: Record<string, string>) => void;
}

/**
 * Reads one format. A file that it cannot read is an InputError that names it. A format that holds one document
 * gives the columns `id` (the source's path), `title` if it has one, and `text`.
 */
export type Reader = (source: InputSource, context: ReadContext) => AsyncIterable<Row>;
