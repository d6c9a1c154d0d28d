import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { numbersIn } from '../core/numbers.js';
import type { TextOptions } from './options.js';
import { readyMade } from './term-lists.js';
import type { TermMatrix } from './term-matrix.js';

/** Its square must fit in single precision. */
const LARGEST = 1e15;
const PLAIN_NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

interface NumericTable {
  columns: string[];
  features: string[];
  rows: Iterable<string[]> & { length: number };
}

/** The matrix of a table of numbers. Its terms are the features, in the order given. */
export function matrixFromFeatures(table: NumericTable, options: TextOptions, rules?: number): Promise<TermMatrix> {
  const [documents, terms] = [table.rows.length, table.features.length];
  const values = cellsOf(table);
  const starts = new Uint32Array(documents + 1);
  const indices = new Uint32Array(values.reduce((entries, value) => entries + Number(value !== 0), 0));
  if (indices.length === 0)
    throw new InputError('Every feature is 0 in every row.', cure`Name others with ${flag('features')}.`);
  for (let cell = 0, entries = 0; cell < values.length; cell++) {
    if (values[cell] !== 0) {
      indices[entries] = cell % terms;
      values[entries++] = values[cell];
    }
    starts[Math.floor(cell / terms) + 1] = entries;
  }
  const counts = { documents, terms, starts, indices, values: values.slice(0, indices.length), numeric: true };
  return readyMade(
    counts,
    table.features.map((name) => name.replace(/\s+/g, ' ')),
    options,
    rules,
  );
}

/** Row after row. A column with decimal commas or signs of currency is read again, as a whole. */
function cellsOf({ columns, features, rows }: NumericTable): Float32Array {
  const placeOf = new Map(columns.map((column, at) => [column, at]));
  const places = features.map((name) => placeOf.get(name)!);
  const values = new Float32Array(rows.length * places.length);
  const unusual = new Map<number, string[]>();
  let cell = 0;
  for (const cells of rows) {
    places.forEach((at, feature) => {
      const value = PLAIN_NUMBER.test(cells[at] ?? '') ? Number(cells[at]) : NaN;
      if (!(Math.abs(value) < LARGEST)) unusual.set(feature, []);
      values[cell++] = value;
    });
  }
  if (unusual.size === 0) return values;
  for (const cells of rows)
    for (const [feature, written] of unusual) written.push((cells[places[feature]] ?? '').trim());
  for (const [feature, written] of unusual) {
    numbersIn(written).forEach((value, row) => {
      if (!(Math.abs(value) < LARGEST)) throw notANumber(features[feature], row, written[row], value);
      values[row * places.length + feature] = value;
    });
  }
  return values;
}

function notANumber(feature: string, row: number, written: string, value: number): InputError {
  const fault =
    written === '' ? 'is blank' : `holds "${written.slice(0, 40)}", which is ${value ? 'too large' : 'not a number'}`;
  return new InputError(
    `In row ${row + 1} of the data, the feature "${feature}" ${fault}.`,
    cure`Mend or remove the row, or name the other columns with ${flag('features')}.`,
  );
}
