import { numbersIn } from '../core/numbers.js';
import { stringAt } from '../core/packed-strings.js';
import { ColumnCoder, type CodedColumn } from './columns.js';
import { spreadSample } from './spread-sample.js';
import { typedColumn } from './typed-column.js';

/** So many that an id, a name or a measurement is all that has more, and few enough for codes of two bytes. */
export const MOST_LISTED = 50_000;
const NUMBERS_AT_ONCE = 100_000;

export interface ColumnCells extends Iterable<string> {
  length: number;
  at(position: number): string;
}

/** As `codeColumn`, in bounded memory. Of too many values it lists those of a sample, which has all the common ones. */
export function codeLargeColumn(cells: ColumnCells, most = MOST_LISTED): CodedColumn {
  let coder = new ColumnCoder(most);
  for (const cell of cells) {
    coder.add(cell);
    if (coder.unlisted > 0) break;
  }
  if (coder.unlisted === 0) return coder.finish();

  coder = new ColumnCoder(most);
  const sample = spreadSample(cells.length, most);
  for (const position of sample) coder.list(cells.at(position));
  for (const cell of cells) coder.add(cell);
  const column = coder.finish();
  if (!typedColumn(column).numbers) return column;
  const listed = Array.from(column.counts, (_, code) => stringAt(column.values, code));
  const numbers = readNumbers(cells, listed);
  return { ...column, measured: { numbers, spread: spreadOf(numbers, sample) } };
}

/** Each batch is read beside the listed values, which decide the decimal mark where it cannot. */
function readNumbers(cells: ColumnCells, listed: string[]): Float64Array {
  const numbers = new Float64Array(cells.length);
  let [batch, done] = [listed.slice(), 0];
  for (const cell of cells) {
    const size = batch.push(cell.trim()) - listed.length;
    if (size < NUMBERS_AT_ONCE && done + size < cells.length) continue;
    numbers.set(numbersIn(batch).subarray(listed.length), done);
    [batch, done] = [listed.slice(), done + size];
  }
  return numbers;
}

/** A fraction is among them if there is any, since whole numbers get other bins. */
function spreadOf(numbers: Float64Array, sample: Uint32Array): Float64Array {
  const least = numbers.reduce((least, number) => (number < least ? number : least), Infinity);
  const greatest = numbers.reduce((greatest, number) => (number > greatest ? number : greatest), -Infinity);
  const fraction = numbers.find((number) => Math.abs(number % 1) > 0) ?? NaN;
  return Float64Array.from([least, greatest, fraction, ...Array.from(sample, (position) => numbers[position])]);
}
