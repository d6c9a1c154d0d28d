import { findHeader } from '../tables/header.js';
import { readHeading } from '../tables/heading-rows.js';
import type { Merge, Sheet, SheetNotes, SheetRow } from './sheet.js';

const TOP_ROWS = 200;
/** More empty columns than this in a run are left out, so that one stray cell does not widen every row. */
const WIDEST_GAP = 26;
const BLANK_BATCH = 4096;

/** What a first pass over a sheet finds. Merges are listed after the cells, so one pass cannot do. */
export interface Outline {
  sheet: Sheet;
  notes: SheetNotes;
  /** The length of all its cells that have a letter. */
  text: number;
  /** The place in the grid of each column that is in use. */
  places: Map<number, number>;
  top: SheetRow[];
}

export async function outlineOf(sheet: Sheet): Promise<Outline> {
  const { batches, notes } = sheet.open();
  const used = new Set<number>();
  const top: SheetRow[] = [];
  let text = 0;
  for await (const batch of batches) {
    for (const row of batch) {
      if (top.length < TOP_ROWS) top.push(row);
      for (const column of row.columns) used.add(column);
      for (const cell of row.cells) if (/\p{L}/u.test(cell)) text += cell.length;
    }
  }
  const places = new Map<number, number>();
  let [last, place] = [-1, -1];
  for (const column of [...used].sort((a, b) => a - b)) {
    place += column - last > WIDEST_GAP + 1 ? 1 : column - last;
    places.set((last = column), place);
  }
  return { sheet, notes, text, places, top };
}

/** A sheet as a table's grid, with merged cells filled down below the heading row. */
export async function* gridOf(outline: Outline, header: number | undefined): AsyncGenerator<string[][]> {
  const { sheet, notes, places } = outline;
  const bodyStart = notes.merges.length > 0 ? (header ?? guessedHeader(outline)) : 0;
  const fillDown = downFiller(
    notes.merges.filter(({ top }) => top >= bodyStart),
    places,
  );
  let next = 0;
  for await (const batch of sheet.open().batches) {
    let grid: string[][] = [];
    for (const row of batch) {
      // Blank rows are kept, so that row numbers are those that the user sees.
      for (; next < row.at; next++) {
        if (grid.push([]) < BLANK_BATCH) continue;
        yield grid;
        grid = [];
      }
      next++;
      grid.push(fillDown(row.at, spread(row, places)));
    }
    yield grid;
  }
}

function guessedHeader({ top, places }: Outline): number {
  if (top.length === 0) return 0;
  const start = top[0].at;
  const grid = Array.from({ length: TOP_ROWS }, (): string[] => []);
  for (const row of top) if (row.at >= start && row.at < start + TOP_ROWS) grid[row.at - start] = spread(row, places);
  const { rows } = readHeading(grid);
  return start + (rows > 1 ? rows : findHeader(grid).header);
}

function spread({ columns, cells }: SheetRow, places: Map<number, number>): string[] {
  const row: string[] = [];
  columns.forEach((column, at) => put(row, places.get(column)!, cells[at]));
  return row;
}

function put(row: string[], place: number, cell: string): void {
  while (row.length < place) row.push('');
  row[place] = cell;
}

/** Only rows with cells of their own are filled: a record that is merged over three rows stays one record. */
function downFiller(merges: Merge[], places: Map<number, number>): (at: number, row: string[]) => string[] {
  const waiting = merges.sort((a, b) => b.top - a.top);
  const running = new Map<number, { bottom: number; cell: string }>();
  return (at, row) => {
    for (const [place, { bottom, cell }] of running) {
      if (bottom < at) running.delete(place);
      else if (!row[place]) put(row, place, cell);
    }
    while (waiting.length > 0 && waiting.at(-1)!.top <= at) {
      const { column, top, bottom } = waiting.pop()!;
      const place = places.get(column) ?? -1;
      if (top === at && row[place]) running.set(place, { bottom, cell: row[place] });
    }
    return row;
  };
}
