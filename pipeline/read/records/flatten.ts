import { InputError } from '../../core/errors.js';
import { distinctNames } from '../column-names.js';
import { LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';

export const TOO_DEEP = `is nested more than the limit of ${LIMITS.jsonDepth} levels deep`;
const SHAPES_KEPT = 256;

/** ISO 8601, without the time if that is midnight. */
export function dateText(date: Date): string {
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace(/(T00:00:00\.000Z|\.000(?=Z))/, '');
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Date) &&
  !(value instanceof Uint8Array);

/** Turns nested records into rows: `{a: {b: 1}}` has a column "a.b". Like records share their `columns`. */
export class Flattener {
  /** Whether the latest record held a number, which parsing may have respelled. */
  sawNumber = false;
  private names: string[] = [];
  private columns: string[] = [];
  private shapes = new Map<string, string[]>();

  /** Throws an InputError, worded as a reason for skipping, if the record is past a limit. */
  rowOf(record: unknown): Row {
    const names: string[] = [];
    const cells: string[] = [];
    this.sawNumber = false;
    this.add(record, isRecord(record) ? '' : 'text', names, cells, 1);
    if (names.length > LIMITS.columns) throw new InputError(`It has more than the limit of ${LIMITS.columns} fields.`);
    if (names.length !== this.names.length || names.some((name, at) => name !== this.names[at])) {
      const shape = JSON.stringify(names);
      if (this.shapes.size > SHAPES_KEPT) this.shapes.clear();
      this.columns = this.shapes.get(shape) ?? distinctNames(names);
      this.shapes.set(shape, this.columns);
      this.names = names;
    }
    return { columns: this.columns, cells };
  }

  /** A record past a limit is listed as skipped, under the name that `where` gives. */
  rowOrSkip(record: unknown, context: ReadContext, where: () => string): Row | undefined {
    try {
      return this.rowOf(record);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.skip(where(), error.message);
      return undefined;
    }
  }

  private add(value: unknown, name: string, names: string[], cells: string[], depth: number): void {
    if (typeof value === 'string') {
      names.push(name);
      cells.push(value);
    } else if (!Array.isArray(value) && !isRecord(value)) {
      this.sawNumber ||= typeof value === 'number';
      names.push(name);
      cells.push(scalarText(value));
    } else if (depth > LIMITS.jsonDepth) throw new InputError(`It ${TOO_DEEP}.`);
    else if (Array.isArray(value)) this.addList(value, name, names, cells, depth);
    else
      for (const key of Object.keys(value))
        this.add(value[key], name === '' ? key : `${name}.${key}`, names, cells, depth + 1);
  }

  /** A list gives one cell for each field of its items: short values parted by "; ", and texts by line ends. */
  private addList(list: unknown[], name: string, names: string[], cells: string[], depth: number): void {
    const itemNames: string[] = [];
    const itemCells: string[] = [];
    for (const item of list) this.add(item, name, itemNames, itemCells, depth + 1);
    const fields = new Map<string, string[]>(list.length === 0 ? [[name, []]] : []);
    itemNames.forEach((field, at) => {
      if (!fields.has(field)) fields.set(field, []);
      if (itemCells[at] !== '') fields.get(field)!.push(itemCells[at]);
    });
    for (const [field, values] of fields) {
      names.push(field);
      cells.push(values.join(values.some((value) => value.length > 60) ? '\n' : '; '));
    }
  }
}

function scalarText(value: unknown): string {
  if (value instanceof Date) return dateText(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  const printable = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  return printable && !Number.isNaN(value) ? String(value) : '';
}
