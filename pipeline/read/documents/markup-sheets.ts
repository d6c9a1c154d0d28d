import { InputError } from '../../core/errors.js';
import { LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';
import { isBlankRow } from '../tables/header.js';
import { SheetNotes, type SheetRow } from '../workbooks/sheet.js';
import { workbookRows } from '../workbooks/workbook-rows.js';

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
  const filled = sheets.map(({ name, rows }) => ({
    name,
    hidden: false,
    open: () => ({ batches: [rows.map(filledCells).filter(({ cells }) => cells.length > 0)], notes: new SheetNotes() }),
  }));
  if (sheets.every(({ rows }) => rows.every(isBlankRow)))
    throw new InputError(`${where} holds no table. Open it, and save it as xlsx or CSV.`);
  return workbookRows(where, filled, context);
}

function filledCells(row: string[], at: number): SheetRow {
  const columns = [...row.keys()].filter((column) => row[column] !== '');
  return { at, columns, cells: columns.map((column) => row[column]) };
}
