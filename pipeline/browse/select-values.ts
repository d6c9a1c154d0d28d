import { InputError } from '../core/errors.js';
import { placeOf } from '../core/packed-strings.js';
import { isWithin, wantedInWords, type Wanted } from '../layout/conditions.js';
import { valueOf, type CodedColumn } from './columns.js';
import { typedColumn } from './typed-column.js';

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
