import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { SLACK_DAY } from './conversations/join-exports.js';
import { previewText } from './decode.js';
import { ENDINGS, FORMAT_NAMES, type FormatName } from './format-names.js';
import type { ReadOptions } from './options.js';
import { recogniseText } from './signatures.js';
import { headOf } from './source.js';
import type { Unpacked } from './unpack.js';

const HEAD_BYTES = 1 << 16;

/** Formats that would pass for text or for nothing, by how they begin, and what to do about each. */
const UNREAD: [RegExp, string][] = [
  [/^.{257}ustar/s, 'a tar archive. Unpack it, and give the folder'],
  [/^(7z\xbc\xaf|Rar!\W|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)/, 'packed in a way not read here. Unpack it first'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s, 'a picture. Give its text instead'],
  [/^SQLite format 3/, 'a database. Export the table as CSV'],
];
const PAGE_PARTS = /\.(css|js|mjs|map|svg|ico|woff2?|ttf)$/i;
const BINARY: FormatName[] = ['xlsx', 'ods', 'spss', 'parquet', 'docx', 'odt', 'pptx', 'epub', 'pdf'];
const TABLES: FormatName[] = ['csv', 'xls', 'xlsx', 'ods'];
/** Where a true file of one format can begin as another does, its ending decides. */
const MAY_OPEN_LIKE: Partial<Record<FormatName, FormatName[]>> = {
  jsonl: ['json'],
  mbox: ['eml'],
  html: ['xml'],
  markdown: ['html', 'eml', 'json'],
};

/** A file's format: by its first bytes, else by what its text plainly is, else by its ending. */
export async function detectFormat(source: Unpacked, options: ReadOptions): Promise<FormatName> {
  if (options.inputFormat !== undefined) return options.inputFormat as FormatName;
  if (source.format) return source.format;
  const head = await headOf(source, HEAD_BYTES);
  if (head.length === 0) throw new InputError(`${source.name} is empty. Give a file with text in it.`);
  const start = head.toString('latin1', 0, 512);
  if (start.startsWith('%PDF-')) return 'pdf';
  if (start.startsWith('PAR1') && head.includes(0)) return 'parquet';
  if (/^\xd0\xcf.\xe0/.test(start)) return 'xls';
  if (/^\$FL[23]@\(#\)|^.{8}ENCRYPTEDSAV/s.test(start)) return 'spss';
  const unread = UNREAD.find(([magic]) => magic.test(start));
  if (unread) throw new InputError(`${source.name} is ${unread[1]}.`);

  const ending = /\.([^./]+)$/.exec(source.path)?.[1].toLowerCase() ?? '';
  const byEnding = FORMAT_NAMES.find((name) => (ENDINGS[name] as string[]).includes(ending));
  if (byEnding === 'pdf' && head.subarray(0, 1024).includes('%PDF-')) return 'pdf';

  const text = previewText(head, options.encoding);
  if (text !== undefined && /^\s*window\.YTD\.\w+\.part\d+\s*=/.test(text)) return 'twitter';
  if (!source.alone && PAGE_PARTS.test(source.path))
    throw new InputError('It is a part of a web page, not a document.');
  const isBinary = byEnding !== undefined && BINARY.includes(byEnding);
  if (text === undefined) {
    if (isBinary) return byEnding;
    throw new InputError(
      `${source.name} is not text, nor in any format read here.`,
      cure`If it is text, give ${flag('encoding')}.`,
    );
  }
  // Many programs save a table as text or as a web page, and call it .xls.
  const isTable = byEnding !== undefined && TABLES.includes(byEnding);
  if (isTable && /^\s*</.test(text) && /<table[\s>]/i.test(text) && !isSpreadsheetXml(text)) return 'html-table';
  const byContent = formatOfText(text, source.path);
  if (byContent && !(byEnding && MAY_OPEN_LIKE[byEnding]?.includes(byContent))) return byContent;
  if (isTable) return 'csv';
  // Plain text under a document's ending is text. Under any other, that format's reader says what is wrong.
  return byEnding === undefined || ['docx', 'odt', 'rtf'].includes(byEnding) ? 'text' : byEnding;
}

const isSpreadsheetXml = (text: string) => /<(?:\w+:)?Workbook\s[^<>]*office:spreadsheet/.test(text.slice(0, 4096));

function formatOfText(text: string, path: string): FormatName | undefined {
  if (/^\s*\{\\rtf/.test(text)) return 'rtf';
  if (/^\s*%%MatrixMarket/i.test(text)) return 'mtx';
  if (/^\s*(\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:|^\s*\[\s*(\[\s*)?"(?:[^"\\\n]|\\.)*"\s*,\s*"/.test(text)) {
    return SLACK_DAY.test(path) && /"type":\s*"message"/.test(text) && /"ts":\s*"\d/.test(text) ? 'slack' : 'json';
  }
  if (/^\s*</.test(text) && isSpreadsheetXml(text)) return 'xml-spreadsheet';
  return recogniseText(text) ?? (/^\s*<\?xml\s/.test(text) ? 'xml' : undefined);
}
