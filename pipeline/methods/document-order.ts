import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { range } from '../matrix/rows.js';
import { parseDate } from '../read/dates.js';
import { listed } from '../core/wording.js';
import type { Columns } from '../read/roles.js';

const AS_READ = 'rows';

/** The option of every method that needs an order. */
export const ORDER_OPTION = {
  type: 'string',
  default: '',
  description: `The column that orders the documents, or "${AS_READ}" for the order they came in. By default the date column; for a table of numbers with none, its rows.`,
} as const;

/** The rows in sequence. Those with equal values stay as they came, and those with none come last. */
export function documentOrder(
  method: string,
  { names, roles, read }: Columns,
  kept: Uint32Array,
  named: string,
): Uint32Array {
  const column = named ? names.find((name) => name.toLowerCase() === named.toLowerCase()) : roles.date;
  const isAsRead = named === AS_READ || (!named && !!roles.features);
  if (column === undefined && isAsRead) return range(kept.length);
  if (column === undefined) {
    const cause = named
      ? `There is no column "${named}" among ${listed(names, 30)}`
      : `The method ${method} needs the documents in order`;
    throw new InputError(
      `${cause}.`,
      cure`Name a column with ${flag('date')} or ${flag('set', 'order=COLUMN')}, or give ${flag('set', `order=${AS_READ}`)}.`,
    );
  }
  const all = read(column);
  const cells = Array.from(kept, (document) => all[document].trim());
  const dates = cells.map((cell) => parseDate(cell, roles.dateOrder));
  const isNumeric = column !== roles.date && cells.every((cell) => Number.isFinite(Number(cell)));
  const isDated = !isNumeric && (column === roles.date || cells.every((cell, row) => cell === '' || dates[row]));
  const keys = isDated ? dates.map((date, row) => (date ? `${date} ${timeIn(cells[row])}` : '')) : cells;
  const { compare } = new Intl.Collator('en', { numeric: true });
  const earlier = isNumeric ? (a: string, b: string) => Number(a) - Number(b) : compare;
  return range(kept.length).sort((a, b) => Number(!keys[a]) - Number(!keys[b]) || earlier(keys[a], keys[b]) || a - b);
}

/** The second of the day in a date that has a time, or else 0. */
function timeIn(cell: string): number {
  const [, hours = 0, minutes = 0, seconds = 0, half] = /(\d\d?):(\d\d)(?::(\d\d))?(?: ?([ap])\.?m)?/i.exec(cell) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return 3600 * hour + 60 * Number(minutes) + Number(seconds);
}
