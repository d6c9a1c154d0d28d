import { createHash } from 'node:crypto';
import type { Reading } from '../../../pipeline/read/read-corpus.js';
import { cellReader } from '../../../pipeline/read/roles.js';

/** Where ids start again in each file, a shorter text may meet its own id by chance. */
const SHORTEST_TELLING_TEXT = 20;
const [NEW, REPEAT, TELLING_REPEAT] = [0, 1, 2];

type Rows = Iterable<string[]> & { length: number };

/**
 * For each row of an input, 1 if it is new. A row that equals an earlier one is the same document if its date or id
 * tells so, or if the input is largely a repeat or largely contains what was there. Otherwise two people said the same.
 * There may be millions, so a row is known by 64 bits of its hash.
 */
export function whichAreNew(
  earlier: Rows,
  input: Rows,
  { columns, roles }: Pick<Reading, 'columns' | 'roles'>,
): Uint8Array {
  const read = cellReader(columns, roles);
  // Other cells, such as a ticket's status, may have changed since. A copy of a file may have another name.
  const partsOf = (cells: string[]) =>
    roles.id === undefined
      ? columns.map((column, at) => (column === 'file' ? '' : (cells[at] ?? '')))
      : [read.id(cells, 0), read.date(cells), read.analysed(cells)];
  const keyOf = (cells: string[]) =>
    createHash('sha1')
      .update(JSON.stringify(partsOf(cells)))
      .digest()
      .readBigUInt64LE();
  const isTelling = (cells: string[]) =>
    Boolean(read.date(cells)) || (roles.id !== undefined && read.analysed(cells).length >= SHORTEST_TELLING_TEXT);

  const held = new BigUint64Array(earlier.length);
  let row = 0;
  for (const cells of earlier) held[row++] = keyOf(cells);
  held.sort();

  /** At the first place of each key: how many rows with it have been matched. */
  const matched = new Uint32Array(held.length);
  const [keys, kinds] = [new BigUint64Array(input.length), new Uint8Array(input.length)];
  let repeated = 0;
  row = 0;
  for (const cells of input) {
    const first = firstPlaceOf((keys[row] = keyOf(cells)), held);
    if (first < held.length && held[first + matched[first]] === keys[row]) {
      if (matched[first]++ === 0) repeated++;
      kinds[row] = isTelling(cells) ? TELLING_REPEAT : REPEAT;
    }
    row++;
  }
  const overlaps = 2 * repeated > Math.min(countDifferent(keys.sort()), countDifferent(held));
  return kinds.map((kind) => Number(kind === NEW || (kind === REPEAT && !overlaps)));
}

/** Or the place that it would have. */
function firstPlaceOf(key: bigint, rising: BigUint64Array): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

const countDifferent = (rising: BigUint64Array): number =>
  rising.reduce((count, key, at) => count + Number(key !== rising[at - 1]), 0);
