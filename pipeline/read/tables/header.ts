import { median } from '../../core/lists.js';
import { plainName, ROLE_NAMES } from '../columns/role-names.js';

// The shortest, such as "no", are as likely to be values.
const COMMON_NAMES = new Set([
  ...Object.values(ROLE_NAMES)
    .flat()
    .filter((name) => name.length > 2),
  'id',
  'name',
  'author',
  'url',
  'doc',
  'note',
]);
/** How far down a header is looked for. */
const TITLE_ROWS = 25;

export const isBlank = (cell: string): boolean => cell.trim() === '';
export const isBlankRow = (cells: string[]): boolean => cells.every(isBlank);
const filled = (cells: string[]) => cells.filter((cell) => !isBlank(cell));
export const isNumeric = (cell: string) => /\d/.test(cell) && /^[\d\s.,:/+%$€£TZ-]+$/.test(cell);

/** Whether a cell is what people often call a column: "Title", "comments", "review_text". */
export function isCommonName(cell: string): boolean {
  if (cell.length > 30 || /[\d!?]|\.$/.test(cell)) return false;
  const name = plainName(cell);
  const words = /\s/.test(cell.trim()) ? [name] : [name, ...name.split(' ')];
  return words.some((word) => COMMON_NAMES.has(word) || COMMON_NAMES.has(word.replace(/s$/, '')));
}

/** Which of a table's first rows names its columns, from 1, or 0 for none; and whether the signs were clear. */
export function findHeader(rows: string[][]): { header: number; sure: boolean } {
  const used = rows.flatMap((cells, at) => (isBlankRow(cells) ? [] : [at]));
  if (used.length === 0) return { header: 0, sure: true };
  const typical = median(used.slice(used.length >> 1).map((at) => filled(rows[at]).length));
  const left = Math.min(...used.map((at) => rows[at].findIndex((cell) => !isBlank(cell))));
  const signsOf = (at: number) =>
    headerSigns(
      rows[at],
      rows.slice(at + 1).filter((cells) => !isBlankRow(cells)),
    );
  const isTitle = (at: number) => {
    const count = filled(rows[at]).length;
    if (count === 1 && typical > 1) return !isBlank(rows[at][left] ?? '') || typical > 2;
    return count <= typical / 2 && !filled(rows[at]).every(isCommonName);
  };
  const top = used.slice(0, TITLE_ROWS);
  const first = top.find((at) => !isTitle(at)) ?? top[0];
  const signs = signsOf(first);
  // A note such as "Exported:,1 May" can be as wide as a narrow table. Plain names further down settle it.
  const names = (at: number) => rows[at].filter(isCommonName).length;
  const isSetOff = (at: number) =>
    isBlankRow(rows[at - 1]) ||
    top.every((above) => above >= at || filled(rows[above]).length < filled(rows[at]).length);
  const later = top.find((at) => at > first && names(at) > names(first) && isSetOff(at) && signsOf(at) > 1);
  if (later !== undefined && (typical > 1 || later - first <= 4)) return { header: later + 1, sure: typical > 1 };
  if (signs !== 0) return { header: signs > 0 ? first + 1 : 0, sure: signs < 0 || signs > 1 || typical > 1 };
  const short = rows[first].every((cell) => cell.trim().split(/\s+/).length <= 2 && cell.length <= 30);
  return { header: short ? first + 1 : 0, sure: false };
}

/** Above 0 if a row differs from those below it as names differ from values; below 0 if it is one of them. */
function headerSigns(row: string[], below: string[][]): number {
  // pandas numbers the columns that have no names.
  const cells = filled(row);
  if (cells.length > 0 && cells.every((cell, at) => cell === String(at))) return 2;
  let signs = 0;
  row.forEach((written, column) => {
    const cell = written.trim();
    const values = filled(below.map((other) => other[column] ?? '')).map((value) => value.trim());
    const most = (test: (value: string) => boolean) => values.filter(test).length > 0.6 * values.length;
    const shape = (value: string) => value.slice(0, 40).replace(/\d+/g, '0');
    const length = median(values.map((value) => value.length));
    if (cell === '') return;
    if (isCommonName(cell) && values.filter((value) => value === cell).length <= values.length / 20) signs += 3;
    else if (isNumeric(cell)) signs -= most(isNumeric) ? 2 : 0.5;
    else if (most(isNumeric)) signs += 2;
    else if (values.includes(cell) || (/\d/.test(cell) && most((value) => shape(value) === shape(cell)))) signs -= 2;
    else if (values.length >= 10 && new Set(values).size <= values.length / 4 && cell.length > 1.5 * length) signs += 1;
    else if (cell.endsWith('?') && most((value) => !value.endsWith('?'))) signs += 1;
    else if (!/\s/.test(cell) && most((value) => /\s/.test(value))) signs += 2;
    else if (cell.length <= 40 && cell.length * 3 < length && !/[.!。]$/.test(cell)) signs += 1;
    else if (cell.length <= 20 && most((value) => /\d/.test(value)) && !/\d/.test(cell)) signs += 1;
    else if (cell.length > 25 || /[.!。]$/.test(cell)) signs -= 0.5;
  });
  return signs;
}
