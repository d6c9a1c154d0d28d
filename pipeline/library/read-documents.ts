import { InputError } from '../core/errors.js';
import type { ReadOptions as EveryReadOption } from '../read/options.js';
import { readDocuments as readIntoMemory } from '../read/read-documents.js';
import { checkedOptions, shown, type KindsOf } from './arguments.js';
import type { TextDocument } from './documents.js';

/** How `readDocuments` reads. All of it is guessed when absent; a column given as "" is not looked for. */
export interface ReadOptions {
  /** The columns to analyse. */
  text?: string[];
  /** The column of titles. */
  title?: string;
  /** The column of ids. */
  id?: string;
  /** The column of known classes. */
  label?: string;
  /** The column of dates. */
  date?: string;
  /** Which comes first in a date such as 01/02/2024. */
  dateOrder?: 'day' | 'month';
  /** The format's name, such as "csv", where a file's name and content mislead. */
  inputFormat?: string;
  /** Such as "utf-8", "windows-1252" or "shift_jis". */
  encoding?: string;
  /** What parts a table's cells: one character, or "tab". */
  separator?: string;
  /** The row that names a table's columns, from 1; 0 for none. */
  header?: number;
  /** How many rows the heading takes up, from that one. */
  headerRows?: number;
  /** A workbook's sheet: its name, or its number from 1 as a string. */
  sheet?: string;
  /** What one document is in a text file. */
  split?: 'lines' | 'paragraphs' | 'none';
  /** Cut long documents into passages. By default only a lone document is cut. */
  passages?: boolean;
  /** About how long a passage is. By default 150. */
  passageWords?: number;
  /** Make a document of every filled answer to a survey's open questions, with a `question` column. */
  eachAnswer?: boolean;
  /** Keep only the first of the records that have one DOI or one text. */
  dropDuplicates?: boolean;
}

/** A document from a file, as `findTopics` and `classify` take it. */
export interface ReadDocument extends TextDocument {
  /** From the id column; without one, its row number from 1 or its file's path. */
  id: string;
  /** All the analysed columns, the title among them. */
  text: string;
  /** Blank without a class. */
  label: string;
  /** "2024", "2024-03" or "2024-03-05". */
  date?: string;
  /** Every column, as it was written. */
  columns: Record<string, string>;
}

/** The documents in some files, and how they were read. */
export interface ReadResult {
  documents: ReadDocument[];
  /** The names of the columns, in order. */
  columns: string[];
  /** The question of each column that is named by a code. */
  wordings: Record<string, string>;
  /** The options that were given or guessed. To correct a guess, read again with that option. */
  readAs: ReadOptions;
  /** The files and rows that were left out. */
  skipped: { source: string; reason: string }[];
  /** What should be checked, as sentences. */
  warnings: string[];
}

const KINDS: KindsOf<ReadOptions & Omit<EveryReadOption, 'dictionary' | 'features'>> = {
  text: 'an array of strings',
  title: 'a string',
  id: 'a string',
  label: 'a string',
  date: 'a string',
  dateOrder: 'a string',
  inputFormat: 'a string',
  encoding: 'a string',
  separator: 'a string',
  header: 'a number',
  headerRows: 'a number',
  sheet: 'a string',
  split: 'a string',
  passages: 'true or false',
  passageWords: 'a number',
  eachAnswer: 'true or false',
  dropDuplicates: 'true or false',
};

/**
 * Reads files and folders into memory as the command line does, in any of its formats but Matrix Market.
 * Input that cannot be read rejects with an `InputError`.
 */
export async function readDocuments(paths: string | string[], options: ReadOptions = {}): Promise<ReadResult> {
  const listed = [paths].flat();
  if (listed.length === 0 || !listed.every((path) => typeof path === 'string' && path !== '')) {
    throw new InputError(`Give the path of a file or folder, or an array of paths, not ${shown(paths)}.`);
  }
  const given = checkedOptions('readDocuments', options, KINDS);
  const { documents, columns, wordings = {}, roles, findings, skipped, warnings } = await readIntoMemory(listed, given);
  // Taken for text, its documents would lose their counts.
  if (findings.inputFormat === 'mtx') {
    throw new InputError('A Matrix Market file holds no text. Fit it with the command "topictree run".');
  }
  const settled = Object.entries({ ...given, ...findings, ...(!given.eachAnswer && roles) });
  const readAs = Object.fromEntries(settled.filter(([name, value]) => name in KINDS && value !== undefined));
  return { documents, columns, wordings, readAs, skipped, warnings };
}
