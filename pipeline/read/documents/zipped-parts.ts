import { posix } from 'node:path';
import { InputError } from '../../core/errors.js';
import { quietly, wholeText } from '../decode.js';
import { bytesInMemory } from '../file-bytes.js';
import { expandsTooFar, expansionLimit } from '../limits.js';
import type { ReadContext } from '../reader.js';
import { wholeOf, type InputSource } from '../source.js';
import { listZip } from '../zip.js';
import { parseXml, type Element } from './xml-tree.js';

export interface Parts {
  has(path: string): boolean;
  text(path: string): Promise<string>;
  xml(path: string): Promise<Element>;
}

/** The parts of a document that is a zip archive. `kind` is what it should be, such as "an EPUB book". */
export async function partsOf(source: InputSource, context: ReadContext, kind: string): Promise<Parts> {
  const unreadable = () =>
    new InputError(`${source.name} is damaged, has a password, or is not ${kind}. Save it again with no password.`);
  const bytes = await wholeOf(source);
  if (bytes.toString('latin1', 0, 2) !== 'PK') throw unreadable();
  const entries = new Map((await listZip(bytesInMemory(bytes), source.name)).map((entry) => [entry.path, entry]));
  let allowance = expansionLimit(bytes.length);
  async function text(path: string) {
    const entry = entries.get(path);
    if (!entry) throw unreadable();
    if ((allowance -= entry.size) < 0) throw expandsTooFar(source.name);
    return wholeText({ ...source, open: () => entry.open() }, { ...quietly(context), options: {} });
  }
  return { has: (path) => entries.has(path), text, xml: async (path) => parseXml(await text(path), source.name) };
}

/** The part that a link in the part `from` leads to. */
export function linkedPart(from: string, link = ''): string {
  const path = link
    .replace(/#.*/, '')
    .replace(/(?:%[\da-f]{2})+/gi, (codes) => Buffer.from(codes.replaceAll('%', ''), 'hex').toString());
  return path.startsWith('/') ? path.slice(1) : posix.join(posix.dirname(from), path);
}
