import { documentTooLong, LIMITS } from '../limits.js';
import { Malformed } from '../malformed.js';
import { isoText, serialText, truthText, type NumberKind } from './cell-text.js';
import { MAX_ROWS, SheetNotes, type SheetRow } from './sheet.js';
import type { StringTable } from './string-table.js';
import { attribute, isTrue, type XmlHandler } from './xml-scanner.js';

/** What a workbook's sheets have in common. */
export interface Shared {
  strings: StringTable;
  /** By a cell's style. */
  kinds: NumberKind[];
  from1904: boolean;
}

const [placeOf, typeOf, styleOf, rangeOf] = ['r', 't', 's', 'ref'].map(attribute);

/** Gathers a string from its runs, less the phonetic ones that show how Japanese is read. */
abstract class StringGatherer implements XmlHandler {
  wantsText = false;
  protected gathered = '';
  private isPhonetic = false;

  constructor(private readonly file: string) {}

  open(name: string, attributes: string): void {
    if (name === 't') this.wantsText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
    else this.openOther(name, attributes);
  }

  close(name: string): void {
    this.wantsText = false;
    if (name === 'rPh') this.isPhonetic = false;
    else this.closeOther(name);
  }

  text(text: string): void {
    if ((this.gathered += text).length > LIMITS.documentLength) throw documentTooLong(this.file);
  }

  protected abstract openOther(name: string, attributes: string): void;
  protected abstract closeOther(name: string): void;
}

/** A character that XML cannot hold is written as _x000D_. */
const unescaped = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

export class SharedStringsHandler extends StringGatherer {
  constructor(
    file: string,
    private readonly strings: StringTable,
  ) {
    super(file);
  }

  protected openOther(name: string): void {
    if (name === 'si') this.gathered = '';
  }

  protected closeOther(name: string): void {
    if (name === 'si') this.strings.add(unescaped(this.gathered));
  }
}

export class SheetHandler extends StringGatherer {
  readonly notes = new SheetNotes();
  /** The rows that are finished, for the caller to take. */
  readonly rows: SheetRow[] = [];
  private row: SheetRow = { at: -1, columns: [], cells: [] };
  private column = -1;
  private cell = '';
  private hasFormula = false;
  private hasValue = false;
  private inData = false;

  constructor(
    file: string,
    private readonly shared: Shared,
  ) {
    super(file);
  }

  protected openOther(name: string, attributes: string): void {
    if (name === 'sheetData') this.inData = true;
    else if (name === 'mergeCell') this.merge(rangeOf(attributes) ?? '');
    else if (!this.inData) return;
    else if (name === 'c') {
      // A cell or a row that does not give its place follows the one before.
      const place = placeOf(attributes);
      this.column = place ? columnOf(place) : this.column + 1;
      if (this.column < 0 || this.column >= 2 * LIMITS.columns) throw new Malformed();
      this.cell = attributes;
      this.gathered = '';
      this.hasFormula = this.hasValue = false;
    } else if (name === 'v') this.wantsText = this.hasValue = true;
    else if (name === 'is') this.gathered = '';
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'row') {
      this.row = { at: (Number(placeOf(attributes)) || this.row.at + 2) - 1, columns: [], cells: [] };
      if (this.row.at >= MAX_ROWS) throw new Malformed();
      this.column = -1;
    }
  }

  protected closeOther(name: string): void {
    if (!this.inData) return;
    if (name === 'c') {
      const text = this.cellText();
      if (text === '') return;
      this.row.columns.push(this.column);
      this.row.cells.push(text);
    } else if (name === 'row' && this.row.cells.length > 0) this.rows.push(this.row);
    else if (name === 'sheetData') this.inData = false;
  }

  private cellText(): string {
    const value = this.gathered;
    if (value === '' && !this.hasFormula) return '';
    const type = typeOf(this.cell);
    if (value === '' && !(type === 'str' && this.hasValue)) this.notes.unsavedFormula(this.column);
    if (type === 'inlineStr' || type === 'str') return unescaped(value);
    if (type === 'e' || value.trim() === '') return '';
    if (type === 's') return this.shared.strings.at(Number(value));
    if (type === 'b') return truthText(isTrue(value.trim()));
    if (type === 'd') return isoText(value);
    const kind = this.shared.kinds[Number(styleOf(this.cell) ?? 0)] ?? 'number';
    // A long id keeps the digits that it was written with.
    if (Number.isNaN(Number(value)) || (kind === 'number' && /^-?[1-9]\d*$/.test(value))) return value;
    return serialText(Number(value), kind, this.shared.from1904);
  }

  private merge(range: string): void {
    const [, first, top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/i.exec(range.replaceAll('$', '')) ?? [];
    if (first) this.notes.merge(columnOf(first), Number(top) - 1, Number(bottom) - 1);
  }
}

function columnOf(place: string): number {
  let column = 0;
  for (let at = 0; at < place.length; at++) {
    const code = place.charCodeAt(at);
    if (code > 64) column = column * 26 + (code & 31);
  }
  return column - 1;
}
