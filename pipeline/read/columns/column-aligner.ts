import { InputError } from '../../core/errors.js';
import { counted } from '../../core/wording.js';
import { LIMITS } from '../limits.js';
import type { Row } from '../reader.js';

const SAMPLE_ROWS = 200;
const MAX_SHAPES = 50;
/** A question that few answered may have none of its answers in the sample, so its first ones are kept too. */
const [FIRST_VALUES, FIRST_VALUE_LENGTH] = [40, 500];

/** The rows that have one set of columns, and a sample spread evenly over them. */
export interface Shape {
  places: number[];
  /** Whether its cells are in the table's order already. */
  inOrder: boolean;
  rows: number;
  stride: number;
  sample: string[][];
}

/** Brings rows from any number of files under one set of columns, which grows as new ones turn up. */
export class ColumnAligner {
  readonly columns: string[] = [];
  readonly #places = new Map<string, number>();
  readonly #loosePlaces = new Map<string, number>();
  readonly #shapes = new Map<string, Shape>();
  readonly #filled: number[] = [];
  readonly #firstValues: string[][] = [];
  rows = 0;
  #last?: { columns: string[]; shape: Shape };

  constructor(columns: string[] = []) {
    this.#placesOf(columns);
  }

  get shapes(): Shape[] {
    return [...this.#shapes.values()];
  }

  /** In how many rows a column is not blank. */
  filled(at: number): number {
    return this.#filled[at] ?? 0;
  }

  /** A sample of a column's filled cells. */
  valuesOf(at: number): string[] {
    const sampled = this.shapes.flatMap(({ sample }) =>
      sample.flatMap((cells) => (cells[at]?.trim() ? cells[at] : [])),
    );
    const first = this.#firstValues[at] ?? [];
    return sampled.length < first.length ? first : sampled;
  }

  /** The row's cells in the table's order. */
  align({ columns, cells }: Row): string[] {
    if (this.#last?.columns !== columns) this.#last = { columns, shape: this.#shapeOf(columns) };
    const { shape } = this.#last;
    let aligned = cells;
    if (!shape.inOrder) {
      aligned = new Array<string>(this.columns.length).fill('');
      shape.places.forEach((place, at) => (aligned[place] = cells[at] ?? ''));
    }
    this.#tally(aligned);
    // A copy, since a passage is a slice that would keep its whole book in memory.
    if (shape.rows++ % shape.stride === 0 && shape.sample.push(structuredClone(aligned)) === 2 * SAMPLE_ROWS) {
      shape.sample = shape.sample.filter((_, at) => at % 2 === 0);
      // An odd stride, so that rows which alternate are not all of one kind in the sample.
      shape.stride = shape.stride * 2 + 1;
    }
    return aligned;
  }

  #tally(cells: string[]): void {
    this.rows++;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (!cell || (cell.charCodeAt(0) <= 32 && !cell.trim())) continue;
      this.#filled[at] = this.filled(at) + 1;
      if (this.#filled[at] <= FIRST_VALUES)
        (this.#firstValues[at] ??= []).push(structuredClone(cell.slice(0, FIRST_VALUE_LENGTH)));
    }
  }

  #shapeOf(columns: string[]): Shape {
    const key = JSON.stringify(columns);
    let shape = this.#shapes.get(key);
    if (!shape) {
      const places = this.#placesOf(columns);
      shape = { places, inOrder: places.every((place, at) => place === at), rows: 0, stride: 1, sample: [] };
      if (this.#shapes.size < MAX_SHAPES) this.#shapes.set(key, shape);
    }
    return shape;
  }

  /** "Text" in one file is "text" in another, unless one file has both. */
  #placesOf(columns: string[]): number[] {
    const used = new Set(columns.map((column) => this.#places.get(column)));
    return columns.map((column) => {
      let place = this.#places.get(column);
      if (place !== undefined) return place;
      const loose = column.trim().toLowerCase();
      place = this.#loosePlaces.get(loose);
      if (place === undefined || used.has(place)) {
        if (this.columns.length === LIMITS.columns) {
          throw new InputError(
            `The input has over ${counted(LIMITS.columns, 'column')}, which is the limit. Keep only those you need.`,
          );
        }
        this.#places.set(column, (place = this.columns.push(column) - 1));
        this.#loosePlaces.set(loose, place);
      }
      used.add(place);
      return place;
    });
  }
}
