import { cure, flag, type Warn } from '../../core/cure.js';
import { counted, listed } from '../../core/wording.js';
import { parseDate, type DateOrder } from '../dates.js';
import { cellReader, type Roles } from '../roles.js';
import { repeatsIn } from './repeats.js';

/** A column may have millions of values, so no check keeps more than these. */
const MOST_REMEMBERED = 100_000;
const NUMERIC_DATE = /^\D*(\d\d?)\s*([-/. ])\s*(\d\d?)\s*\2\s*\d{2,4}(?!\d)/;

/** Whether day or month comes first, going by the whole column. Says so when the column leaves it open. */
export function checkDates(
  column: string,
  values: Iterable<string>,
  given: DateOrder | undefined,
  warn: Warn,
): DateOrder | undefined {
  const unread = new Set<string>();
  const proofs = { day: { count: 0, first: '' }, month: { count: 0, first: '' } };
  let open: string | undefined;
  for (const value of distinctIn(values)) {
    if (value.trim() === '') continue;
    if (parseDate(value) === undefined) {
      if (unread.size < MOST_REMEMBERED) unread.add(value);
      continue;
    }
    const [, first, , second] = NUMERIC_DATE.exec(value) ?? [];
    if (first === undefined) continue;
    const proof = Number(first) > 12 ? proofs.day : Number(second) > 12 ? proofs.month : undefined;
    if (proof) Object.assign(proof, { count: proof.count + 1, first: proof.first || value });
    else if (Number(first) !== Number(second)) open ??= value;
  }
  if (unread.size > 0) {
    const examples =
      unread.size < MOST_REMEMBERED ? listed([...unread], 3) : `${listed([...unread].slice(0, 3))} and many more`;
    warn(
      `In "${column}", ${examples} cannot be read as dates, so those documents have none.`,
      cure`${flag('date')} names another column.`,
    );
  }
  if (!open) return given;

  const order = given ?? (proofs.month.count > proofs.day.count ? 'month' : 'day');
  const other = order === 'day' ? 'month' : 'day';
  const reading = `"${open}" is read as ${parseDate(open, order)}.`;
  const change = cure`${flag('date-order', other)} changes that.`;
  if (proofs[other].count > 0)
    warn(`In "${column}", "${proofs[other].first}" has the ${other} first, but ${reading}`, change);
  else if (!given && proofs[order].count === 0)
    warn(`The dates in "${column}" could have the day or the month first: ${reading}`, change);
  return order;
}

/** Each value once, or again after very many others. */
function* distinctIn(values: Iterable<string>): Generator<string> {
  const seen = new Set<string>();
  for (const value of values) {
    if (seen.has(value)) continue;
    if (seen.size === MOST_REMEMBERED) seen.clear();
    seen.add(value);
    yield value;
  }
}

export function checkIds(column: string, ids: Iterable<string>, warn: Warn): void {
  const { count, values, isComplete } = repeatsIn(ids, MOST_REMEMBERED);
  if (count === 0) return;
  const examples = isComplete ? listed(values, 3) : `${listed(values.slice(0, 3))} and many more`;
  warn(
    `"${column}" has ${counted(count, 'duplicate id')} (${examples}).`,
    cure`Every document is kept; ${flag('id')} names another column.`,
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
