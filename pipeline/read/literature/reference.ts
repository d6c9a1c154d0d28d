import type { ReadContext, Row } from '../reader.js';
import { rowMaker } from './row-maker.js';

const COMMON = ['id', 'title', 'abstract', 'authors', 'year', 'journal', 'keywords', 'doi'] as const;

/** A reference's values, under the file's own tags. */
export type Fields = Map<string, string[]>;

/** The tags that may fill each common column, best first. */
export type CommonTags = Record<(typeof COMMON)[number], string[]>;

export function addField(fields: Fields, tag: string, value: string): void {
  if (value === '') return;
  if (fields.has(tag)) fields.get(tag)!.push(value);
  else fields.set(tag, [value]);
}

/** Turns references into rows: the common columns first, then every other field under its tag. */
export function referenceRows(where: string, tags: CommonTags, context: ReadContext): (fields: Fields) => Row {
  context.suggest({ text: ['title', 'abstract'], title: 'title', id: 'id', date: 'year' });
  const toRow = rowMaker(where, [...COMMON]);
  let count = 0;
  return (fields) => {
    const others = new Map([...fields].map(([tag, values]) => [tag, values.join('; ')]));
    const common = new Map<string, string>();
    for (const column of COMMON) {
      const tag = tags[column].find((tag) => others.has(tag));
      if (tag === undefined) continue;
      const written = others.get(tag)!;
      const value = column === 'year' ? (/\d{4}/.exec(written)?.[0] ?? '') : written;
      common.set(column, value);
      // A full date says more than its year, so it stays too.
      if (value === written) others.delete(tag);
    }
    count++;
    if (!common.has('id')) common.set('id', common.get('doi') ?? String(count));
    for (const [tag, value] of others) common.set(Object.hasOwn(tags, tag) ? `${tag} (2)` : tag, value);
    return toRow(common);
  };
}
