import { highestFirst } from './order.js';
import { hashOf, pack, type PackedStrings } from '../core/packed-strings.js';

const LONGEST_VALUE = 160;

/** A column with its values numbered, the commonest first. */
export interface CodedColumn {
  values: PackedStrings;
  counts: Uint32Array;
  /** Per document: its value's number. */
  codes: Uint32Array;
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
  for (const row of rows) {
    const value = valueOf(read(row));
    let number = numbers.get(value);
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
  };
}

/** Per value: how many of these documents have it. */
export function countValues({ codes, counts }: CodedColumn, documents: Uint32Array): Uint32Array {
  const found = new Uint32Array(counts.length);
  for (let at = 0; at < documents.length; at++) found[codes[documents[at]]]++;
  return found;
}
