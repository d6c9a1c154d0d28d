// All the sheets of an .ods file are in one XML part. It is read once, and their filled cells wait outside the heap.
import { deserialize, serialize } from 'node:v8';
import { InputError } from '../../core/errors.js';
import { documentTooLong, LIMITS } from '../limits.js';
import { Malformed } from '../malformed.js';
import { elapsedText, isoText, numberText, truthText } from './cell-text.js';
import { MAX_ROWS, SheetNotes, type Sheet, type SheetRow } from './sheet.js';
import { attribute, isTrue, readXml, type XmlHandler } from './xml-scanner.js';

type RepeatedRow = SheetRow & { repeats: number };

const [nameOf, styleOf, displayOf, spacesOf] = ['name', 'style-name', 'display', 'c'].map(attribute);
const [rowsOf, columnsOf, spanOf] = ['rows-repeated', 'columns-repeated', 'rows-spanned'].map((name) =>
  attribute(`number-${name}`),
);
const [typeOf, valueOf, formulaOf] = ['value-type', 'value', 'formula'].map(attribute);
const [dateOf, timeOf, truthOf, stringOf] = ['date', 'time', 'boolean', 'string'].map((type) =>
  attribute(`${type}-value`),
);
/** Comments, drawings, phonetic guides and cached tables of other files have paragraphs that are no cell's text. */
const ASIDES = new Set([
  'annotation',
  'frame',
  'shapes',
  'custom-shape',
  'g',
  'ruby-text',
  'tracked-changes',
  'dde-links',
]);
const STORED_ROWS = 256;
const DURATION = /^(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

const countOf = (written: string | undefined) => Math.max(1, Math.floor(Number(written)) || 1);

/** `allowance` is how many characters the cells may come to, once repeated ones are written out. */
export async function odsSheets(xml: AsyncIterable<Uint8Array>, file: string, allowance: number): Promise<Sheet[]> {
  const handler = new ContentHandler(file, allowance);
  await readXml(xml, handler, file);
  if (!handler.isSpreadsheet) throw new Malformed();
  return handler.sheets;
}

function* batchesOf(stored: Buffer[]): Generator<SheetRow[]> {
  for (const bytes of stored) {
    for (const { at, columns, cells, repeats } of deserialize(bytes) as RepeatedRow[]) {
      for (let repeat = 0; repeat < repeats; repeat++) yield [{ at: at + repeat, columns, cells }];
    }
  }
}

class ContentHandler implements XmlHandler {
  readonly sheets: Sheet[] = [];
  isSpreadsheet = false;
  wantsText = false;
  private readonly hiddenStyles = new Set<string | undefined>();
  private style: string | undefined;
  private stored: Buffer[] = [];
  private notes = new SheetNotes();
  private rows: RepeatedRow[] = [];
  private row: RepeatedRow = { at: 0, columns: [], cells: [], repeats: 0 };
  private column = 0;
  private cell = '';
  private shown = '';
  private paragraphs = 0;
  private asideDepth = 0;
  private inParagraph = false;

  constructor(
    private readonly file: string,
    private allowance: number,
  ) {}

  private store(): void {
    if (this.rows.length > 0) this.stored.push(serialize(this.rows.splice(0)));
  }

  open(name: string, attributes: string): void {
    if (this.asideDepth > 0 || ASIDES.has(name)) this.asideDepth++;
    else if (name === 'table-cell' || name === 'covered-table-cell')
      [this.cell, this.shown, this.paragraphs] = [attributes, '', 0];
    else if (name === 'p' || name === 'h') {
      if (this.paragraphs++ > 0) this.text('\n');
      this.inParagraph = true;
    } else if (name === 's') this.text(' '.repeat(Math.min(countOf(spacesOf(attributes)), LIMITS.documentLength)));
    else if (name === 'tab') this.text('\t');
    else if (name === 'line-break') this.text('\n');
    else if (name === 'table-row') {
      this.row = { at: this.row.at + this.row.repeats, columns: [], cells: [], repeats: countOf(rowsOf(attributes)) };
      this.column = 0;
    } else if (name === 'table') this.startSheet(attributes);
    else if (name === 'style') this.style = nameOf(attributes);
    else if (name === 'table-properties' && displayOf(attributes) === 'false') this.hiddenStyles.add(this.style);
    else if (name === 'spreadsheet') this.isSpreadsheet = true;
    this.wantsText = this.inParagraph && this.asideDepth === 0;
  }

  close(name: string): void {
    if (this.asideDepth > 0) this.asideDepth--;
    else if (name === 'p' || name === 'h') this.inParagraph = false;
    else if (name === 'table-cell' || name === 'covered-table-cell') this.endCell();
    else if (name === 'table-row' && this.row.cells.length > 0) {
      if (this.row.at + this.row.repeats > MAX_ROWS) throw new Malformed();
      if (this.rows.push(this.row) === STORED_ROWS) this.store();
    } else if (name === 'table') this.store();
    this.wantsText = this.inParagraph && this.asideDepth === 0;
  }

  text(text: string): void {
    if ((this.shown += text).length > LIMITS.documentLength) throw documentTooLong(this.file);
  }

  private startSheet(attributes: string): void {
    const [stored, notes] = [(this.stored = []), (this.notes = new SheetNotes())];
    this.row = { at: 0, columns: [], cells: [], repeats: 0 };
    this.sheets.push({
      name: nameOf(attributes) ?? `Sheet${this.sheets.length + 1}`,
      hidden: this.hiddenStyles.has(styleOf(attributes)),
      open: () => ({ batches: batchesOf(stored), notes }),
    });
  }

  private endCell(): void {
    const { row, cell, column } = this;
    const repeats = countOf(columnsOf(cell));
    const text = cellText(cell, this.shown);
    this.column += repeats;
    if (text === '') {
      if (this.paragraphs === 0 && formulaOf(cell) && !typeOf(cell)) this.notes.unsavedFormula(column);
      return;
    }
    if (this.column > LIMITS.columns) throw new Malformed();
    if ((this.allowance -= (text.length + 8) * repeats * row.repeats) < 0) {
      throw new InputError(
        `${this.file} repeats its cells to far more than its size. Delete the repeated rows and columns.`,
      );
    }
    for (let at = column; at < this.column; at++) {
      row.columns.push(at);
      row.cells.push(text);
      this.notes.merge(at, row.at, row.at + countOf(spanOf(cell)) - 1);
    }
  }
}

function cellText(cell: string, shown: string): string {
  const type = typeOf(cell);
  const isError = /value-type="error"/.test(cell) || (/^(#[A-Z/0]+[!?]?|Err:\d+)$/.test(shown) && formulaOf(cell));
  if (isError) return '';
  if (type === undefined || type === 'string') return stringOf(cell) || shown;
  if (type === 'date') return isoText(dateOf(cell) ?? shown);
  if (type === 'boolean') return truthText(isTrue(truthOf(cell)?.toLowerCase()));
  if (type === 'time') return durationText(timeOf(cell) ?? '') ?? shown;
  const value = valueOf(cell) ?? '';
  return /^-?[1-9]\d*$/.test(value) ? value : numberText(parseFloat(value)) || shown;
}

function durationText(written: string): string | undefined {
  const match = DURATION.exec(written);
  if (!match) return undefined;
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return elapsedText((match[1] ? -1 : 1) * Math.round(((days * 24 + hours) * 60 + minutes) * 60 + seconds));
}
