import { InputError } from '../../core/errors.js';
import { oneLine } from '../documents/one-document.js';
import { wordProcessorRows } from '../documents/word-processor.js';
import { elementsIn, isElement, localName, textOf, type Element } from '../documents/xml-tree.js';
import { partsOf } from '../documents/zipped-parts.js';
import type { Reader } from '../reader.js';

const NOT_TEXT = new Set(['tracked-changes', 'annotation', 'table-of-content', 'note-citation', 'binary-data', 'desc']);
const SPACES = new Map([
  ['s', ' '],
  ['tab', ' '],
  ['line-break', '\n'],
]);
const MANIFEST = 'META-INF/manifest.xml';

export const read: Reader = async function* (source, context) {
  const parts = await partsOf(source, context, 'an OpenDocument text');
  if (parts.has(MANIFEST) && (await parts.text(MANIFEST)).includes('encryption-data')) {
    throw new InputError(`${source.name} has a password. Open it, and save a copy that has none.`);
  }
  const paragraphs: string[] = [];
  /** An element's share of the paragraph around it. Notes and frames hold paragraphs of their own, which follow it. */
  function inline(node: Element | string): string {
    if (!isElement(node)) return node.replace(/\s+/g, ' ');
    const name = localName(node.name);
    if (NOT_TEXT.has(name)) return '';
    if (name !== 'p' && name !== 'h') return SPACES.get(name) ?? node.children.map(inline).join('');
    const place = paragraphs.push('') - 1;
    paragraphs[place] = node.children.map(inline).join('').trim();
    return '';
  }
  elementsIn(await parts.xml('content.xml'), 'body').forEach(inline);
  const [title] = parts.has('meta.xml') ? elementsIn(await parts.xml('meta.xml'), 'title') : [];
  yield* wordProcessorRows(source, context, {
    title: title && oneLine(textOf(title)),
    paragraphs: paragraphs.filter(Boolean),
  });
};
