import { distinctNames } from '../column-names.js';
import { documentTooLong, LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';
import type { InputSource } from '../source.js';

export interface Content {
  title?: string;
  paragraphs: string[];
  /** Further columns, as names and values. */
  fields?: [string, string][];
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The row of a file that is one document. */
export function documentRow(
  source: InputSource,
  context: ReadContext,
  { title, paragraphs, fields = [] }: Content,
): Row {
  const repeat = title
    ? paragraphs.slice(0, 5).findIndex((one) => oneLine(one).toLowerCase() === title.toLowerCase())
    : -1;
  const text = paragraphs.filter((_, at) => at !== repeat).join('\n\n');
  if (text.length > LIMITS.documentLength) throw documentTooLong(source.name);
  context.suggest(title ? { id: 'id', title: 'title', text: ['title', 'text'] } : { id: 'id', text: ['text'] });
  const cells = [['id', source.path], ...(title ? [['title', title]] : []), ['text', text], ...fields];
  return { columns: distinctNames(cells.map(([name]) => name)), cells: cells.map(([, value]) => value) };
}
