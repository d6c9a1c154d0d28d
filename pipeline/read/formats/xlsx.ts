import readWorkbook from 'read-excel-file/node';
import { InputError } from '../../core/errors.js';
import { listed } from '../../core/wording.js';
import type { Reader } from '../reader.js';
import { wholeOf } from '../source.js';
import { isBlankRow } from '../tables/header.js';
import { tableRows } from '../tables/rows.js';
import { withoutWideReferences } from '../tables/wide-references.js';
import { clockOf } from '../tables/workbook-clock.js';
import { checkZipExpansion } from '../zip.js';

type Cell = string | number | boolean | Date | null;

interface Sheet {
  name: string;
  rows: string[][];
}

export const read: Reader = async function* (source, context) {
  const sheets = await sheetsOf(await wholeOf(source), source.name);
  const wanted = context.options.sheet;
  const sheet = wanted === undefined ? fullest(sheets) : sheetCalled(wanted, sheets, source.name);
  if (!sheet) return;
  context.found({ sheet: sheet.name, sheets: sheets.map(({ name }) => name) });
  const others = sheets.filter((other) => other !== sheet && !other.rows.every(isBlankRow)).map(({ name }) => name);
  if (wanted === undefined && others.length > 0) {
    context.warn(
      `Only the sheet "${sheet.name}" of ${source.name} was read, which has the most text. ` +
        `To read ${others.length > 1 ? 'one of ' : ''}${listed(others, 10)} instead, use --sheet.`,
    );
  }
  yield* tableRows(source.name, [sheet.rows], context);
};

async function sheetsOf(bytes: Buffer, name: string): Promise<Sheet[]> {
  const unreadable = () =>
    new InputError(
      `${name} is not a readable .xlsx workbook. Open it, remove any password, and save it as .xlsx or CSV.`,
    );
  if (bytes.toString('latin1', 0, 2) !== 'PK') throw unreadable();
  await checkZipExpansion(bytes, name);
  try {
    const sheets = await readWorkbook(await withoutWideReferences(bytes, name), { trim: false });
    const momentText = await clockOf(bytes, name);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells) => (cells as Cell[]).map((cell) => cellText(cell, momentText))),
    }));
  } catch {
    throw unreadable();
  }
}

function cellText(value: Cell, momentText: (moment: Date) => string): string {
  if (value === null) return '';
  if (value instanceof Date) return momentText(value);
  // Excel shows 15 digits. Any more are the noise of binary fractions.
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(15)));
  return typeof value === 'boolean' ? String(value).toUpperCase() : String(value);
}

function fullest(sheets: Sheet[]): Sheet | undefined {
  const letters = (cell: string) => (/\p{L}/u.test(cell) ? cell.length : 0);
  const sizes = sheets.map(({ rows }) => rows.flat().reduce((sum, cell) => sum + letters(cell), 0));
  return sheets[sizes.indexOf(Math.max(...sizes))];
}

function sheetCalled(wanted: string, sheets: Sheet[], file: string): Sheet {
  const plain = (name: string) => name.trim().toLowerCase();
  const sheet = sheets.find(({ name }) => plain(name) === plain(wanted)) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const names = listed(
    sheets.map(({ name }) => name),
    30,
  );
  throw new InputError(`${file} has no sheet "${wanted}" for --sheet. Its sheets are ${names}.`);
}
