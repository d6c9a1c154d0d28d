import { posix } from 'node:path';
import { InputError } from '../../core/errors.js';
import { documentRow, oneLine } from '../documents/one-document.js';
import { elementsIn, isElement, localName, textOf, type Element } from '../documents/xml-tree.js';
import { linkedPart, partsOf, type Parts } from '../documents/zipped-parts.js';
import type { Reader } from '../reader.js';

const PRESENTATION = 'ppt/presentation.xml';
/** Slide numbers, dates, footers and headers. */
const FURNITURE = ['sldNum', 'dt', 'ftr', 'hdr'];

export const read: Reader = async function* (source, context) {
  const parts = await partsOf(source, context, 'a PowerPoint presentation');
  const links = await linksOf(parts, PRESENTATION);
  const paragraphs: string[] = [];
  let title: string | undefined;
  for (const { attributes } of elementsIn(await parts.xml(PRESENTATION), 'sldId')) {
    const path = links.find(({ id }) => id === attributes['r:id'])?.path;
    if (path === undefined) continue;
    const slide = await parts.xml(path);
    const heading = elementsIn(slide, 'sp').find((shape) => /title$/i.test(roleOf(shape)));
    title ??= heading ? oneLine(paragraphsIn(heading).join(' ')) : '';
    paragraphs.push(...paragraphsIn(slide));
    for (const link of await linksOf(parts, path)) {
      if (/\/(?:diagramData|notesSlide)$/.test(link.type)) paragraphs.push(...paragraphsIn(await parts.xml(link.path)));
    }
  }
  if (paragraphs.length === 0) {
    throw new InputError(`${source.name} has no text. If its slides are pictures, run text recognition (OCR) first.`);
  }
  yield documentRow(source, context, { title, paragraphs });
};

async function linksOf(parts: Parts, path: string) {
  const list = `${posix.dirname(path)}/_rels/${posix.basename(path)}.rels`;
  const links = parts.has(list) ? elementsIn(await parts.xml(list), 'Relationship') : [];
  return links.map(({ attributes: { Id, Type, Target } }) => ({ id: Id, type: Type, path: linkedPart(path, Target) }));
}

const roleOf = (shape: Element) => elementsIn(shape, 'ph')[0]?.attributes.type ?? '';

function paragraphsIn(element: Element): string[] {
  const name = localName(element.name);
  if (name === 'Fallback' || (name === 'sp' && FURNITURE.includes(roleOf(element)))) return [];
  const children = element.children.filter(isElement);
  if (name !== 'p') return children.flatMap(paragraphsIn);
  const runs = children.map((run) => (localName(run.name) === 'br' ? '\n' : elementsIn(run, 't').map(textOf).join('')));
  return [runs.join('').trim()].filter(Boolean);
}
