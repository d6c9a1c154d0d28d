import { parse } from 'csv-parse/sync';
import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { commonest } from '../../core/lists.js';
import { isBlank, isBlankRow, isCommonName } from './header.js';
import { type Dialect, mendQuotes } from './quotes.js';

/** Of equals, the first wins: a comma is the likeliest to be mere text. */
const SEPARATORS = ['\t', ';', '|', ','];
const SEPARATOR_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
);
/** csv-parse needs a separator even for one column. This one is not a character. */
const NO_SEPARATOR = '\uFFFF';
const SAMPLE_ROWS = 200;

export interface Sample {
  text: string;
  whole: boolean;
}

export interface Layout extends Dialect {
  /** The length of a `sep=;` line at the start. */
  skip: number;
  /** The first rows that are not blank. */
  rows: string[][];
  /** The share of them that have the usual width. */
  regularity: number;
  /** Whether one of the first has column names that people often use. */
  named: boolean;
}

/** The cells of whole rows whose quotes are in order. */
export function parseRows(text: string, { separator, quoted }: Dialect, to?: number): string[][] {
  const rows = parse(text, {
    delimiter: separator ?? NO_SEPARATOR,
    record_delimiter: text.includes('\r') ? ['\r\n', '\n', '\r'] : '\n',
    quote: quoted && '"',
    relax_quotes: true,
    relax_column_count: true,
    to,
  });
  return separator === undefined ? rows.map((cells) => [cells.join(NO_SEPARATOR)]) : rows;
}

/** Works out how a table is written from its start. `given` is the value of --separator. */
export function findLayout({ text, whole }: Sample, given?: string): Layout {
  const hint = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n|$)/i.exec(text);
  const skip = hint?.[0].length ?? 0;
  const layoutFor = (separator?: string) => ({ ...measure({ text: text.slice(skip), whole }, separator), skip });
  if (given !== undefined) return layoutFor(separatorNamed(given));
  if (hint && hint[1] !== '"') return layoutFor(hint[1]);
  const score = (layout: Layout) => layout.regularity + (layout.named ? 1 : 0);
  const tables = SEPARATORS.filter((separator) => text.includes(separator))
    .map(layoutFor)
    .filter(isTable);
  return tables.toSorted((a, b) => score(b) - score(a))[0] ?? layoutFor();
}

/** The name under which --separator takes it. */
export const nameOfSeparator = (separator?: string): string => (separator === '\t' ? 'tab' : (separator ?? 'none'));

function separatorNamed(name: string): string | undefined {
  if (name.toLowerCase() === 'none') return undefined;
  const separator = SEPARATOR_NAMES.get(name.toLowerCase()) ?? name;
  if (separator.length === 1 && !'"\r\n'.includes(separator)) return separator;
  throw new InputError(cure`${flag('separator')} takes one character, "tab" or "none", not ${JSON.stringify(name)}.`);
}

function measure({ text, whole }: Sample, separator?: string): Omit<Layout, 'skip'> {
  const read = (quoted: boolean) => {
    const dialect = { separator, quoted };
    const complete = mendQuotes(text, dialect, whole).text;
    let rows = parseRows(complete, dialect, SAMPLE_ROWS).filter((cells) => !isBlankRow(cells));
    // The sample may end inside one of the first cells.
    if (rows.length < 2 && !whole) rows = parseRows(mendQuotes(text, dialect, true).text, dialect, 2);
    const width = commonest(rows.map((cells) => cells.length).filter((length) => length > 1)) ?? 1;
    const regularity = rows.filter((cells) => cells.length === width).length / Math.max(rows.length, 1);
    const named = rows.slice(0, 10).some((cells) => isNames(cells));
    return { ...dialect, rows, width, regularity, named };
  };
  const quoted = read(true);
  if (separator !== '\t' || !text.includes('"')) return quoted;
  // Programs that quote cells double the quote marks in them. Those that do not, never break a line in a cell.
  const plain = read(false);
  const cells = text
    .split(/[\t\r\n]/)
    .slice(0, whole ? undefined : -1)
    .filter((cell) => cell.includes('"'));
  const hasInnerQuote = cells.some((cell) => cell.replaceAll('""', '').slice(1, -1).includes('"'));
  const mended = mendQuotes(text, quoted, whole);
  // A quotation that runs over several rows is a well-formed cell, but each of its lines starts with an id.
  const keyed = plain.regularity === 1 && plain.rows.slice(1).every(([first]) => /\d/.test(first));
  const literal =
    hasInnerQuote || mended.text.length !== mended.used || (keyed && plain.rows.length > quoted.rows.length);
  const isEnclosed = (cell: string) => cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
  if (!literal || cells.filter(isEnclosed).length > cells.length / 2) return quoted;
  const narrow = (layout: typeof plain) =>
    layout.rows.filter((row) => row.length < layout.width - 1 || row.length === 1).length;
  return plain.regularity >= quoted.regularity - 0.02 && narrow(plain) <= narrow(quoted) ? plain : quoted;
}

const isNames = (cells: string[]) =>
  cells.length > 1 &&
  cells.some(isCommonName) &&
  cells.filter((cell) => cell.length > 40).length <= cells.length / 2 &&
  !/[.!]$/.test(cells.at(-1)!);

/** Whether a separator parts columns, rather than the clauses of one column of text. */
function isTable({ rows, separator, regularity, width }: Layout): boolean {
  const parted = rows.filter((cells) => cells.length > 1);
  if (parted.length === 0) return false;
  if (
    isNames(rows[0]) &&
    (rows.length === 1 || parted.length > 1) &&
    (!rows[0][1].startsWith(' ') || rows[0].every((cell) => cell.length <= 20))
  )
    return true;
  const firstParted = rows.findIndex((cells) => cells.length > 1);
  // A lone name above rows of uneven width heads one column.
  if (firstParted > 0 && isCommonName(rows[0][0]) && !isNames(parted[0])) return false;
  if (parted.length < 0.6 * (rows.length - Math.min(firstParted, isNames(parted[0]) ? 10 : 3))) return false;
  if (separator === '\t' || separator === '|') return true;
  const clauses = parted.filter((cells) => cells[1].startsWith(' ') && !isBlank(cells[1]));
  if (clauses.length <= parted.length / 2) return parted.length > 1 || rows.length === 1;
  // "1, 2020, text" has a space after each comma too, but starts with one word each time.
  return (
    regularity > 0.9 &&
    rows.length > 2 &&
    rows.slice(1).every((cells) => /^\S*\d\S*$/.test(cells[0].slice(0, 40))) &&
    width! > 1
  );
}
