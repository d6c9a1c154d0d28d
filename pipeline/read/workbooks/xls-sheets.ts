import { decodingBy, type Decode } from '../encodings/by-code-page.js';
import { lockedFile } from '../limits.js';
import { RECORD, recordsFrom, StringCursor, type BiffRecord } from './biff-records.js';
import { kindOfFormat, serialText, truthText, type NumberKind } from './cell-text.js';
import { SheetNotes, type Sheet, type SheetRow } from './sheet.js';
import { StringTable } from './string-table.js';

interface Book {
  stream: Buffer;
  strings: StringTable;
  kinds: NumberKind[];
  from1904: boolean;
  decode?: Decode;
}

const VERSION_8 = 0x600;
const WORKSHEET = 0;
/** What a formula's saved value is, if it is no number. */
const [TEXT_RESULT, TRUTH_RESULT] = [0, 1];

/** The sheets of an .xls workbook that hold cells. `encoding` overrides the code page of a file from before Excel 97. */
export function xlsSheets(stream: Buffer, file: string, encoding?: string): Sheet[] {
  const book: Book = { stream, strings: new StringTable(), kinds: [], from1904: false };
  if (stream.readUInt16LE(4) !== VERSION_8) book.decode = decodingBy(encoding);
  const sheets: Sheet[] = [];
  const codes = new Map<number, string>();
  const formats: number[] = [];
  for (const record of recordsFrom(stream, 0)) {
    const { type, data } = record;
    if (type === RECORD.password) throw lockedFile(file);
    else if (type === RECORD.codePage) book.decode &&= decodingBy(encoding, data.readUInt16LE(0));
    else if (type === RECORD.dateMode) book.from1904 = data[0] === 1;
    else if (type === RECORD.style) formats.push(data.readUInt16LE(2));
    else if (type === RECORD.format) {
      codes.set(data.readUInt16LE(0), new StringCursor(record, 2, book.decode).string(book.decode ? 1 : 2));
    } else if (type === RECORD.sharedStrings) {
      const cursor = new StringCursor(record, 8);
      for (let left = data.readUInt32LE(4); left > 0 && !cursor.isDone; left--) book.strings.add(cursor.string(2));
    } else if (type === RECORD.sheet && data[5] === WORKSHEET) {
      const name = new StringCursor(record, 6, book.decode).string(1);
      sheets.push({ name, hidden: (data[4] & 3) !== 0, open: () => contentOf(book, data.readUInt32LE(0)) });
    }
  }
  book.kinds = formats.map((id) => kindOfFormat(id, codes.get(id)));
  return sheets;
}

function contentOf(book: Book, offset: number) {
  const notes = new SheetNotes();
  // Cells can come in any order. A shared string waits as its number, and so stays outside the heap.
  const rows = new Map<number, { columns: number[]; cells: (string | number)[] }>();
  let formula: Buffer | undefined;
  const put = (place: Buffer, cell: string | number, step = 0) => {
    const at = place.readUInt16LE(0);
    const row = rows.get(at) ?? { columns: [], cells: [] };
    rows.set(at, row);
    row.columns.push(place.readUInt16LE(2) + step);
    row.cells.push(cell);
  };
  const numberAt = (data: Buffer, styleAt: number, value: number) =>
    serialText(value, book.kinds[data.readUInt16LE(styleAt)] ?? 'number', book.from1904);
  const textAt = (record: BiffRecord, at: number) => new StringCursor(record, at, book.decode).string(2);

  for (const record of recordsFrom(book.stream, offset)) {
    const { type, data } = record;
    if (type === RECORD.sharedString) put(data, data.readUInt32LE(6));
    else if (type === RECORD.text || type === RECORD.richText) put(data, textAt(record, 6));
    else if (type === RECORD.number) put(data, numberAt(data, 4, data.readDoubleLE(6)));
    else if (type === RECORD.shortNumber || type === RECORD.manyShortNumbers) {
      for (let at = 4; at + 6 <= data.length; at += 6)
        put(data, numberAt(data, at, shortNumber(data.readInt32LE(at + 2))), (at - 4) / 6);
    } else if (type === RECORD.truthOrError && data[7] === 0) put(data, truthText(data[6] !== 0));
    else if (type === RECORD.formula) {
      if (data.readUInt16LE(12) !== 0xffff) put(data, numberAt(data, 4, data.readDoubleLE(6)));
      else if (data[6] === TRUTH_RESULT) put(data, truthText(data[8] !== 0));
      else if (data[6] === TEXT_RESULT) formula = data;
    } else if (type === RECORD.formulaText && formula) {
      put(formula, textAt(record, 0));
      formula = undefined;
    } else if (type === RECORD.merges) {
      for (let at = 2; at + 8 <= data.length; at += 8)
        notes.merge(data.readUInt16LE(at + 4), data.readUInt16LE(at), data.readUInt16LE(at + 2));
    }
  }

  function* batches(): Generator<SheetRow[]> {
    for (const [at, row] of [...rows].sort(([a], [b]) => a - b)) {
      const cells = row.cells.map((cell) => (typeof cell === 'number' ? book.strings.at(cell) : cell));
      const columns = row.columns.filter((_, place) => cells[place] !== '');
      if (columns.length > 0) yield [{ at, columns, cells: cells.filter((cell) => cell !== '') }];
    }
  }
  return { batches: batches(), notes };
}

const DOUBLE = Buffer.alloc(8);

/** An RK number: 30 bits of an integer or of a double, and a flag for each of which it is and "in hundredths". */
function shortNumber(bits: number): number {
  DOUBLE.writeInt32LE(bits & ~3, 4);
  const value = bits & 2 ? bits >> 2 : DOUBLE.readDoubleLE(0);
  return bits & 1 ? value / 100 : value;
}
