import { InputError } from '../../core/errors.js';
import { withCommas } from '../../core/wording.js';
import type { Content, NamedContent } from '../content.js';
import { zipped } from '../zip.js';
import { columnLetters, type Sheet } from './cells.js';
import { packageParts, sheetPath } from './package-parts.js';
import { sheetXml, type Fit } from './sheet.js';

const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767 };
type Limits = typeof EXCEL_LIMITS;

const LONG_CELLS = 'Long cells';
const CONTINUED = ` [continued in the sheet "${LONG_CELLS}"]`;

/** A part of a cell that did not fit. Only its place is kept, and its text is read again. */
interface Remainder {
  sheet: string;
  table: Sheet;
  row: number;
  column: number;
  part: number;
  from: number;
  to: number;
}

/** An .xlsx file with a sheet for each table. Rows and text beyond Excel's limits go on in further sheets. */
export function workbook(tables: Record<string, Sheet>, limits = EXCEL_LIMITS): Content {
  for (const { header } of Object.values(tables)) {
    if (header.length <= limits.columns) continue;
    throw new InputError(
      `Excel holds ${withCommas(limits.columns)} columns, and this table has ${withCommas(header.length)}. Export it as csv.`,
    );
  }
  return zipped(partsOf(tables, limits));
}

function* partsOf(tables: Record<string, Sheet>, limits: Limits): Generator<NamedContent> {
  const names: string[] = [];
  const remainders: Remainder[] = [];

  function* sheetsOf(title: string, whole: Sheet): Generator<NamedContent> {
    const room = limits.rows - 1;
    for (let first = 0; first === 0 || first < whole.length; first += room) {
      const sheet = first === 0 ? title : `${title} ${first / room + 1}`;
      const table: Sheet = {
        ...whole,
        length: Math.min(room, whole.length - first),
        at: (row) => whole.at(first + row),
      };
      const fit: Fit = (cell, row, column) => {
        if (typeof cell !== 'string' || cell.length <= limits.characters) return cell;
        const kept = endOfPart(cell, 0, limits.characters - CONTINUED.length);
        for (let from = kept, part = 2; from < cell.length; part++) {
          const to = endOfPart(cell, from, limits.characters);
          remainders.push({ sheet, table, row, column, part, from, to });
          from = to;
        }
        return cell.slice(0, kept) + CONTINUED;
      };
      yield [`xl/${sheetPath(names.push(sheet) - 1)}`, sheetXml(table, fit)];
    }
  }

  for (const [title, table] of Object.entries(tables)) yield* sheetsOf(title, table);
  if (remainders.length > 0) yield* sheetsOf(LONG_CELLS, remainderTable(remainders));
  yield* packageParts(names);
}

/** Never between the two halves of one character. */
function endOfPart(text: string, from: number, room: number): number {
  const end = Math.min(text.length, from + room);
  return text.codePointAt(end - 1)! > 0xffff ? end - 1 : end;
}

const remainderTable = (remainders: Remainder[]): Sheet => ({
  header: ['sheet', 'cell', 'part', 'text'],
  length: remainders.length,
  at(place) {
    const { sheet, table, row, column, part, from, to } = remainders[place];
    const text = (row < 0 ? table.header : table.at(row))[column] as string;
    return [sheet, `${columnLetters(column)}${row + 2}`, part, text.slice(from, to)];
  },
});
