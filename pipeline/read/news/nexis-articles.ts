import { InputError } from '../../core/errors.js';
import { parseDate } from '../dates.js';
import { oneLine } from '../documents/one-document.js';
import { documentTooLong, LIMITS } from '../limits.js';
import { rowMaker } from '../literature/row-maker.js';
import type { ReadContext, Row } from '../reader.js';
import type { InputSource } from '../source.js';
import { ARTICLE_END, ARTICLE_START, BODY_START } from './nexis-marks.js';

type Fields = Map<string, string>;

const COLUMNS = ['id', 'title', 'publication', 'date', 'byline', 'text'];
const FIELD = /^(\p{Lu}[\p{L} -]{1,24}):(?:\s+|$)/u;
/** Only these, since the text has lines such as "LONDON: …" and "SMITH: …" too. */
const HEAD_FIELD =
  /^(?:byline|section|length|dateline|highlight|source|headline|autor|rubrik|länge|auteur|rubrique|longueur|lengte):/i;
const FOOT_FIELD =
  /^(?:(?:LOAD-DATE|Load-Date|LANGUAGE|PUBLICATION-TYPE|DOCUMENT-TYPE|JOURNAL-CODE|GRAPHIC|URL|UPDATE(?=:\s+\S+ \S+ \d{4}$)|SPRACHE|GRAFIK|DATE-CHARGEMENT|LANGUE):|(?:Classification|Graphic)$)/;
const DATE = /(?:\d\d?(?:\.|er)? (?:de )?\p{L}+\.? (?:de )?|\p{L}+\.? \d\d?, ?|^\p{L}+,? )\d{4}/u;
const COPYRIGHT = /^(?:Copyright\b|©)/;

/** A row for each article among the lines of a download from Nexis. */
export async function* articleRows(
  lines: AsyncIterable<string> | Iterable<string>,
  source: InputSource,
  context: ReadContext,
): AsyncGenerator<Row> {
  context.suggest({ id: 'id', title: 'title', date: 'date', text: ['title', 'text'] });
  const toRow = rowMaker(source.name, COLUMNS);
  let number = 0;
  for await (const article of articles(lines, source.name)) {
    yield toRow(fieldsOf(article).set('id', `${source.path}#${++number}`));
  }
  if (number === 0) {
    throw new InputError(`${source.name} holds no Nexis article. Download the full documents, not the results list.`);
  }
}

async function* articles(lines: AsyncIterable<string> | Iterable<string>, name: string): AsyncGenerator<string[]> {
  let held: string[] = [];
  let length = 0;
  // What comes before the first mark is a cover page.
  let isArticle = false;
  for await (const written of lines) {
    const line = oneLine(written);
    if (ARTICLE_START.test(line) || ARTICLE_END.test(line)) {
      if (isArticle && length > 0) yield held;
      [held, length, isArticle] = [[], 0, ARTICLE_START.test(line)];
      continue;
    }
    isArticle ||= BODY_START.test(line);
    held.push(line);
    if ((length += line.length) > LIMITS.documentLength) throw documentTooLong(name);
  }
  if (isArticle && length > 0) yield held;
}

function fieldsOf(lines: string[]): Fields {
  const fields: Fields = new Map();
  const body = lines.findIndex((line) => BODY_START.test(line));
  const rest = body < 0 ? afterOlderHead(lines, fields) : afterNewerHead(lines, body, fields);
  const foot = rest.findIndex((part) => FOOT_FIELD.test(part));
  if (foot >= 0) addFields(rest.splice(foot), fields);
  else if (COPYRIGHT.test(rest.at(-1) ?? '')) addFields(rest.splice(-1), fields);
  return fields.set('text', rest.join('\n\n'));
}

/** Headline, publication, date and fields, a line each. */
function afterNewerHead(lines: string[], body: number, fields: Fields): string[] {
  const head = lines.slice(0, body).filter(Boolean);
  const dated = head.findLastIndex((line) => !HEAD_FIELD.test(line) && dateIn(line, true));
  fields.set('title', head[dated < 0 ? 0 : dated - 2] ?? '').set('publication', head[dated - 1] ?? '');
  fields.set('date', dateIn(head[dated] ?? '') ?? '');
  addFields(head.slice(dated + 1), fields);
  return lines.slice(body + 1).filter(Boolean);
}

/** Publication, date, headline and fields, with blank lines between. */
function afterOlderHead(lines: string[], fields: Fields): string[] {
  const blocks = lines
    .join('\n')
    .trim()
    .split(/\n{2,}/)
    .map(oneLine);
  const dated = blocks.slice(0, 5).findIndex((block) => !COPYRIGHT.test(block) && dateIn(block));
  const named = blocks.slice(0, Math.max(dated, 0)).filter((block) => !COPYRIGHT.test(block));
  fields.set('publication', named.join(' ')).set('date', dateIn(blocks[dated] ?? '') ?? '');
  const rest = blocks.slice(dated + 1);
  const first = rest.slice(0, 5).findIndex((block) => HEAD_FIELD.test(block));
  const title = rest.splice(0, first < 0 ? Math.min(1, rest.length - 1) : first).join(' ');
  const text = rest.findIndex((block) => !HEAD_FIELD.test(block));
  addFields(rest.splice(0, text < 0 ? rest.length : text), fields);
  fields.set('title', fields.get('headline') ?? title).delete('headline');
  return rest;
}

function dateIn(line: string, atStart = false): string | undefined {
  const match = DATE.exec(line);
  const weekday = 12;
  return match && (!atStart || match.index <= weekday) && parseDate(match[0]) ? match[0] : undefined;
}

/** What has no name of its own, such as a caption or a copyright line, is kept under "notes". */
function addFields(parts: string[], fields: Fields): void {
  for (const part of parts) {
    const [label = '', written = 'notes'] = FIELD.exec(part) ?? [];
    const lower = written.toLowerCase();
    const name = ['id', 'title', 'date', 'text'].includes(lower) ? 'notes' : lower;
    fields.set(name, [fields.get(name), part.slice(label.length)].filter(Boolean).join('\n'));
  }
}
