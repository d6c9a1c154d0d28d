import { isUtf8 } from 'node:buffer';
import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { decoderFor, type Decoder } from './encodings/decoders.js';
import {
  decodeDamaged,
  decodeInPieces,
  isMostlyUtf8,
  linesBeyondAscii,
  markedEncoding,
  wholeLength,
} from './encodings/unicode.js';
import { documentTooLong, LIMITS } from './limits.js';
import type { ReadContext } from './reader.js';
import type { InputSource } from './source.js';

const BLOCK = 1 << 16;
export const LINE_END = /\r\n?|\n/g;

/**
 * A source's text, piece by piece, with its line ends as written. `declared` is an encoding that the file itself
 * names. Such claims are often stale, so it counts only if the bytes are not UTF-8.
 */
export async function* decode(source: InputSource, context: ReadContext, declared?: string): AsyncGenerator<string> {
  let decoder: BlockDecoder | undefined;
  let started = false;
  for await (const { bytes, last } of blocksOf(source)) {
    decoder ??= await chooseDecoder(bytes, source, context, declared);
    for (const piece of [await decoder(bytes, last)].flat()) {
      if (piece === '') continue;
      yield started ? piece : piece.replace(/^\uFEFF+/, '');
      started = true;
    }
  }
}

/** A source's lines, without their ends, many at a time: for readers to which a promise a line is too slow. */
export async function* lineBatches(source: InputSource, context: ReadContext): AsyncGenerator<string[]> {
  let rest = '';
  let afterReturn = false;
  for await (const written of decode(source, context)) {
    const piece: string = afterReturn && written.startsWith('\n') ? written.slice(1) : written;
    afterReturn = piece.endsWith('\r');
    const complete = piece.includes('\r') ? piece.split(LINE_END) : piece.split('\n');
    complete[0] = rest + complete[0];
    if (complete[0].length > LIMITS.documentLength) throw documentTooLong(source.name);
    rest = complete.pop()!;
    yield complete;
  }
  if (rest) yield [rest];
}

/** A source's lines, without their ends. */
export async function* lines(source: InputSource, context: ReadContext): AsyncGenerator<string> {
  for await (const batch of lineBatches(source, context)) for (const line of batch) yield line;
}

/** All the text of a source that is one document. Its lines end in "\n". */
export async function wholeText(source: InputSource, context: ReadContext, declared?: string): Promise<string> {
  let text = '';
  for await (const piece of decode(source, context, declared)) {
    text += piece;
    if (text.length > LIMITS.documentLength) throw documentTooLong(source.name);
  }
  return text.replace(/\r\n?/g, '\n');
}

/** The start of a source's text, to work out its layout from. It reports nothing: the real reading will. */
export async function sampleText(source: InputSource, context: ReadContext, length = 4 * BLOCK) {
  let text = '';
  for await (const piece of decode(source, quietly(context))) {
    if (text.length >= length) return { text, whole: false };
    text += piece;
  }
  return { text, whole: true };
}

export const quietly = (context: ReadContext): ReadContext => ({ ...context, warn() {}, found() {} });

/** A file's first bytes as text, well enough to tell its format; undefined if they are not text. */
export function previewText(head: Uint8Array, encoding?: string): string | undefined {
  const name = markedEncoding(head) ?? encoding ?? 'utf-8';
  const text = name.startsWith('utf-32') ? previewUtf32(head, name) : previewDecoder(name).decode(head);
  // Random bytes are one tenth control codes. Text has a few at most, and some padding at its end.
  let end = text.length;
  while (end > 0 && text[end - 1] === '\0') end--;
  // eslint-disable-next-line no-control-regex
  const controls = text.slice(0, end).match(/[\0-\x08\x0E-\x1A]/g)?.length ?? 0;
  const binary = controls > 1 + end / 50 || text.length - end > Math.max(end, 1);
  return binary ? undefined : text;
}

function previewDecoder(name: string) {
  try {
    return new TextDecoder(name);
  } catch {
    return new TextDecoder(); // The reading proper knows more names, and refuses a wrong one.
  }
}

function previewUtf32(head: Uint8Array, name: string): string {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const point = (at: number) => Math.min(view.getUint32(4 * at, name.endsWith('le')), 0x10ffff);
  return Array.from({ length: (head.length >> 2) - 1 }, (_, at) => String.fromCodePoint(point(at + 1))).join('');
}

type BlockDecoder = (bytes: Buffer, last: boolean) => string | Promise<string | string[]>;

/** Evens out the pieces, so that nothing depends on how the bytes arrive. */
async function* blocksOf(source: InputSource): AsyncGenerator<{ bytes: Buffer; last: boolean }> {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of source.open()) {
    for (let at = 0; at < piece.length;) {
      if (size === BLOCK) {
        const [{ buffer, byteOffset }] = held;
        yield { bytes: held.length === 1 ? Buffer.from(buffer, byteOffset, size) : Buffer.concat(held), last: false };
        held = [];
        size = 0;
      }
      const part = piece.subarray(at, at + BLOCK - size);
      held.push(part);
      size += part.length;
      at += part.length;
    }
  }
  yield { bytes: Buffer.concat(held), last: true };
}

async function chooseDecoder(head: Buffer, source: InputSource, context: ReadContext, declared?: string) {
  // ISO 2022 is the one family whose bytes always pass for UTF-8.
  const escaped = /^iso-2022-jp/i.test(declared ?? '') || head.includes('\x1B$B') ? 'iso-2022-jp' : undefined;
  const [marked, asked] = [markedEncoding(head), context.options.encoding];
  const name = marked ?? asked ?? escaped;
  if (name === undefined) return utf8Until(source, context, () => otherEncoding(source, context, declared));
  const decoder = await decoderCalled(name);
  if (asked !== undefined && familyOf(await decoderCalled(asked)) !== familyOf(decoder))
    context.warn(`${source.name} was read as ${decoder.name}, not as ${asked}, since its first bytes show that it is.`);
  if (decoder.name === 'utf-8') return utf8Until(source, context, () => Promise.resolve(undefined));
  context.found({ encoding: decoder.name });
  return decoder.decode;
}

async function decoderCalled(name: string): Promise<Decoder> {
  const decoder = await decoderFor(name);
  if (decoder) return decoder;
  throw new InputError(
    `There is no encoding "${name}".`,
    cure`Give ${flag('encoding')} a name such as utf-8 or windows-1252.`,
  );
}

/** "utf-16" is no mistake for a file of either byte order. */
const familyOf = ({ name }: Decoder) => name.replace(/[-_]|[lb]e$/g, '');

/** Reads UTF-8. At the first byte that is not, it asks once what else the file could be. */
function utf8Until(
  source: InputSource,
  context: ReadContext,
  other: () => Promise<BlockDecoder | undefined>,
): BlockDecoder {
  let carried: Buffer = Buffer.alloc(0);
  let instead: BlockDecoder | undefined;
  let damaged = false;
  context.found({ encoding: 'utf-8' });
  return async (block, last) => {
    if (instead) return instead(block, last);
    const bytes = carried.length > 0 ? Buffer.concat([carried, block]) : block;
    const whole = last ? bytes : bytes.subarray(0, wholeLength(bytes));
    carried = bytes.subarray(whole.length);
    if (isUtf8(whole)) return decodeInPieces(whole);
    if (!damaged) {
      instead = await other();
      if (instead) return instead(bytes, last);
      damaged = true;
      context.warn(
        `${source.name} was read as UTF-8, but some of its bytes are not, so a few characters may be wrong.`,
        cure`If it has another encoding, name that with ${flag('encoding')}.`,
      );
    }
    return decodeDamaged(whole);
  };
}

async function otherEncoding(source: InputSource, context: ReadContext, declared?: string) {
  const evidence = await linesBeyondAscii(blocksOf(source));
  if (isMostlyUtf8(evidence)) return undefined;
  let decoder = declared === undefined || /^\s*utf/i.test(declared) ? undefined : await decoderFor(declared);
  if (!decoder) {
    const { guessCodePage } = await import('./encodings/code-pages.js');
    decoder = (await decoderFor(guessCodePage(evidence)))!;
    context.warn(
      `${source.name} is not UTF-8, and was read as ${decoder.name}.`,
      cure`If its letters look wrong, name its encoding with ${flag('encoding')}.`,
    );
  }
  context.found({ encoding: decoder.name });
  return decoder.decode;
}
