import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { counted, listed } from '../../core/wording.js';
import type { ReadContext, Row } from '../reader.js';
import { loosely } from '../roles.js';
import { tableRows } from '../tables/rows.js';
import { gridOf, outlineOf, type Outline } from './sheet-grid.js';
import type { Sheet } from './sheet.js';

const RECALCULATE = 'Open it in Excel or LibreOffice, and save it again.';

/** The documents in the sheet that --sheet names, or else in the visible one with the most text. */
export async function* workbookRows(file: string, sheets: Sheet[], context: ReadContext): AsyncGenerator<Row> {
  const { sheet: wanted, header } = context.options;
  if (sheets.length === 0) throw new InputError(`${file} has no sheet of cells. Give a workbook with a table in it.`);
  const outline =
    wanted === undefined ? await fullest(sheets, file, context) : await outlineOf(sheetCalled(wanted, sheets, file));
  context.found({ sheet: outline.sheet.name, sheets: sheets.map(({ name }) => name) });
  const rows = tableRows(file, gridOf(outline, header), context);
  yield* outline.notes.unsaved.size > 0 ? withUnsavedFormulas(rows, outline, file, context) : rows;
}

async function fullest(sheets: Sheet[], file: string, context: ReadContext): Promise<Outline> {
  let best: Outline | undefined;
  const filled: Sheet[] = [];
  for (const sheet of [...sheets].sort((a, b) => Number(a.hidden) - Number(b.hidden))) {
    // Hidden sheets count only if the visible ones are all empty.
    if (sheet.hidden && filled.some(({ hidden }) => !hidden)) break;
    const outline = await outlineOf(sheet);
    if (outline.places.size > 0) filled.push(sheet);
    if (!best || outline.text > best.text || filled[0] === sheet) best = outline;
  }
  const { sheet } = best!;
  const others = sheets.filter((other) => other !== sheet && (filled.includes(other) || other.hidden));
  const [visible, hidden] = [false, true].map((hidden) =>
    others.filter((other) => other.hidden === hidden).map(({ name }) => name),
  );
  const choice = (names: string[]) => `${names.length > 1 ? 'one of ' : ''}${listed(names, 10)}`;
  if (visible.length > 0) {
    context.warn(
      `Only the sheet "${sheet.name}" of ${file} was read, which has the most text.`,
      cure`To read ${choice(visible)} instead, use ${flag('sheet')}.`,
    );
  }
  if (sheet.hidden) context.warn(`The hidden sheet "${sheet.name}" of ${file} was read, as no visible one has cells.`);
  else if (hidden.length > 0) {
    context.warn(`The hidden sheets of ${file} were not read.`, cure`To read ${choice(hidden)}, use ${flag('sheet')}.`);
  }
  return best!;
}

function sheetCalled(wanted: string, sheets: Sheet[], file: string): Sheet {
  const sheet = sheets.find(({ name }) => loosely(name) === loosely(wanted)) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  throw new InputError(
    cure`${file} has no sheet "${wanted}" for ${flag('sheet')}. Its sheets are ${listed(names, 30)}.`,
  );
}

/** Programs that write formulas seldom work them out. That is a warning, or a refusal if they were to be the text. */
async function* withUnsavedFormulas(
  rows: AsyncIterable<Row>,
  { notes, places }: Outline,
  file: string,
  context: ReadContext,
): AsyncGenerator<Row> {
  const formulas = counted(
    [...notes.unsaved.values()].reduce((sum, count) => sum + count),
    'cell',
  );
  const unsavedPlaces = [...notes.unsaved.keys()].flatMap((column) => places.get(column) ?? []);
  const blank = new Set(unsavedPlaces);
  let columns: string[] | undefined;
  for await (const row of rows) {
    if (!columns) {
      columns = row.columns;
      const names = unsavedPlaces.flatMap((place) => row.columns[place] ?? []);
      const where = names.length > 0 ? `, under ${listed(names, 10)},` : '';
      context.warn(
        `In ${file}, the formulas in ${formulas}${where} have no saved values, and read as blank. ${RECALCULATE}`,
      );
    }
    for (const place of blank) if (row.cells[place]) blank.delete(place);
    yield row;
  }
  if (!columns) throw new InputError(`The formulas in ${file} have no saved values. ${RECALCULATE}`);
  const text = context.options.text ?? [];
  const blankNames = [...blank].flatMap((place) => [loosely(columns[place] ?? ''), String(place + 1)]);
  if (text.length > 0 && text.every((name) => blankNames.includes(loosely(name)))) {
    throw new InputError(`The formulas under ${listed(text, 10)} in ${file} have no saved values. ${RECALCULATE}`);
  }
}
