export interface Dialect {
  /** Absent in a file of one column. */
  separator?: string;
  /** False where quote marks are only ever text. */
  quoted: boolean;
  /** The usual number of cells in a row, if known. */
  width?: number;
}

export interface Mended {
  /** Whole rows, in which every quote mark that opens a cell is properly closed. */
  text: string;
  /** How much of the input they stand for. */
  used: number;
  /** Where a quote mark opened a cell but did not close it properly. */
  strays: number[];
  /** Where a properly quoted cell holds lines that look like rows. */
  suspects: number[];
}

const isLineEnd = (character: string | undefined) => character === '\n' || character === '\r';
const enclose = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

/**
 * A CSV parser that meets a stray quote mark either stops, or takes all the rows up to the next one for a cell. This
 * pass comes first, and confines the harm to the stray's own line. Unless `text` is the `last` of the file, it
 * leaves a row that is not yet complete for the next call.
 */
export function mendQuotes(text: string, { separator, quoted, width }: Dialect, last: boolean): Mended {
  const limit = last ? text.length : afterLastLine(text);
  const mended: Mended = { text: '', used: 0, strays: [], suspects: [] };
  const endsCell = (at: number) => at >= limit || isLineEnd(text[at]) || text[at] === separator;
  let rowStart = 0;
  let searched = 0;
  let lineEnd = -1;
  const edits: { from: number; to: number; cell: string }[] = [];
  let used = limit;

  for (let open = quoted ? text.indexOf('"') : -1; open >= 0 && open < limit;) {
    for (let at = open - 1; at >= searched; at--) {
      if (!isLineEnd(text[at])) continue;
      rowStart = at + 1;
      break;
    }
    let end = open + 1;
    // Some people write a space after each separator.
    const from = text[open - 1] === ' ' && separator !== undefined && text[open - 2] === separator ? open - 1 : open;
    if (from === rowStart || text[from - 1] === separator) {
      const close = closingQuote(text, open, limit, endsCell);
      if (close.at < 0 && !last) {
        used = rowStart;
        break;
      }
      end = close.at + 1;
      while (close.at >= 0 && text[end] === ' ' && separator !== ' ') end++;
      const inside = text.slice(open + 1, Math.max(close.at, open));
      const closed = close.at >= 0 && endsCell(end);
      // After a space, the quote marks may as well be part of a sentence.
      if (from < open && (!closed || /^\s|[\r\n]/.test(inside))) end = open + 1;
      else if (closed) {
        if (holdsRows(inside, separator, width)) mended.suspects.push(open);
        if (close.backslashed) edits.push({ from, to: end, cell: enclose(inside.replace(/\\(["\\])/g, '$1')) });
        else if (from < open || end > close.at + 1) edits.push({ from, to: end, cell: `"${inside}"` });
      } else {
        if (lineEnd < open) for (lineEnd = open; lineEnd < limit && !isLineEnd(text[lineEnd]);) lineEnd++;
        const cell = strayCell(text.slice(open, lineEnd), separator);
        end = open + cell.length;
        edits.push({ from: open, to: end, cell: enclose(cell.text) });
        // "Quoted" words at the start of a cell are plain enough.
        if (cell.text.split('"').length % 2 === 0 || cell.text.length < cell.length) mended.strays.push(open);
      }
    }
    searched = end;
    open = text.indexOf('"', end);
  }

  for (const { from, to, cell } of edits) {
    if (from >= used) break;
    mended.text += text.slice(mended.used, from) + cell;
    mended.used = to;
  }
  return {
    text: mended.text + text.slice(mended.used, used),
    used,
    strays: mended.strays.filter((at) => at < used),
    suspects: mended.suspects.filter((at) => at < used),
  };
}

/** A final CR may be half of a CRLF, so it does not count. */
function afterLastLine(text: string): number {
  for (let at = text.length - (text.endsWith('\r') ? 2 : 1); at >= 0; at--) if (isLineEnd(text[at])) return at + 1;
  return 0;
}

/** The first quote mark that is not doubled, nor escaped with a backslash as Spark and MySQL write it; or -1. */
function closingQuote(text: string, open: number, limit: number, endsCell: (at: number) => boolean) {
  const next = (from: number) => {
    const at = text.indexOf('"', from);
    return at < limit ? at : -1;
  };
  let at = next(open + 1);
  while (at >= 0 && text[at + 1] === '"') at = next(at + 2);
  if (at < 0 || text[at - 1] !== '\\' || endsCell(at + 1)) return { at, backslashed: false };
  while (at >= 0 && text[at - 1] === '\\') at = next(at + 1);
  return { at, backslashed: true };
}

/** Whether the lines of a quoted cell are just what rows would leave between two unrelated quote marks. */
function holdsRows(inside: string, separator: string | undefined, width = 0): boolean {
  if (separator === undefined || width < 2 || !/[\r\n]/.test(inside) || !inside.includes(separator)) return false;
  const lines = inside.split(/\r\n?|\n/);
  // In prose, a space follows the comma.
  const counts = lines.map(
    (line) => line.split(separator).filter((part, at) => at === 0 || separator === '\t' || part[0] !== ' ').length - 1,
  );
  return (
    counts[0] + counts.at(-1)! >= width - 1 &&
    counts.slice(1, -1).every((count) => count >= width - 1) &&
    (counts[0] + counts.at(-1)!) % (width - 1) === 0
  );
}

/** The cell at the start of the rest of a line, when its quote marks break the rules. */
function strayCell(rest: string, separator: string | undefined): { text: string; length: number } {
  const plainEnd = separator === undefined ? -1 : rest.indexOf(separator);
  if (plainEnd < 0) return { text: rest, length: rest.length };
  // Quoted, but with its inner quote marks not doubled: "He said "no", twice",5
  for (
    let at = rest.indexOf('"', 1), count = 2;
    at > 0 && rest[at - 1] !== separator;
    at = rest.indexOf('"', at + 1), count++
  ) {
    if (count % 2 === 1 || (at + 1 < rest.length && rest[at + 1] !== separator)) continue;
    if (at > plainEnd) return { text: rest.slice(1, at), length: at + 1 };
    break;
  }
  return { text: rest.slice(0, plainEnd), length: plainEnd };
}
