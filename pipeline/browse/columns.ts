import { highestFirst } from './order.js';
import { filledWith, grownTo } from '../core/cells.js';
import type { Sliced } from '../core/sliced.js';
import { hashOf, pack, stringAt, type PackedStrings } from '../core/packed-strings.js';

const LONGEST_VALUE = 160;
/** The characters kept of long cells that may be lists. Prose soon passes it, and lists repeat themselves. */
const MOST_KEPT_WHOLE = 8_000_000;

export type Codes = Uint8Array | Uint16Array | Uint32Array;

/** A column with its values numbered, the commonest first. */
export interface CodedColumn {
  values: PackedStrings;
  counts: Uint32Array;
  /** Per document: its value's number. */
  codes: Codes;
  /** By value: the whole of a cell that was cut and may be a list. */
  uncut?: Map<string, string>;
  /** If it has too many values to list: how many documents have one of the others. Their code is one past the last. */
  unlisted?: number;
  /** If those are numbers: each document's, or NaN, and a sample of them that has the least and the greatest. */
  measured?: { numbers: Sliced<Float64Array>; spread: Float64Array };
}

/** What a cell is grouped and filtered by. A long one is cut, and tagged to tell it from others that open alike. */
export function valueOf(cell: string): string {
  const value = cell.trim();
  if (value.length <= LONGEST_VALUE) return value;
  const opening = [...value.slice(0, LONGEST_VALUE - 12)].slice(0, -1);
  return `${opening.join('')}… #${hashOf(value).toString(36)}`;
}

export function codeColumn<Row>(rows: Iterable<Row>, read: (row: Row) => string): CodedColumn {
  const coder = new ColumnCoder();
  for (const row of rows) coder.add(read(row));
  return coder.finish();
}

/** Numbers a column's values as they come, up to the `most` that it may list. */
export class ColumnCoder {
  unlisted = 0;
  readonly #numbers = new Map<string, number>();
  readonly #counts: number[] = [];
  readonly #uncut = new Map<string, string>();
  #keptWhole = 0;
  #codes: Uint32Array = new Uint32Array(0);
  #length = 0;

  constructor(private readonly most = Infinity) {}

  add(cell: string): void {
    const number = this.list(cell);
    if (number === undefined) this.unlisted++;
    else this.#counts[number]++;
    this.#codes = grownTo(this.#codes, this.#length + 1);
    this.#codes[this.#length++] = number ?? this.most;
  }

  /** The number of a cell's value, if there is room for it. */
  list(written: string): number | undefined {
    const cell = written.trim();
    const value = valueOf(cell);
    const known = this.#numbers.get(value);
    if (known !== undefined || this.#counts.length === this.most) return known;
    if (value !== cell && /[;|]/.test(cell) && (this.#keptWhole += cell.length) <= MOST_KEPT_WHOLE)
      this.#uncut.set(value, cell);
    this.#numbers.set(value, this.#counts.length);
    return this.#counts.push(0) - 1;
  }

  finish(): CodedColumn {
    const order = highestFirst(Float32Array.from(this.#counts));
    const ranks = new Uint32Array(order.length + 1).fill(order.length);
    order.forEach((number, rank) => (ranks[number] = rank));
    const values = [...this.#numbers.keys()];
    return {
      values: pack(Array.from(order, (number) => values[number])),
      counts: order.map((number) => this.#counts[number]),
      codes: filledWith(roomForCodes(this.#length, ranks.length), (at) => ranks[this.#codes[at]]),
      ...(this.#uncut.size > 0 && { uncut: this.#uncut }),
      ...(this.unlisted > 0 && { unlisted: this.unlisted }),
    };
  }
}

export const roomForCodes = (documents: number, different: number): Codes =>
  new (different <= 2 ** 8 ? Uint8Array : different <= 2 ** 16 ? Uint16Array : Uint32Array)(documents);

/** Per value: how many of these documents have it. */
export const countValues = ({ codes, counts }: CodedColumn, documents: Uint32Array): Uint32Array =>
  countCodes(codes, counts.length + 1, documents).subarray(0, -1);

/** Among some documents, or else all. */
export function countCodes(codes: Codes, different: number, documents?: Uint32Array): Uint32Array {
  const found = new Uint32Array(different);
  if (documents) for (let at = 0; at < documents.length; at++) found[codes[documents[at]]]++;
  else for (let at = 0; at < codes.length; at++) found[codes[at]]++;
  return found;
}

/** Each document's value, in a column that lists them all. */
export function cellsOf({ values, counts, codes }: CodedColumn): Iterable<string> {
  const names = Array.from(counts, (_, code) => stringAt(values, code));
  return {
    *[Symbol.iterator]() {
      for (let at = 0; at < codes.length; at++) yield names[codes[at]];
    },
  };
}
