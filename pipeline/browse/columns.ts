import { highestFirst } from './order.js';
import { hashOf, pack, type PackedStrings } from '../core/packed-strings.js';

const LONGEST_VALUE = 160;
/** The characters kept of long cells that may be lists. Prose soon passes it, and lists repeat themselves. */
const MOST_KEPT_WHOLE = 8_000_000;

/** A column with its values numbered, the commonest first. */
export interface CodedColumn {
  values: PackedStrings;
  counts: Uint32Array;
  /** Per document: its value's number. */
  codes: Uint32Array;
  /** By value: the whole of a cell that was cut and may be a list. */
  uncut?: Map<string, string>;
}

/** What a cell is grouped and filtered by. A long one is cut, and tagged to tell it from others that open alike. */
export function valueOf(cell: string): string {
  const value = cell.trim();
  if (value.length <= LONGEST_VALUE) return value;
  const opening = [...value.slice(0, LONGEST_VALUE - 12)].slice(0, -1);
  return `${opening.join('')}… #${hashOf(value).toString(36)}`;
}

export function codeColumn<Row>(rows: Iterable<Row>, read: (row: Row) => string): CodedColumn {
  const numbers = new Map<string, number>();
  const counts: number[] = [];
  const codes: number[] = [];
  const uncut = new Map<string, string>();
  let kept = 0;
  for (const row of rows) {
    const cell = read(row).trim();
    const value = valueOf(cell);
    let number = numbers.get(value);
    if (number === undefined && value !== cell && /[;|]/.test(cell) && (kept += cell.length) <= MOST_KEPT_WHOLE)
      uncut.set(value, cell);
    if (number === undefined) numbers.set(value, (number = counts.push(0) - 1));
    counts[number]++;
    codes.push(number);
  }
  const order = highestFirst(Float32Array.from(counts));
  const ranks = new Uint32Array(order.length);
  order.forEach((number, rank) => (ranks[number] = rank));
  const values = [...numbers.keys()];
  return {
    values: pack(Array.from(order, (number) => values[number])),
    counts: order.map((number) => counts[number]),
    codes: Uint32Array.from(codes).map((number) => ranks[number]),
    ...(uncut.size > 0 && { uncut }),
  };
}

/** Per value: how many of these documents have it. */
export function countValues({ codes, counts }: CodedColumn, documents: Uint32Array): Uint32Array {
  const found = new Uint32Array(counts.length);
  for (let at = 0; at < documents.length; at++) found[codes[documents[at]]]++;
  return found;
}
