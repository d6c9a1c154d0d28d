// A sheet can be gigabytes of XML, so this is a hot loop. Markup is found in a Latin-1 view of the bytes, and text is
// decoded from the bytes themselves: a slice of the view would keep the whole piece alive.
import { decodeXML } from 'entities/decode';
import { documentTooLong, LIMITS } from '../limits.js';
import { Malformed } from '../malformed.js';

/** Names come without their prefixes. */
export interface XmlHandler {
  /** `attributes` is the rest of the tag, for `attribute` to look in. */
  open(name: string, attributes: string): void;
  close?(name: string): void;
  /** Called only while `wantsText` is set. */
  text?(text: string): void;
  wantsText?: boolean;
}

const TAG = /<(\/?)(?:[^\s/>:]+:)?([^\s/>:]+)(?=[\s/>])([^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*){0,999})>/y;
const SECTIONS = [
  ['<![CDATA[', ']]>'],
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<!DOCTYPE', '>'],
];

/** Gives the way to find one attribute, under any prefix. */
export function attribute(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const match = pattern.exec(attributes);
    if (!match) return undefined;
    const value = match[1] ?? match[2];
    return /[&\x80-\xff]/.test(value) ? decodeXML(Buffer.from(value, 'latin1').toString()) : value;
  };
}

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** Tells the handler what is in the XML. After each piece, gives what `take` has for the caller. */
export async function* scanXml<T>(pieces: AsyncIterable<Uint8Array>, handler: XmlHandler, file: string, take: () => T) {
  const scanner = new Scanner(handler);
  let waiting: Uint8Array[] = [];
  let [size, unfinished] = [0, 0];
  for await (const piece of asUtf8(pieces)) {
    waiting.push(piece);
    // A long text is looked at again only when it has doubled.
    if ((size += piece.length) < 2 * unfinished) continue;
    const rest = scanner.scan(Buffer.concat(waiting));
    if (rest.length > LIMITS.documentLength) throw documentTooLong(file);
    waiting = [rest];
    size = unfinished = rest.length;
    yield take();
  }
  if (scanner.scan(Buffer.concat(waiting)).includes('<') || scanner.depth !== 0) throw new Malformed();
  yield take();
}

export async function readXml(pieces: AsyncIterable<Uint8Array>, handler: XmlHandler, file: string): Promise<void> {
  for await (const nothing of scanXml(pieces, handler, file, () => {})) void nothing;
}

async function* asUtf8(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let utf16: InstanceType<typeof TextDecoder> | false | undefined;
  for await (const piece of pieces) {
    utf16 ??= piece[0] >= 0xfe && new TextDecoder(piece[0] === 0xff ? 'utf-16le' : 'utf-16be');
    yield utf16 ? Buffer.from(utf16.decode(piece, { stream: true })) : piece;
  }
}

class Scanner {
  depth = 0;

  constructor(private readonly handler: XmlHandler) {}

  /** Gives back the bytes at the end that are not yet a whole text or tag. */
  scan(bytes: Buffer): Buffer {
    const { handler } = this;
    const view = bytes.toString('latin1');
    let at = 0;
    for (let start = view.indexOf('<'); start >= 0; start = view.indexOf('<', at)) {
      if (start > at && handler.wantsText) {
        const text = textBetween(bytes, at, start);
        handler.text?.(text.includes('&') ? decodeXML(text) : text);
      }
      at = start;
      const end = view[at + 1] === '!' || view[at + 1] === '?' ? this.section(bytes, view, at) : this.tag(view, at);
      if (end < 0) break;
      at = end;
    }
    return bytes.subarray(at);
  }

  private tag(view: string, start: number): number {
    TAG.lastIndex = start;
    const match = TAG.exec(view);
    if (!match) return -1;
    if (!match[1]) {
      this.depth++;
      this.handler.open(match[2], match[3]);
    }
    if (match[1] || match[3].endsWith('/')) {
      this.depth--;
      this.handler.close?.(match[2]);
    }
    return start + match[0].length;
  }

  private section(bytes: Buffer, view: string, start: number): number {
    const [opener, closer] = SECTIONS.find(([opener]) => view.startsWith(opener, start)) ?? [];
    const end = opener && closer ? view.indexOf(closer, start + opener.length) : -1;
    if (end < 0) return -1;
    if (closer === ']]>' && this.handler.wantsText) this.handler.text?.(textBetween(bytes, start + opener.length, end));
    return end + closer.length;
  }
}

function textBetween(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
