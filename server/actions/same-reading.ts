import { isDeepStrictEqual } from 'node:util';
import type { Documents } from '../../data/documents.js';
import type { Reading } from '../../pipeline/read/read-corpus.js';

type Read = Pick<Reading, 'columns' | 'roles'> & { documents: Documents };

/** Storing drops what is undefined. */
const asStored = ({ columns, roles }: Read): unknown => JSON.parse(JSON.stringify({ columns, roles }));

/** A row may stop short of its last, blank cells. */
function sameCells(first: string[], second: string[]): boolean {
  for (let at = Math.max(first.length, second.length); at--;)
    if ((first[at] ?? '') !== (second[at] ?? '')) return false;
  return true;
}

/** Whether all of `part` is in `whole`, in order. */
export function holdsAll(whole: Documents, part: Documents): boolean {
  const wanted = part[Symbol.iterator]();
  let next = wanted.next();
  for (const cells of whole) if (!next.done && sameCells(cells, next.value)) next = wanted.next();
  return !!next.done;
}

export const isSameReading = (stored: Read, fresh: Read): boolean =>
  stored.documents.length === fresh.documents.length &&
  isDeepStrictEqual(asStored(stored), asStored(fresh)) &&
  holdsAll(stored.documents, fresh.documents);
