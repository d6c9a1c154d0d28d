import { InputError } from '../core/errors.js';
import { checkKind, shown, type KindsOf } from './arguments.js';

/** A document with more than its text. Any other field is ignored. */
export interface TextDocument {
  text: string;
  /** Analysed along with the text. */
  title?: string;
  /** A known class. It scores the result, and only a method that needs labels sees any. */
  label?: string | number;
  /** Such as "2024-03-05", for a method that needs an order. */
  date?: string;
  /** Further cells by name, for a method with an option that names a column. */
  columns?: Record<string, string>;
}

const KINDS: KindsOf<TextDocument> = {
  text: 'a string',
  title: 'a string',
  label: 'a string or a number',
  date: 'a string',
  columns: 'an object',
};
const FIELDS = Object.keys(KINDS) as (keyof TextDocument)[];

export function checkedDocuments(documents: Iterable<string | TextDocument>): TextDocument[] {
  if (typeof documents === 'object' && documents?.[Symbol.iterator]) return [...documents].map(checkedDocument);
  const given = typeof documents === 'string' ? 'one string' : shown(documents);
  throw new InputError(`Give a list of documents, not ${given}. readDocuments makes one from files.`);
}

function checkedDocument(document: string | TextDocument, position: number): TextDocument {
  if (typeof document === 'string') return { text: document };
  const where = `document at index ${position}`;
  if (typeof document?.text !== 'string') {
    throw new InputError(`The ${where} has no text. Give a string, or an object with a "text" string.`);
  }
  for (const field of FIELDS) {
    const value = document[field];
    if (value !== undefined && value !== null) checkKind(`The ${field} of the ${where}`, value, KINDS[field]);
  }
  return document;
}

export const textOf = ({ title, text }: TextDocument): string => (title ? `${title}\n${text}` : text);
