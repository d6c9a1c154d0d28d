import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { FORMAT_NAMES } from './format-names.js';
import type { Roles } from './roles.js';

/** Everything here is guessed when it is absent. */
export interface ReadOptions extends Partial<Omit<Roles, 'otherIds' | 'otherDates'>> {
  /** The format's name, where a file's name and content mislead. */
  inputFormat?: string;
  encoding?: string;
  /** What parts a table's cells: one character, or "tab". */
  separator?: string;
  /** The row that names a table's columns, from 1; 0 for none. */
  header?: number;
  /** How many rows the heading takes up, from that one. */
  headerRows?: number;
  /** A workbook's sheet: its name, or its number from 1. */
  sheet?: string;
  /** What one document is in a text file. */
  split?: 'lines' | 'paragraphs' | 'none';
  /** The file that names a Matrix Market file's terms. */
  dictionary?: string;
  /** Cut long documents into passages of about `passageWords` words. */
  passages?: boolean;
  passageWords?: number;
  /** Make a document of every filled answer to a survey's open questions. */
  eachAnswer?: boolean;
  /** Keep only the first of the records that have one DOI or one text. */
  dropDuplicates?: boolean;
}

/** What a reader worked out about a file, each under the option that would change it. */
export type Findings = Pick<
  ReadOptions,
  'inputFormat' | 'encoding' | 'separator' | 'header' | 'headerRows' | 'sheet' | 'split'
> & {
  /** All of a workbook's sheets. */
  sheets?: string[];
};

const CHOICES = { inputFormat: FORMAT_NAMES, split: ['lines', 'paragraphs', 'none'], dateOrder: ['day', 'month'] };
const MINIMUMS = { header: 0, headerRows: 1, passageWords: 10 };

export function checkReadOptions(options: ReadOptions): void {
  const refuse = (name: keyof ReadOptions, what: string) => {
    const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(cure`${flag(dashed)} must be ${what}, not "${String(options[name])}".`);
  };
  const { features, text, eachAnswer, passages, dropDuplicates } = options;
  if (features?.length && (text?.length || eachAnswer || passages || dropDuplicates)) {
    throw new InputError(
      cure`${flag('features')} analyses numbers, so it cannot go with ${flag('text')}, ${flag('each-answer')}, ${flag('passages')} or ${flag('drop-duplicates')}. Leave out one of them.`,
    );
  }
  for (const [name, choices] of Object.entries(CHOICES) as [keyof typeof CHOICES, string[]][]) {
    if (!choices.includes(options[name] ?? choices[0])) refuse(name, `one of ${choices.join(', ')}`);
  }
  for (const [name, least] of Object.entries(MINIMUMS) as [keyof typeof MINIMUMS, number][]) {
    const value = options[name] ?? least;
    if (!Number.isInteger(value) || value < least) refuse(name, `a whole number from ${least}`);
  }
}
