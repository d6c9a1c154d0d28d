// Plain data as JSON, its outline, and a stream of bytes. In the outline, an object with "$" stands for something else:
//   {"$": "Uint32Array", "offset": 0, "length": 9}  a typed array in the stream, by its first byte and number of cells
//   {"$": "text", "offset": 36, "length": 5000}     a long string there, in UTF-16
//   {"$": "Map", "entries": [[key, value]]}
import type { Sliced } from '../pipeline/core/sliced.js';
import { bytesOf } from './blobs.js';

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array };
const LONG_TEXT = 1000;

type ArrayName = keyof typeof ARRAYS;
type StandIn = { $: ArrayName | 'text'; offset: number; length: number } | { $: 'Map'; entries: [unknown, unknown][] };

/** Fills `target` from an offset in the stream onwards. */
export type ReadBytes = (offset: number, target: Buffer) => void;

export function takeApart(value: unknown): { outline: string; stream: Buffer[]; size: number } {
  const stream: Buffer[] = [];
  let size = 0;
  const inStream = ($: string, length: number, bytes: Buffer) => {
    stream.push(bytes);
    return { $, offset: (size += bytes.length) - bytes.length, length };
  };
  const outline = JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof Map) return { $: 'Map', entries: [...part] };
    if (ArrayBuffer.isView(part)) return inStream(part.constructor.name, (part as Uint8Array).length, bytesOf(part));
    const isLong = typeof part === 'string' && part.length > LONG_TEXT;
    return isLong ? inStream('text', part.length, Buffer.from(part, 'utf16le')) : part;
  });
  return { outline, stream, size };
}

/** The typed arrays stay in the stream until they are asked for. */
export function putTogether(outline: string, read: ReadBytes): unknown {
  return JSON.parse(outline, (_, part: unknown) => {
    if (typeof part !== 'object' || part === null || !('$' in part)) return part;
    const standIn = part as StandIn;
    if (standIn.$ === 'Map') return new Map(standIn.entries);
    if (standIn.$ !== 'text') return sliced(standIn.$, standIn.offset, standIn.length, read);
    const bytes = Buffer.alloc(2 * standIn.length);
    read(standIn.offset, bytes);
    return bytes.toString('utf16le');
  });
}

const sliced = (name: ArrayName, offset: number, length: number, read: ReadBytes): Sliced<ArrayBufferView> => ({
  length,
  subarray(from = 0, to = length) {
    const cells = new ARRAYS[name](to - from);
    read(offset + from * cells.BYTES_PER_ELEMENT, bytesOf(cells));
    return cells;
  },
});
