import { counted, listed } from '../../core/wording.js';
import { parseDate, type DateOrder } from '../dates.js';
import { cellReader, type Roles } from '../roles.js';

type Warn = (message: string) => void;

const NUMERIC_DATE = /^\D*(\d\d?)\s*([-/. ])\s*(\d\d?)\s*\2\s*\d{2,4}(?!\d)/;

/** Whether day or month comes first, going by the whole column. Says so when the column leaves it open. */
export function checkDates(
  column: string,
  values: string[],
  given: DateOrder | undefined,
  warn: Warn,
): DateOrder | undefined {
  const distinct = [...new Set(values)].filter((value) => value.trim() !== '');
  const unread = distinct.filter((value) => parseDate(value) === undefined);
  if (unread.length > 0) {
    warn(
      `In "${column}", ${listed(unread, 3)} cannot be read as dates, so those documents have none. --date names another column.`,
    );
  }

  const proofs = { day: [] as string[], month: [] as string[] };
  let open: string | undefined;
  for (const value of distinct) {
    const [, first, , second] = NUMERIC_DATE.exec(value) ?? [];
    if (first === undefined || parseDate(value) === undefined) continue;
    if (Number(first) > 12) proofs.day.push(value);
    else if (Number(second) > 12) proofs.month.push(value);
    else if (Number(first) !== Number(second)) open ??= value;
  }
  if (!open) return given;

  const order = given ?? (proofs.month.length > proofs.day.length ? 'month' : 'day');
  const other = order === 'day' ? 'month' : 'day';
  const reading = `"${open}" is read as ${parseDate(open, order)}. --date-order ${other} changes that.`;
  if (proofs[other].length > 0) warn(`In "${column}", "${proofs[other][0]}" has the ${other} first, but ${reading}`);
  else if (!given && proofs[order].length === 0)
    warn(`The dates in "${column}" could have the day or the month first: ${reading}`);
  return order;
}

export function checkIds(column: string, ids: string[], warn: Warn): void {
  const sorted = ids.filter((id) => id !== '').sort();
  const repeats = sorted.filter((id, at) => id === sorted[at - 1]);
  if (repeats.length === 0) return;
  const examples = listed([...new Set(repeats)], 3);
  warn(
    `"${column}" has ${counted(repeats.length, 'duplicate id')} (${examples}). Every document is kept; --id names another column.`,
  );
}

/**
 * A row of units under the header, or of totals at the end, has cells but no words to analyse. So has a respondent who
 * skipped the question, but that row has its id and date as the rows in `sample` do, and numbers where they have.
 */
export function checkEnds(
  ends: { first?: string[]; last?: string[] },
  sample: string[][],
  { columns, roles }: { columns: string[]; roles: Roles },
  warn: Warn,
): void {
  const { analysed } = cellReader(columns, roles);
  const hasWords = (cells: string[]) => /\p{L}/u.test(analysed(cells));
  const answered = sample.filter(hasWords);
  const isUnusual = (cells: string[], at: number) => {
    if (roles.text.includes(columns[at])) return false;
    const kinds = new Set(answered.map((other) => kindOf(other[at])));
    const kind = kindOf(cells[at]);
    const isKey = at === 0 || columns[at] === roles.id || columns[at] === roles.date;
    return kinds.size === 1 && !kinds.has(kind) && (isKey || (kind === 'words' && kinds.has('digits')));
  };
  for (const [end, cells] of Object.entries(ends)) {
    const filled = cells.filter((cell) => cell.trim() !== '');
    if (filled.length === 0 || hasWords(cells)) continue;
    if (!filled.some((cell) => TOTAL.test(cell)) && !columns.some((_, at) => isUnusual(cells, at))) continue;
    warn(
      `The ${end} row (${listed(filled, 3)}) has no text, and counts as an empty document. If it is a total or a note, remove it.`,
    );
  }
}

const TOTAL = /^\s*(grand )?(totals?|sum|summe|gesamt|totale|totaal|average|mean|итого|合計|合计)\b/iu;
const kindOf = (cell = '') => (cell.trim() === '' ? 'blank' : /\p{L}/u.test(cell) ? 'words' : 'digits');
