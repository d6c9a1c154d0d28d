import { cure, flag } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { listed } from '../../core/wording.js';
import { decode, quietly } from '../decode.js';
import { fragmentText } from '../documents/html-text.js';
import { documentRow, oneLine } from '../documents/one-document.js';
import {
  declaredEncoding,
  elementsIn,
  isElement,
  localName,
  textOf,
  xmlParser,
  type Element,
} from '../documents/xml-tree.js';
import { documentTooLong, LIMITS } from '../limits.js';
import { rowMaker } from '../literature/row-maker.js';
import type { Reader } from '../reader.js';
import { isPlumbing, PART_OF_TEXT, recordPath, surveyXml, type Kind } from '../records/xml-layout.js';
import { rolesOfRecord } from '../records/xml-roles.js';
import { headOf } from '../source.js';

const STYLING = /^(?:i|b|u|em|strong|italic|bold|sup|sub|span|style|hi|br)$/;
const HTML = /<\/(?:p|div|a|li|b|em|strong|span)>|<br\s*\/?>/i;

export const read: Reader = async function* (source, context) {
  const encoding = declaredEncoding(await headOf(source, 200));
  const file = await surveyXml(decode(source, quietly(context), encoding), source.name);
  const [root] = file.children.keys();
  if (root === undefined)
    throw new InputError(`${source.name} holds no XML.`, cure`Name its format with ${flag('input-format')}.`);
  const path = recordPath(file);
  const record = path.at(-1);
  const isText = record !== undefined && PART_OF_TEXT.test(localName(record.name));
  const names = record && !isText ? path.map(({ name }) => name) : [root];
  if (record && !isText) {
    const others = [file, ...path.slice(0, -1)].flatMap((kind) => [...kind.children.values()]);
    const lost = others.filter((kind) => !path.includes(kind) && kind.size > file.size / 10).map(({ name }) => name);
    if (lost.length > 0) {
      context.warn(
        `Only the "${record.name}" records of ${source.name} were read, not ${listed(lost, 10)}. To read others, save them as a file of their own.`,
      );
    }
  }
  const toRow = rowMaker(source.name, []);
  const columnOf = columnNamer(record ?? file.children.get(root)!);
  context.suggest(rolesOfRecord(names, (path) => columnOf({ path })));
  const cutShort = () => context.warn(`${source.name} is cut short, so its end may be missing. Export it again.`);
  for await (const element of elementsAt(names, decode(source, context, encoding), source.name, cutShort)) {
    if (isText) {
      const [title] = elementsIn(element, 'article-title').concat(elementsIn(element, 'title'));
      const body = path.at(-2)?.name;
      const paragraphs = (body && body !== root ? elementsIn(element, localName(body)) : [element]).flatMap(
        paragraphsIn,
      );
      yield documentRow(source, context, { title: title && oneLine(textOf(title)), paragraphs });
      continue;
    }
    const fields = new Map<string, string>();
    for (const [place, value] of valuesIn(element, [])) {
      const [column, text] = [
        columnOf(place),
        HTML.test(value) ? fragmentText(value, source.name).paragraphs.join('\n\n') : value,
      ];
      const earlier = fields.get(column);
      fields.set(column, earlier ? earlier + (earlier.length > 60 ? '\n' : '; ') + text : text);
    }
    if (fields.size > 0) yield toRow(fields);
  }
};

/** The elements that `names` lead to, one at a time. Each has the attributes of the groups around it too. */
async function* elementsAt(names: string[], pieces: AsyncIterable<string>, where: string, cutShort: () => void) {
  const open: Element[] = [];
  const ready: Element[] = [];
  let length = 0;
  const inRecord = () => names.every((name, at) => open[at]?.name === name);
  const parser = xmlParser(where, {
    open(name, attributes) {
      const element = { name, attributes, children: [] };
      if (inRecord()) open.at(-1)!.children.push(element);
      open.push(element);
    },
    text(text) {
      if (!inRecord()) return;
      if ((length += text.length) > LIMITS.documentLength) throw documentTooLong(where);
      open.at(-1)!.children.push(text);
    },
    close() {
      const ends = open.length === names.length && inRecord();
      const element = open.pop()!;
      if (!ends) return;
      for (const { name, attributes } of open.slice(1)) {
        for (const [key, value] of Object.entries(attributes))
          if (!isPlumbing(key)) element.attributes[`${name}.${key}`] = value;
      }
      ready.push(element);
      length = 0;
    },
  });
  for await (const piece of pieces) {
    parser.write(piece);
    yield* ready.splice(0);
  }
  if (!parser.end()) cutShort();
  yield* ready;
}

/** Whether the elements inside it only mark up its text. */
const isProse = ({ children }: Element) =>
  children.some((child) => !isElement(child) && child.trim() !== '') ||
  children.filter(isElement).every(({ name }) => STYLING.test(name));

const paragraphsIn = (element: Element): string[] =>
  isProse(element) || /^(?:p|para|s)$/.test(element.name)
    ? [oneLine(textOf(element))].filter(Boolean)
    : element.children.filter(isElement).flatMap(paragraphsIn);

/** Where a value is: the names of the elements down to it, and its attribute if it is one. */
type Place = { path: string[]; attribute?: string };

function* valuesIn(element: Element, path: string[]): Generator<[Place, string]> {
  // As in <field name="title">, which database dumps write.
  const label = /^(?:field|column|col|str|property)$/i.test(element.name) && path.length > 0 && element.attributes.name;
  for (const [attribute, value] of Object.entries(element.attributes)) {
    if (!label && !isPlumbing(attribute)) yield [{ path, attribute }, value];
  }
  const children = element.children.filter(isElement);
  if (isProse(element)) {
    const text = element.children
      .map((child) => (isElement(child) && /^(?:br|p)$/.test(child.name) ? `\n${textOf(child)}` : textOf(child)))
      .join('')
      .trim();
    if (text) yield [label ? { path: [], attribute: label } : { path }, text];
  } else for (const child of children) yield* valuesIn(child, [...path, child.name]);
}

/** Names a column by its element alone, unless another in the record has that name. */
function columnNamer(record: Kind): (place: Place) => string {
  const below = (kind: Kind): string[] => [...kind.children.values()].flatMap((child) => [child.name, ...below(child)]);
  const counts = new Map<string, number>();
  for (const name of below(record)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return ({ path, attribute }) => {
    const from = path.findLastIndex((name) => counts.get(name) === 1 && !PART_OF_TEXT.test(name));
    return [...path.slice(Math.max(from, 0)), ...(attribute ? [attribute] : [])].join('.') || 'text';
  };
}
