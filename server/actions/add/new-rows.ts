import { createHash } from 'node:crypto';
import type { Reading } from '../../../pipeline/read/read-corpus.js';
import { cellReader } from '../../../pipeline/read/roles.js';

/** Where ids start again in each file, a shorter text may meet its own id by chance. */
const SHORTEST_TELLING_TEXT = 20;

/**
 * For each row of an input, whether it is new. A row that equals an earlier one is the same document if its date or id
 * tells so, or if the input is largely a repeat or largely contains what was there. Otherwise two people said the same.
 */
export function whichAreNew(
  earlier: Iterable<string[]>,
  input: Iterable<string[]>,
  { columns, roles }: Pick<Reading, 'columns' | 'roles'>,
): boolean[] {
  const read = cellReader(columns, roles);
  // Other cells, such as a ticket's status, may have changed since. A copy of a file may have another name.
  const partsOf = (cells: string[]) =>
    roles.id === undefined
      ? columns.map((column, at) => (column === 'file' ? '' : (cells[at] ?? '')))
      : [read.id(cells, 0), read.date(cells), read.analysed(cells)];
  const keyOf = (cells: string[]) =>
    createHash('sha1')
      .update(JSON.stringify(partsOf(cells)))
      .digest('binary');
  const isTelling = (cells: string[]) =>
    Boolean(read.date(cells)) || (roles.id !== undefined && read.analysed(cells).length >= SHORTEST_TELLING_TEXT);

  const unmatched = new Map<string, number>();
  for (const cells of earlier) {
    const key = keyOf(cells);
    unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  }
  const [different, repeated] = [new Set<string>(), new Set<string>()];
  const rows = Array.from(input, (cells) => {
    const key = keyOf(cells);
    const left = unmatched.get(key) ?? 0;
    different.add(key);
    if (left === 0) return undefined;
    unmatched.set(key, left - 1);
    repeated.add(key);
    return { isTelling: isTelling(cells) };
  });
  const overlaps = 2 * repeated.size > Math.min(different.size, unmatched.size);
  return rows.map((repeat) => !repeat || !(overlaps || repeat.isTelling));
}
