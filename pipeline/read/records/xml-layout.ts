import { InputError } from '../../core/errors.js';
import { localName, xmlParser } from '../documents/xml-tree.js';
import { LIMITS } from '../limits.js';

/** All the elements that one path of names leads to. */
export interface Kind {
  name: string;
  count: number;
  /** Characters of text and attributes in them and below them. */
  size: number;
  /** Whether one element holds several of them. */
  repeats: boolean;
  /** Whether they have attributes or elements of their own. */
  structured: boolean;
  children: Map<string, Kind>;
}

/** The parts of a text, as TEI, JATS and DocBook call them. */
export const PART_OF_TEXT = /^(?:p|para|paragraph|sec|section|div\d?|s|w|l|lg|head)$/i;
const FEW_GROUPS = 10;

const kindCalled = (name: string): Kind => ({
  name,
  count: 0,
  size: 0,
  repeats: false,
  structured: false,
  children: new Map(),
});
const fullestIn = ({ children }: Kind) => [...children.values()].sort((a, b) => b.size - a.size);

/** What a file's elements are, from one pass over it. The result stands for the file, and holds its root. */
export async function surveyXml(pieces: AsyncIterable<string>, where: string): Promise<Kind> {
  const open = [{ kind: kindCalled(''), seen: new Set<string>(), size: 0 }];
  let kinds = 0;
  const parser = xmlParser(where, {
    open(name, attributes) {
      const parent = open.at(-1)!;
      if (!parent.kind.children.has(name)) {
        if (++kinds > LIMITS.columns) {
          throw new InputError(`${where} has more than the limit of ${LIMITS.columns} different fields. Remove some.`);
        }
        parent.kind.children.set(name, kindCalled(name));
      }
      const kind = parent.kind.children.get(name)!;
      const values = Object.entries(attributes).flatMap(([key, value]) => (isPlumbing(key) ? [] : value));
      kind.count++;
      kind.repeats ||= parent.seen.has(name);
      kind.structured ||= values.length > 0;
      parent.kind.structured = true;
      parent.seen.add(name);
      open.push({ kind, seen: new Set(), size: values.join('').length });
    },
    text: (text) => (open.at(-1)!.size += text.trim().length),
    close() {
      const { kind, size } = open.pop()!;
      kind.size += size;
      open.at(-1)!.size += size;
    },
  });
  for await (const piece of pieces) parser.write(piece);
  parser.end();
  return Object.assign(open[0].kind, { size: open[0].size });
}

export const isPlumbing = (attribute: string): boolean => /^(?:xmlns|xsi:|xml:space)/.test(attribute);

/** The kinds from the root down to the repeated record that holds most of the text; none if there is no such. */
export function recordPath(file: Kind): Kind[] {
  const path: Kind[] = [];
  for (let [kind] = fullestIn(file); kind; [kind] = fullestIn(kind)) path.push(kind);
  let at = path.findIndex((kind) => kind.repeats);
  if (at < 0 || path[at].size < file.size / 3) return [];
  // A few elements that each hold many records are only groups.
  for (let inner = at + 1; inner < path.length && path[at].count < FEW_GROUPS; inner++) {
    const { name, repeats, structured, count, size } = path[inner];
    const isRecord = repeats && structured && !PART_OF_TEXT.test(localName(name));
    if (isRecord && count >= 5 * path[at].count && size > 0.9 * path[at].size) at = inner;
  }
  return path.slice(0, at + 1);
}
