import { Parser } from 'htmlparser2';
import { InputError } from '../../core/errors.js';

/** The parser's time per tag grows with the depth, and trees are walked by recursion. */
const DEEPEST = 500;

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: (Element | string)[];
}

export interface XmlHandlers {
  open: (name: string, attributes: Record<string, string>) => void;
  text: (text: string) => void;
  close: () => void;
}

export const isElement = (node: Element | string): node is Element => typeof node !== 'string';
export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
export const textOf = (node: Element | string): string => (isElement(node) ? node.children.map(textOf).join('') : node);

/** The outermost elements of this name, whatever their prefix. */
export const elementsIn = (element: Element, name: string): Element[] =>
  element.children
    .filter(isElement)
    .flatMap((child) => (localName(child.name) === name ? child : elementsIn(child, name)));

/** A parser that never fetches or expands what a file declares. `end` says whether every element was closed. */
export function xmlParser(where: string, { open, text, close }: XmlHandlers) {
  let depth = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > DEEPEST) {
          throw new InputError(`${where} nests its tags deeper than the limit of ${DEEPEST}. Save it as CSV or text.`);
        }
        open(name, attributes);
      },
      ontext: text,
      onclosetag() {
        depth--;
        close();
      },
    },
    { xmlMode: true },
  );
  return {
    write: (piece: string): void => parser.write(piece),
    end(): boolean {
      const whole = depth === 0;
      parser.end();
      return whole;
    },
  };
}

export function parseXml(xml: string, where: string): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [] }];
  const parser = xmlParser(where, {
    open(name, attributes) {
      const element = { name, attributes, children: [] };
      open.at(-1)!.children.push(element);
      open.push(element);
    },
    text: (text) => open.at(-1)!.children.push(text),
    close: () => open.pop(),
  });
  parser.write(xml);
  if (!parser.end()) throw new InputError(`${where} is damaged or cut short. Save or download it again.`);
  return open[0];
}

/** The encoding that a file's first line names. */
export const declaredEncoding = (head: Buffer): string | undefined =>
  /^\s*<\?xml[^<>]*encoding=["']([\w.-]+)/.exec(head.toString('latin1'))?.[1];
