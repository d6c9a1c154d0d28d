import markdownIt from 'markdown-it';
import { wholeText } from '../decode.js';
import { fragmentText } from '../documents/html-text.js';
import { documentRow, oneLine } from '../documents/one-document.js';
import type { Reader } from '../reader.js';

/** YAML between lines of dashes, or TOML between lines of pluses. */
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?=\s*(?:#|[\w"' -]{1,80}[:=]))([^]*?)\n(?:\1|\.\.\.)[ \t]*(?:\n|$)/;

const markdown = markdownIt({ html: true });
// A tag inside a sentence is dropped: as HTML, a mention of <script> or <title> would hide all that follows.
markdown.renderer.rules.html_inline = (tokens, at) => (/^<br/i.test(tokens[at].content) ? '<br>' : '');

export const read: Reader = async function* (source, context) {
  const written = (await wholeText(source, context)).replace(/^\n+/, '');
  const front = FRONT_MATTER.exec(written);
  const fields = front ? await simpleFields(front[2], front[1] === '+++') : undefined;
  const content = fragmentText(markdown.render(fields ? written.slice(front![0].length) : written), source.name);
  const title = fields?.find(([name]) => name.toLowerCase() === 'title');
  yield documentRow(source, context, {
    title: title ? oneLine(title[1]) : content.title,
    paragraphs: content.paragraphs,
    fields: fields?.filter((field) => field !== title),
  });
};

/** The fields that are a value or a list of values, as written; undefined if this is not front matter after all. */
async function simpleFields(front: string, isToml: boolean): Promise<[string, string][] | undefined> {
  const { isMap, isScalar, isSeq, parseDocument } = await import('yaml');
  // TOML's plain values and lists are also YAML's. Its tables, like YAML's nested maps, are left out.
  const yaml = isToml ? front.split(/^\[/m)[0].replace(/^([\w-]+)[ \t]*=/gm, '$1: ') : front;
  const { contents, errors } = parseDocument(yaml, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  if (errors.length > 0) {
    // People write "title: Tea: a history", which is not YAML but is clear.
    const lines = yaml.split('\n').map((line) => /^([\w-]+):(.*)/.exec(line));
    return lines.every((line) => line !== null) ? lines.map((line) => [line[1], line[2].trim()]) : undefined;
  }
  if (!isMap(contents)) return undefined;
  return contents.items.flatMap(({ key, value }): [string, string][] => {
    const values: unknown[] = isSeq(value) ? value.items : [value];
    return isScalar(key) && values.every(isScalar)
      ? [[String(key.value), values.map((one) => (one.source ?? '').trim()).join('; ')]]
      : [];
  });
}
