import { InputError } from '../../core/errors.js';
import { fragmentText } from '../documents/html-text.js';
import { documentRow, oneLine } from '../documents/one-document.js';
import { elementsIn, textOf } from '../documents/xml-tree.js';
import { linkedPart, partsOf } from '../documents/zipped-parts.js';
import type { Reader } from '../reader.js';

const ENCRYPTION = 'META-INF/encryption.xml';
/** XHTML may write `<title/>`, which HTML would take to hold the rest of the page. */
const SELF_CLOSED = /<(?!br\b)([a-z][\w:-]*)((?:\s[^<>]*)?)\/>/gi;

export const read: Reader = async function* (source, context) {
  const parts = await partsOf(source, context, 'an EPUB book');
  const [root] = elementsIn(await parts.xml('META-INF/container.xml'), 'rootfile');
  const packagePath = root?.attributes['full-path'] ?? '';
  const book = await parts.xml(packagePath);
  // Many free books list their fonts here.
  const ciphers = parts.has(ENCRYPTION) ? elementsIn(await parts.xml(ENCRYPTION), 'CipherReference') : [];
  const locked = new Set(ciphers.map(({ attributes }) => linkedPart('', attributes.URI)));
  const items = new Map(elementsIn(book, 'item').map(({ attributes }) => [attributes.id, attributes]));

  const chapters: string[][] = [];
  for (const { attributes } of elementsIn(book, 'itemref')) {
    const item = items.get(attributes.idref);
    if (!item || /\bnav\b/.test(item.properties ?? '') || item['media-type']?.startsWith('image/')) continue;
    const path = linkedPart(packagePath, item.href);
    if (locked.has(path))
      throw new InputError(`${source.name} is locked against copying (DRM). Give a copy that is not.`);
    chapters.push(fragmentText((await parts.text(path)).replace(SELF_CLOSED, '<$1$2></$1>'), source.name).paragraphs);
  }
  const values = (name: string) => elementsIn(book, name).map((element) => oneLine(textOf(element)));
  const authors = values('creator').join('; ');
  const fields: [string, string][] = authors ? [['authors', authors]] : [];
  yield documentRow(source, context, { title: values('title')[0], paragraphs: chapters.flat(), fields });
};
