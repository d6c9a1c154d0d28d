import type { Roles } from '../read/roles.js';
import { highestFirst } from './order.js';
import { hashOf, pack, type PackedStrings } from './packed-strings.js';

const LONGEST_VALUE = 160;
/** Over all columns, the number of distinct values that are counted one by one. */
const COUNTED_VALUES = 2_000_000;
const [FEWEST_COUNTED, MOST_COUNTED] = [256, 20_000];
const IDEAL_GROUPS = 8;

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

export function codeColumn(rows: Iterable<string[]>, read: (cells: string[]) => string): CodedColumn {
  const numbers = new Map<string, number>();
  const counts: number[] = [];
  const codes: number[] = [];
  for (const cells of rows) {
    const value = valueOf(read(cells));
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

/** Every column with its number of values, the best to group by first. */
export function surveyColumns(rows: Iterable<string[]>, columns: string[], roles: Roles) {
  const capacity = Math.min(MOST_COUNTED, Math.max(FEWEST_COUNTED, COUNTED_VALUES / columns.length));
  const tallies = columns.map((name) => ({ name, values: new DistinctCount(capacity), filled: 0 }));
  let documents = 0;
  for (const cells of rows) {
    documents++;
    tallies.forEach((tally, at) => {
      const value = cells[at]?.trim() ?? '';
      tally.values.add(value);
      if (value) tally.filled++;
    });
  }
  const rated = tallies.map(({ name, values, filled }) => {
    const distinct = Math.min(documents, values.count);
    const groups = distinct > 1 && distinct <= documents / 2;
    const hasOtherUse = [...roles.text, roles.title, roles.id, roles.date].includes(name);
    const tier = 2 * Number(groups) + Number(!hasOtherUse) + 2 * Number(groups && name === roles.label);
    const handiness = filled / documents / (2 + Math.abs(Math.log(distinct / IDEAL_GROUPS)));
    return { name, distinct, rating: tier + handiness };
  });
  return rated.sort((a, b) => b.rating - a.rating).map(({ name, distinct }) => ({ name, distinct }));
}

/** Wegman's adaptive sampling: it counts up to `capacity` values, and estimates beyond that in the same memory. */
class DistinctCount {
  readonly #hashes = new Set<number>();
  #oneIn = 1;

  constructor(private readonly capacity: number) {}

  add(value: string): void {
    const hash = hashOf(value);
    if (hash % this.#oneIn !== 0 || this.#hashes.add(hash).size <= this.capacity) return;
    this.#oneIn *= 2;
    for (const kept of this.#hashes) if (kept % this.#oneIn !== 0) this.#hashes.delete(kept);
  }

  get count(): number {
    return this.#hashes.size * this.#oneIn;
  }
}
