import { InputError } from '../core/errors.js';
import { previewText } from './decode.js';
import { ENDINGS, FORMAT_NAMES, type FormatName } from './format-names.js';
import type { ReadOptions } from './options.js';
import { recogniseText } from './signatures.js';
import { headOf } from './source.js';
import type { Unpacked } from './unpack.js';

const HEAD_BYTES = 1 << 16;

/** Formats that would pass for text or for nothing, by how they begin, and what to do about each. */
const UNREAD: [RegExp, string][] = [
  [/^\{\\rtf/, 'an RTF file. Save it as docx or as text'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it, and give the folder'],
  [/^(7z\xbc\xaf|Rar!\W|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)/, 'packed in a way not read here. Unpack it first'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s, 'a picture. Give its text instead'],
  [/^SQLite format 3/, 'a database. Export the table as CSV'],
];
const PAGE_PARTS = /\.(css|js|mjs|map|svg|ico|woff2?|ttf)$/i;

/** A file's format: by its first bytes, else by its ending, else by what its text looks like. */
export async function detectFormat(source: Unpacked, options: ReadOptions): Promise<FormatName> {
  if (options.inputFormat !== undefined) return options.inputFormat as FormatName;
  if (source.format) return source.format;
  const head = await headOf(source, HEAD_BYTES);
  if (head.length === 0) throw new InputError(`${source.name} is empty. Give a file with text in it.`);
  const start = head.toString('latin1', 0, 512);
  if (start.startsWith('%PDF-')) return 'pdf';
  if (start.startsWith('PAR1') && head.includes(0)) return 'parquet';
  if (/^\xd0\xcf.\xe0/.test(start)) return 'xls';
  if (/^\$FL[23]@\(#\)/.test(start)) return 'spss';
  const unread = UNREAD.find(([magic]) => magic.test(start));
  if (unread) throw new InputError(`${source.name} is ${unread[1]}.`);

  const ending = /\.([^./]+)$/.exec(source.path)?.[1].toLowerCase() ?? '';
  const byEnding = FORMAT_NAMES.find((name) => (ENDINGS[name] as string[]).includes(ending));
  if (byEnding && ['xlsx', 'ods', 'spss', 'docx', 'pdf', 'parquet'].includes(byEnding)) return byEnding;
  if (!source.alone && PAGE_PARTS.test(source.path))
    throw new InputError('It is a part of a web page, not a document.');

  const text = previewText(head, options.encoding);
  if (text === undefined) {
    throw new InputError(`${source.name} is not text, nor in any format read here. If it is text, give --encoding.`);
  }
  if (/^\s*%%MatrixMarket/i.test(text)) return 'mtx';
  // A tagged export that went through a spreadsheet comes back as .csv or .tsv.
  if (byEnding === 'csv') return recogniseText(text) ?? 'csv';
  // Many programs save a table as text, and call it .xls.
  if (byEnding && byEnding !== 'xls') return byEnding;
  if (/^\s*(\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:|^\s*\[\s*"(?:[^"\\\n]|\\.)*"\s*,\s*"/.test(text)) return 'json';
  if (/^\s*<\?xml/.test(text) && !/<html/i.test(text)) {
    throw new InputError(`${source.name} is XML, which is not read here. Export it as CSV, JSON, RIS or text.`);
  }
  return recogniseText(text) ?? (ending === 'xls' ? 'csv' : 'text');
}
