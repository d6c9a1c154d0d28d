import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { median } from '../../core/lists.js';
import { distinctNames } from '../column-names.js';
import { LIMITS } from '../limits.js';
import type { ReadContext, Row } from '../reader.js';
import { findHeader, isBlank, isBlankRow } from './header.js';
import { readHeading } from './heading-rows.js';

const SAMPLE_ROWS = 200;

/** A grid of cells, blank rows included, a batch at a time. */
export type Grid = AsyncIterable<string[][]> | Iterable<string[][]>;

/** The documents in a grid. `separator` is what parted the cells, if they came from text. */
export async function* tableRows(
  name: string,
  grid: Grid,
  context: ReadContext,
  separator?: string,
): AsyncGenerator<Row> {
  let held: string[][] = [];
  let usedRows = 0;
  let table: TableParser | undefined;
  for await (const batch of withoutFence(grid)) {
    if (table) for (const row of table.rowsOf(batch)) yield row;
    else {
      for (const cells of batch) {
        held.push(cells);
        if (!isBlankRow(cells)) usedRows++;
      }
      if (usedRows < SAMPLE_ROWS + (context.options.header ?? 0) && held.length < 1_000_000) continue;
      table = new TableParser(name, held, context, separator);
      yield* table.rowsOf(held);
      held = [];
    }
  }
  table ??= new TableParser(name, held, context, separator);
  yield* table.rowsOf(held);
  table.reportLongRows();
}

/** A table copied from a chat or a Markdown page lies between lines of backticks. They count as blank rows. */
async function* withoutFence(grid: Grid): AsyncGenerator<string[][]> {
  const isFence = (cells: string[]) => usedWidth(cells) === 1 && /^```\w*\s*$/.test(cells[0]);
  let isFenced: boolean | undefined;
  for await (const batch of grid) {
    const first = isFenced === undefined && batch.find((cells) => !isBlankRow(cells));
    if (first) isFenced = isFence(first);
    yield isFenced ? batch.map((cells) => (isFence(cells) ? [] : cells)) : batch;
  }
}

function usedWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

class TableParser {
  /** The number of the last row above the documents. */
  private headingEnd: number;
  private columns: string[];
  private width: number;
  /** Whether the last column is the text, so that cells beyond it are the rest of that text. */
  private endsInText: boolean;
  private number = 0;
  private longRows = { count: 0, first: 0 };

  constructor(
    private name: string,
    start: string[][],
    private context: ReadContext,
    private separator?: string,
  ) {
    const top = Math.max(
      0,
      start.findIndex((cells) => !isBlankRow(cells)),
    );
    const headingAt = (row: number) => readHeading(start.slice(row - 1, row + SAMPLE_ROWS), context.options.headerRows);
    const header = context.options.header ?? (headingAt(top + 1).rows > 1 ? top + 1 : this.guessHeader(start, top));
    if (header > 0 && isBlankRow(start[header - 1] ?? [])) {
      throw new InputError(
        `Row ${header} of ${name} is empty, so it names no columns.`,
        cure`Change ${flag('header')}.`,
      );
    }
    const heading = header > 0 ? headingAt(header) : { rows: 1, names: [], wordings: [] };
    context.found({ header, ...(heading.rows > 1 && { headerRows: heading.rows }) });
    this.headingEnd = header + heading.rows - 1;
    const body = start
      .slice(this.headingEnd)
      .filter((cells) => !isBlankRow(cells))
      .slice(0, SAMPLE_ROWS);
    let { names } = heading;
    // R writes no name over its row numbers.
    const numbered = (cells: string[], at: number) => cells.length === names.length + 1 && cells[0] === String(at + 1);
    if (names.length > 0 && body.length > 1 && body.every(numbered) && !/id|^n/i.test(names[0])) names = ['', ...names];
    const reach = Math.max(0, ...body.map(usedWidth));
    const unnamed =
      separator === undefined ? reach : Math.min(reach, names.length || median(body.map((cells) => cells.length)));
    this.width = Math.max(usedWidth(names), unnamed);
    if (this.width > LIMITS.columns) {
      throw new InputError(`${name} has more than the limit of ${LIMITS.columns} columns. Keep only those you need.`);
    }
    this.columns = distinctNames(Array.from({ length: this.width }, (_, at) => names[at] ?? ''));
    const worded = heading.wordings.flatMap((wording, at) =>
      wording && at < this.width && wording !== names[at] ? [[this.columns[at], wording] as const] : [],
    );
    context.describe(Object.fromEntries(worded));
    const lengths = this.columns.map((_, at) => body.reduce((sum, cells) => sum + (cells[at]?.length ?? 0), 0));
    this.endsInText = separator !== undefined && lengths.at(-1) === Math.max(...lengths);
  }

  *rowsOf(batch: string[][]): Generator<Row> {
    for (const written of batch) {
      if (++this.number <= this.headingEnd || isBlankRow(written)) continue;
      const cells = written.length > this.width ? this.fitLongRow(written) : written;
      if (!cells) continue;
      while (cells.length < this.columns.length) cells.push('');
      yield { columns: this.columns, cells };
    }
  }

  reportLongRows(): void {
    const { count, first } = this.longRows;
    if (count === 0) return;
    const rows = count === 1 ? `row ${first} has` : `${count} rows, from row ${first}, have`;
    const fate = this.endsInText ? `were kept as part of "${this.columns.at(-1)}"` : 'were kept in added columns';
    this.context.warn(
      `In ${this.name}, ${rows} more than ${this.width} cells. The extra ones ${fate}.`,
      cure`Put quotes around cells that hold the separator, or check ${flag('separator')} and ${flag('header')}.`,
    );
  }

  private guessHeader(start: string[][], top: number): number {
    const { header, sure } = findHeader(start.slice(top, top + SAMPLE_ROWS));
    if (!sure) {
      const [row, readAs, advice] =
        header === 0
          ? [top + 1, 'a document', cure`If it names the columns, use ${flag('header', top + 1)}.`]
          : [top + header, 'column names', cure`If it is a document, use ${flag('header', 0)}.`];
      this.context.warn(`Row ${row} of ${this.name} was read as ${readAs}.`, advice);
    }
    return header === 0 ? 0 : top + header;
  }

  private fitLongRow(cells: string[]): string[] | undefined {
    const width = usedWidth(cells);
    if (width <= this.width) return cells.slice(0, this.width);
    if (!this.endsInText && width > LIMITS.columns) {
      this.context.skip(`${this.name}, row ${this.number}`, `It has more than ${LIMITS.columns} cells.`);
      return undefined;
    }
    if (this.longRows.count++ === 0) this.longRows.first = this.number;
    if (this.endsInText) return [...cells.slice(0, this.width - 1), cells.slice(this.width - 1).join(this.separator)];
    if (width > this.columns.length) {
      this.columns = distinctNames(Array.from({ length: width }, (_, at) => this.columns[at] ?? ''));
    }
    return cells.slice(0, width);
  }
}
