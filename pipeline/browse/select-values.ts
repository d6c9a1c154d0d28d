import { InputError } from '../core/errors.js';
import { placeOf, stringAt } from '../core/packed-strings.js';
import { isWithin, wantedInWords, type Wanted } from '../layout/conditions.js';
import { valueOf, type CodedColumn } from './columns.js';
import { numbersIn } from '../core/numbers.js';
import { filledWith } from '../core/cells.js';
import { itemsOf, typedColumn } from './typed-column.js';

/** Per value of a column: 1 if it is wanted. A text names a group, or else a number, or else a whole cell. */
export function selectValues(name: string, column: CodedColumn, wanted: Wanted[]): Uint8Array {
  const { type, groups, groupsOf, numbers } = typedColumn(column);
  const selected = new Uint8Array(column.counts.length);
  const select = (test: (code: number) => boolean) => selected.forEach((_, code) => test(code) && (selected[code] = 1));
  for (const one of wanted) {
    if (typeof one !== 'string') {
      if (!numbers) {
        throw new InputError(
          `"${name}" does not hold numbers, so it cannot be ${wantedInWords([one])}. Name its values.`,
        );
      }
      select((code) => isWithin(numbers[code], one));
      continue;
    }
    const text = one.trim();
    const group = groups.findIndex(({ label }) => label === text);
    const cell = placeOf(column.values, valueOf(text));
    const number = cell >= 0 ? numbers?.[cell] : Number(text || NaN);
    if (group >= 0) select((code) => groupsOf[code].includes(group));
    else if (numbers && !Number.isNaN(number) && (type !== 'scale' || cell < 0))
      select((code) => numbers[code] === number);
    else if (cell >= 0) selected[cell] = 1;
  }
  return selected;
}

/** As `selectValues`, for a column's numbers that are not among its listed values. */
export function numberTest(column: CodedColumn, wanted: Wanted[]): (number: number) => boolean {
  const { groups } = typedColumn(column);
  const listed = Array.from(column.counts, (_, code) => stringAt(column.values, code));
  const ranges = wanted.map((one) => {
    if (typeof one !== 'string') return one;
    const group = groups.find(({ label }) => label === one.trim());
    if (group) return { from: group.from, below: group.below };
    const number = numbersIn([...listed, one.trim()]).at(-1)!;
    return Number.isNaN(number) ? undefined : { from: number, to: number };
  });
  return (number) => !Number.isNaN(number) && ranges.some((range) => range && isWithin(number, range));
}

/** Per document: 1 if its cell is one of the texts or, in a list, has one as an item. */
export function selectCells(cells: Iterable<string>, length: number, texts: string[], isList: boolean): Uint8Array {
  const wanted = new Set(texts.map(valueOf));
  const next = cells[Symbol.iterator]();
  return filledWith(new Uint8Array(length), () => {
    const cell = next.next().value as string;
    return Number(wanted.has(valueOf(cell)) || (isList && itemsOf(cell).some((item) => wanted.has(valueOf(item)))));
  });
}
