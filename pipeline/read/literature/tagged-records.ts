import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { lines } from '../decode.js';
import { documentTooLong, LIMITS } from '../limits.js';
import type { ReadContext, Reader } from '../reader.js';
import type { InputSource } from '../source.js';
import { addField, referenceRows, type CommonTags, type Fields } from './reference.js';
import { bareLine } from './tagged-lines.js';

/** A format in which each field is a tag and a value, which may run on over the next lines. */
export interface TaggedFormat {
  name: string;
  /** Matches the start of a field; group 1 is the tag. */
  tag: RegExp;
  /** The line that opens a record, and an example of it for messages. */
  opens: RegExp;
  example: string;
  /** A line that ends a record. The next record and the end of the file also do. */
  closes?: RegExp;
  common: CommonTags;
  /** Tags that have one value on each of their lines. */
  lists?: Set<string>;
  /**
   * For a format that indents its run-on lines: its tags, and whether one may come twice in a record. When an editor
   * has removed the indents, these tell a field from a line of an abstract that starts with "UV" or "HIV - ".
   */
  indented?: { tags: Set<string>; repeats: boolean };
  /** Adds the fields that the format only implies. */
  derive?: (fields: Fields) => void;
}

interface Line {
  text: string;
  indent: number;
}

export function taggedReader(format: TaggedFormat): Reader {
  return async function* (source, context) {
    const toRow = referenceRows(source.name, format.common, context);
    let count = 0;
    for await (const record of records(source, context, format)) {
      const fields = fieldsOf(record, format);
      format.derive?.(fields);
      count++;
      yield toRow(fields);
    }
    if (count > 0) return;
    throw new InputError(
      `${source.name} holds no ${format.name} record: each starts with a line such as "${format.example}".`,
      cure`Export it again, or name its format with ${flag('input-format')}.`,
    );
  };
}

async function* records(source: InputSource, context: ReadContext, format: TaggedFormat): AsyncGenerator<Line[]> {
  let record: Line[] = [];
  let length = 0;
  let number = 0;
  for await (const written of lines(source, context)) {
    number++;
    const line = bareLine(written);
    const text = line.replace(/\s+/g, ' ').trim();
    if (text === '') continue;
    const closes = format.closes?.test(text);
    // A record that has lost its first line still starts at its first field.
    const opens = format.opens.test(text) || (record.length === 0 && startsField(text, format));
    if (record.length > 0 && (opens || closes)) {
      yield record;
      record = [];
    }
    if (closes || (!opens && record.length === 0)) continue;
    if (opens) length = 0;
    if ((length += text.length) > LIMITS.documentLength) throw documentTooLong(`${source.name}, line ${number},`);
    record.push({ text, indent: line.length - line.trimStart().length });
  }
  if (record.length > 0) yield record;
}

function startsField(text: string, { tag, indented }: TaggedFormat): boolean {
  const name = tag.exec(text)?.[1];
  return name !== undefined && (indented?.tags.has(name) ?? true);
}

function fieldsOf(record: Line[], format: TaggedFormat): Fields {
  const runsOn = (line: Line) => format.indented !== undefined && line.indent > record[0].indent;
  const starts = record.map((line) => (runsOn(line) ? null : format.tag.exec(line.text)));
  const doubt = record.some(runsOn) ? undefined : format.indented;
  const prose = [...format.common.title, ...format.common.abstract];
  const lastAt = new Map(starts.map((start, at) => [start?.[1], at]));
  const parts: { tag: string; lines: string[] }[] = [];
  const seen = new Set<string>();
  const isField = (tag: string, at: number) => {
    if (!doubt || !prose.includes(parts.at(-1)?.tag ?? '')) return true;
    return doubt.tags.has(tag) && (doubt.repeats || (!seen.has(tag) && lastAt.get(tag) === at));
  };
  record.forEach(({ text }, at) => {
    const start = starts[at];
    if (start && isField(start[1], at)) {
      seen.add(start[1]);
      parts.push({ tag: start[1], lines: [text.slice(start[0].length)] });
    } else parts.at(-1)?.lines.push(text);
  });
  const fields: Fields = new Map();
  for (const { tag, lines } of parts) {
    for (const value of format.lists?.has(tag) ? lines : [lines.join(' ').trim()]) addField(fields, tag, value);
  }
  return fields;
}

export const tagSet = (tags: string): Set<string> => new Set(tags.trim().split(/\s+/));
