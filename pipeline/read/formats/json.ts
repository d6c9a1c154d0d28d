import { InputError } from '../../core/errors.js';
import { listed } from '../../core/wording.js';
import { LINE_END, quietly, sampleText } from '../decode.js';
import { documentTooLong, inMegabytes, LIMITS } from '../limits.js';
import type { ReadContext, Reader } from '../reader.js';
import { Flattener, isRecord } from '../records/flatten.js';
import { findJsonLayout, type JsonLayout } from '../records/json-layout.js';
import { jsonEvents, valuesAt } from '../records/json-tokens.js';
import type { InputSource } from '../source.js';
import { tableRows } from '../tables/rows.js';
import { read as readJsonLines } from './json-lines.js';

/** How many levels below the layout's path lies what is built at one time. */
const LEVELS = { single: 0, columns: 0, split: 0, list: 1, grid: 1, keyed: 1, groups: 2 };

export const read: Reader = async function* (source, context) {
  const { text } = await sampleText(source, context);
  if (text.trim() === '') return;
  if (isJsonLines(text)) {
    yield* readJsonLines(source, context);
    return;
  }
  const layout = await findJsonLayout(jsonEvents(source, quietly(context)), source.alone);
  if (layout.leftOut.length > 0) {
    context.warn(
      `Only the list "${layout.path.join('.')}" in ${source.name} was read, not ${listed(layout.leftOut, 10)}. ` +
        'To read another, save it as a file of its own.',
    );
  }
  if (layout.form === 'grid') {
    yield* tableRows(source.name, gridOf(recordsOf(source, context, layout)), context);
    return;
  }
  const flattener = new Flattener();
  let number = 0;
  for await (const record of recordsOf(source, context, layout)) {
    number++;
    if (record === '') continue;
    const named = layout.form === 'single' && !source.alone ? withKey(record, 'id', source.path) : record;
    const row = flattener.rowOrSkip(named, context, () => `${source.name}, item ${number}`);
    if (row) yield row;
  }
};

/** An indented file has no whole object at the start of its first line and of the next. */
function isJsonLines(text: string): boolean {
  const [first, second] = text
    .trimStart()
    .split(LINE_END, 20)
    .filter((line) => line.trim() !== '');
  return first.startsWith('{') && first.trimEnd().endsWith('}') && second !== undefined && second.startsWith('{');
}

async function* recordsOf(
  source: InputSource,
  context: ReadContext,
  { form, path }: JsonLayout,
): AsyncGenerator<unknown> {
  // No row of a table stored by column is complete before the last column.
  const whole = form === 'columns' || form === 'split';
  const limit = whole ? LIMITS.wholeFile : LIMITS.documentLength;
  const tooLong = () =>
    whole
      ? new InputError(`${source.name} is over the limit of ${inMegabytes(limit)} for its form. Save it as JSON Lines.`)
      : documentTooLong(source.name);
  const place = { path, depth: path.length + LEVELS[form], limit };
  for await (const { keys, value } of valuesAt(jsonEvents(source, context), place, tooLong)) {
    if (form === 'columns') yield* transposed(value as Record<string, object>);
    else if (form === 'split') yield* zipped(value as { columns: unknown[]; data: unknown[] });
    else if (form === 'keyed') yield withKey(value, 'id', keys.at(-1)!);
    else if (form === 'groups') yield withKey(value, 'group', keys.at(-2)!);
    else yield value;
  }
}

/** Adds what a record was filed under, without hiding a field of its own. */
function withKey(value: unknown, name: string, key: string): object {
  const record = isRecord(value) ? value : { text: value };
  const taken = Object.keys(record).map((field) => field.toLowerCase());
  while (taken.includes(name)) name = name === 'id' ? 'key' : `_${name}`;
  return { [name]: key, ...record };
}

async function* gridOf(rows: AsyncIterable<unknown>): AsyncGenerator<string[][]> {
  const flattener = new Flattener();
  const text = (cell: unknown) => flattener.rowOf(cell).cells.join('; ');
  for await (const row of rows) yield [Array.isArray(row) ? row.map(text) : [text(row)]];
}

function* transposed(table: Record<string, object>): Generator<object> {
  const columns = Object.entries(table) as [string, Record<string, unknown>][];
  const keys = [...new Set(columns.flatMap(([, cells]) => Object.keys(cells)))];
  const indexed = keys.some((key, at) => key !== String(at));
  for (const key of keys) {
    const record = Object.fromEntries(columns.map(([name, cells]) => [name, cells[key]]));
    yield indexed ? withKey(record, 'id', key) : record;
  }
}

function* zipped({ columns, data }: { columns: unknown[]; data: unknown[] }): Generator<unknown> {
  if (!Array.isArray(data)) return;
  const nameOf = (at: number) => {
    const column = isRecord(columns[at]) ? columns[at].name : columns[at];
    return typeof column === 'string' ? column : `column ${at + 1}`;
  };
  for (const row of data)
    yield Array.isArray(row) ? Object.fromEntries(row.map((cell, at) => [nameOf(at), cell])) : row;
}
