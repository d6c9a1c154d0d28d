import { InputError } from '../../core/errors.js';
import { listed } from '../../core/wording.js';
import { LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';
import { tableRows } from '../tables/rows.js';

/** A table that was written as HTML or XML. */
export interface Sheet {
  name: string;
  rows: string[][];
}

/** Puts a cell in its column, with blanks for those that the file left out. */
export function putCell(row: string[], column: number, text: string, where: string): void {
  if (column >= LIMITS.columns) {
    throw new InputError(`${where} has more than the limit of ${LIMITS.columns} columns. Keep only those you need.`);
  }
  while (row.length < column) row.push('');
  row[column] = text;
}

/** The rows of the sheet that was asked for, else of the one with the most text. */
export function sheetRows(sheets: Sheet[], where: string, context: ReadContext): AsyncGenerator<Row> {
  const wanted = context.options.sheet;
  const sizeOf = ({ rows }: Sheet) => rows.reduce((sum, cells) => sum + cells.join('').length, 0);
  const filled = sheets.filter(sizeOf).sort((a, b) => sizeOf(b) - sizeOf(a));
  if (filled.length === 0) throw new InputError(`${where} holds no table. Open it, and save it as xlsx or CSV.`);
  const names = sheets.map(({ name }) => name);
  const sheet =
    wanted === undefined
      ? filled[0]
      : (sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1]);
  if (!sheet)
    throw new InputError(`${where} has no sheet "${wanted}" for --sheet. Its sheets are ${listed(names, 30)}.`);
  context.found({ sheet: sheet.name, sheets: names });
  if (wanted === undefined && filled.length > 1) {
    const others = listed(
      filled.slice(1).map(({ name }) => name),
      10,
    );
    context.warn(
      `Only the sheet "${sheet.name}" of ${where} was read, which has the most text. To read ${others} instead, use --sheet.`,
    );
  }
  return tableRows(where, [sheet.rows], context);
}
