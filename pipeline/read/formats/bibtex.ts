import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { lines } from '../decode.js';
import { documentTooLong, LIMITS } from '../limits.js';
import { BrokenEntry, EntryScanner } from '../literature/bibtex-entry.js';
import { latexToText } from '../literature/latex.js';
import { addField, referenceRows, type CommonTags, type Fields } from '../literature/reference.js';
import { bareLine } from '../literature/tagged-lines.js';
import type { ReadContext, Reader } from '../reader.js';
import type { InputSource } from '../source.js';

const COMMON: CommonTags = {
  id: ['citation key'],
  title: ['title'],
  abstract: ['abstract'],
  authors: ['author'],
  year: ['year', 'date'],
  journal: ['journal', 'journaltitle', 'booktitle'],
  keywords: ['keywords', 'author_keywords'],
  doi: ['doi'],
};
/** Fields in which a tilde or two hyphens mean themselves. */
const VERBATIM = new Set(['url', 'doi', 'file', 'eprint']);

export const read: Reader = async function* (source, context) {
  const toRow = referenceRows(source.name, COMMON, context);
  const strings = new Map<string, string>();
  let entries = 0;
  for await (const { text, line } of chunks(source, context)) {
    const opening = /%.*|@([a-z]+)\s*([{(])/gi;
    for (let match; (match = opening.exec(text));) {
      const type = match[1]?.toLowerCase();
      if (type === undefined) continue;
      if (type === 'comment' || type === 'preamble') break;
      const scanner = new EntryScanner(text, opening.lastIndex, strings);
      const key = type === 'string' ? '' : scanner.key();
      if (type !== 'string') entries++;
      try {
        const written = scanner.fields(match[2] === '{' ? '}' : ')');
        if (type === 'string') for (const [name, value] of written) strings.set(name, value);
        else yield toRow(fieldsOf(type, key, written));
      } catch (error) {
        if (!(error instanceof BrokenEntry)) throw error;
        context.skip(
          `${source.name}, line ${line}`,
          `The entry ${key.slice(0, 80) || `@${type}`} is broken: ${error.message}.`,
        );
      }
      opening.lastIndex = scanner.at;
    }
  }
  if (entries > 0) return;
  throw new InputError(
    `${source.name} holds no BibTeX entry, such as @article{key, title = {…}}.`,
    cure`Export it again, or name its format with ${flag('input-format')}.`,
  );
};

/** Cuts the file before each line that opens an entry, so that an unclosed brace spoils only its own. */
async function* chunks(source: InputSource, context: ReadContext): AsyncGenerator<{ text: string; line: number }> {
  let chunk = { text: '', line: 1 };
  let number = 0;
  let awaitsValue = false;
  for await (const written of lines(source, context)) {
    number++;
    // A line in quotes is a spreadsheet's doing, unless it is the value that the line before asked for.
    const line = awaitsValue ? written : bareLine(written);
    if (line.trim() !== '') awaitsValue = /[=#]$/.test(line.trimEnd());
    if (/^\s*@[a-z]+\s*[{(]/i.test(line)) {
      yield chunk;
      chunk = { text: '', line: number };
    }
    chunk.text += `${line}\n`;
    if (chunk.text.length > LIMITS.documentLength) throw documentTooLong(`${source.name}, line ${chunk.line},`);
  }
  yield chunk;
}

function fieldsOf(type: string, key: string, written: [string, string][]): Fields {
  const fields: Fields = new Map();
  addField(fields, 'citation key', key);
  addField(fields, 'entry type', type);
  for (const [name, latex] of written) {
    const value = latex.replace(/\s+/g, ' ').trim();
    if (VERBATIM.has(name)) addField(fields, name, value.replace(/\\(?=[_%&#])|[{}]/g, ''));
    else
      for (const one of name === 'author' || name === 'editor' ? people(value) : [value])
        addField(fields, name, latexToText(one));
  }
  return fields;
}

/** Names are parted by "and", except inside braces: {Food and Drug Administration}. */
function people(list: string): string[] {
  const names: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of list.matchAll(/[{}]| and /gi)) {
    if (mark === '{') depth++;
    else if (mark === '}') depth--;
    else if (depth === 0) {
      names.push(list.slice(start, index));
      start = index + mark.length;
    }
  }
  return [...names, list.slice(start)];
}
