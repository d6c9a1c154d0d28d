// Rows of cells as bytes, outside the heap, where the garbage collector need not copy them. A row is its length, then
// its cells in UTF-8 with a zero between them. One that this cannot spell is JSON, and has a mark in its length.

const HEADER = 4;
const IS_JSON = 2 ** 31;
const BETWEEN = '\0';
const MAX_BYTES_PER_UNIT = 3;
const PAGE_BYTES = 1 << 17;
const PAGE_ROWS = 256;
/** Up to here a cell is found sooner among the bytes than by splitting its row. */
const NEAR_CELLS = 12;

const isPlain = (cell?: string) => typeof cell === 'string' && !cell.includes(BETWEEN) && cell.isWellFormed();

/** Gathers rows into a page. */
export class PageWriter {
  rows = 0;
  #bytes = Buffer.allocUnsafeSlow(2 * PAGE_BYTES);
  #size = 0;

  get isFull(): boolean {
    return this.rows === PAGE_ROWS || this.#size >= PAGE_BYTES;
  }

  add(cells: string[]): void {
    let plain = cells.length > 0;
    for (let at = 0; plain && at < cells.length; at++) plain = isPlain(cells[at]);
    const text = plain ? cells.join(BETWEEN) : JSON.stringify(cells);
    const start = this.#size + HEADER;
    if (start + MAX_BYTES_PER_UNIT * text.length > this.#bytes.length) this.#makeRoom(start + Buffer.byteLength(text));
    const length = this.#bytes.write(text, start);
    this.#bytes.writeUInt32LE(plain ? length : length + IS_JSON, this.#size);
    this.#size = start + length;
    this.rows++;
  }

  /** Gives the page, and starts the next. */
  take(): Buffer {
    const page = Buffer.allocUnsafeSlow(this.#size);
    this.#bytes.copy(page);
    if (this.#bytes.length > 2 * PAGE_BYTES) this.#bytes = Buffer.allocUnsafeSlow(2 * PAGE_BYTES);
    this.rows = this.#size = 0;
    return page;
  }

  #makeRoom(size: number): void {
    if (size <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(size);
    this.#bytes.copy(larger, 0, 0, this.#size);
    this.#bytes = larger;
  }
}

/** Rows are named by where they start. The first is at 0, and the one after the last at the page's length. */
export const nextRow = (page: Buffer, row: number): number =>
  row + HEADER + (page[row] | (page[row + 1] << 8) | (page[row + 2] << 16) | ((page[row + 3] & 0x7f) << 24));

const isJson = (page: Buffer, row: number) => page[row + HEADER - 1] >= 0x80;

export function cellsAt(page: Buffer, row: number): string[] {
  const text = page.toString('utf8', row + HEADER, nextRow(page, row));
  return isJson(page, row) ? (JSON.parse(text) as string[]) : text.split(BETWEEN);
}

/** One cell of each row. */
export function columnOf(page: Buffer, at: number): string[] {
  const column: string[] = [];
  for (let row = 0; row < page.length; row = nextRow(page, row)) {
    // Copied, since a slice would keep its whole row in memory.
    column.push(at > NEAR_CELLS || isJson(page, row) ? copyOf(cellsAt(page, row)[at] ?? '') : cellAt(page, row, at));
  }
  return column;
}

const copyOf = (cell: string) => (cell.length < 13 ? cell : structuredClone(cell));

function cellAt(page: Buffer, row: number, at: number): string {
  const end = nextRow(page, row);
  let from = row + HEADER;
  for (let cell = 0; from <= end; cell++) {
    const zero = page.indexOf(0, from);
    const to = zero < 0 || zero > end ? end : zero;
    if (cell === at) return page.toString('utf8', from, to);
    from = to + 1;
  }
  return '';
}

const LONGEST_ESCAPE = 6;
const TOP_BITS = 0x80808080 | 0;
/** For each byte, eight: what stands for it in a JSON list of strings, and last the length of that. */
const ESCAPES = new DataView(new ArrayBuffer(8 * 256));
for (let byte = 0; byte < 256; byte++) {
  const spelled = byte === 0 ? '","' : JSON.stringify(String.fromCharCode(byte)).slice(1, -1);
  Buffer.from(ESCAPES.buffer).write(spelled, 8 * byte, 'latin1');
  ESCAPES.setUint8(8 * byte + 7, spelled.length);
}
const [OPENING, CLOSING] = [Buffer.from('["').readUInt16LE(), Buffer.from('"]').readUInt16LE()];
/** A longer row is left to JSON.stringify, which needs no room for the worst case. */
const LONGEST_SPELLED = 1 << 18;

/** Spells rows as JSON.stringify does, several times sooner. */
export class JsonSpeller {
  readonly #buffer = new ArrayBuffer(LONGEST_ESCAPE * LONGEST_SPELLED + 2 * HEADER);
  readonly #target = new DataView(this.#buffer);

  /** The bytes last only until `use` returns. */
  eachRow(page: Buffer, use: (json: Uint8Array) => void): void {
    const source = new DataView(page.buffer, page.byteOffset, page.length);
    for (let row = 0, end; row < page.length; row = end) {
      end = nextRow(page, row);
      if (isJson(page, row)) use(page.subarray(row + HEADER, end));
      else if (end - row > LONGEST_SPELLED) use(Buffer.from(JSON.stringify(cellsAt(page, row))));
      else use(new Uint8Array(this.#buffer, 0, spell(source, row + HEADER, end, this.#target, ESCAPES)));
    }
  }
}

function spell(source: DataView, from: number, end: number, target: DataView, escapes: DataView): number {
  target.setUint16(0, OPENING, true);
  let size = 2;
  for (let at = from | 0, last = (end - 8) | 0; at < end; at = (at + 1) | 0) {
    // Eight bytes at a time, while none is a control code, a quote or a backslash.
    for (; at < last; at = (at + 8) | 0, size = (size + 8) | 0) {
      const first = source.getInt32(at, true);
      const second = source.getInt32(at + 4, true);
      target.setInt32(size, first, true);
      target.setInt32(size + 4, second, true);
      const inFirst = (((first ^ 0x02020202) - 0x21212121) | ((first ^ 0x5c5c5c5c) - 0x01010101)) & ~first & TOP_BITS;
      const inSecond =
        (((second ^ 0x02020202) - 0x21212121) | ((second ^ 0x5c5c5c5c) - 0x01010101)) & ~second & TOP_BITS;
      if ((inFirst | inSecond) === 0) continue;
      const plain = inFirst === 0 ? 4 + firstMarked(inSecond) : firstMarked(inFirst);
      at = (at + plain) | 0;
      size = (size + plain) | 0;
      break;
    }
    const escape = 8 * source.getUint8(at);
    target.setInt32(size, escapes.getInt32(escape, true), true);
    target.setInt32(size + 4, escapes.getInt32(escape + 4, true), true);
    size = (size + escapes.getUint8(escape + 7)) | 0;
  }
  target.setUint16(size, CLOSING, true);
  return size + 2;
}

const firstMarked = (marks: number) => (31 - Math.clz32(marks & (~marks + 1))) >> 3;
