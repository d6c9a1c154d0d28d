import { cure, flag } from '../../core/cure.js';
import { lines, sampleText, wholeText } from '../decode.js';
import type { ReadOptions } from '../options.js';
import type { Reader } from '../reader.js';
import { recordSyntax } from '../signatures.js';
import { findSplitting, splitText } from '../split-text.js';
import type { Sample } from '../tables/dialect.js';
import { findHeader, isBlank } from '../tables/header.js';
import { isMallet, linesOf, read as readMallet } from './mallet.js';

const NAMED = ['id', 'text'];
const UNNAMED = ['text'];

export const read: Reader = async function* (source, context) {
  const { split } = context.options;
  if (split === 'none' || (split === undefined && !source.alone)) {
    yield { columns: NAMED, cells: [source.path, await wholeText(source, context)] };
    return;
  }
  const sample = await sampleText(source, context);
  const reader = split === undefined ? await readerOfColumns(sample, context.options) : undefined;
  if (reader) {
    if (reader !== readMallet) context.found({ inputFormat: 'csv' });
    yield* reader(source, context);
    return;
  }
  const guess = findSplitting(linesOf(sample));
  const splitting = split === undefined || split === guess.split ? guess : { split };
  context.found({ split: splitting.split });
  const syntax = split === undefined ? recordSyntax(linesOf(sample)) : undefined;
  if (syntax) {
    context.warn(
      `${source.name} looks like ${syntax}, but was read as ${splitting.split} of text, so the names of its fields count as words.`,
      cure`Name its format with ${flag('input-format')}, or export it as CSV.`,
    );
  }
  let number = 0;
  for await (const text of splitText(lines(source, context), splitting, source.name)) {
    yield source.alone
      ? { columns: UNNAMED, cells: [text] }
      : { columns: NAMED, cells: [`${source.path}#${++number}`, text] };
  }
};

/** The reader for a text that turns out to have columns. */
async function readerOfColumns(sample: Sample, options: ReadOptions): Promise<Reader | undefined> {
  const { read: readTable } = await import('./csv.js');
  if (options.separator !== undefined || options.header) return readTable;
  const { findLayout } = await import('../tables/dialect.js');
  const { separator, skip, rows, regularity, named, quoted } = findLayout(sample);
  if (skip > 0) return readTable;
  const { header } = findHeader(rows);
  const headed = separator !== undefined && header > 0;
  const enclosed = separator === '\t' && quoted && /\t"/.test(sample.text);
  if (!headed && !enclosed && isMallet(linesOf(sample))) return readMallet;
  if (separator === undefined || rows.length < 2) return undefined;
  // Tabs that only indent or trail make no columns.
  const parted = rows.filter((cells) => cells.filter((cell) => !isBlank(cell)).length > 1);
  if (parted.length < rows.length / 2) return undefined;
  const keyed = rows.every(([first]) => first.length <= 40 && !first.includes(' '));
  const isTable =
    (headed && named) || (regularity >= 0.9 && (separator === '\t' || headed || keyed || rows.length >= 10));
  return isTable ? readTable : undefined;
}
