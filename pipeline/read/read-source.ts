import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../errors.js';
import type { Reader } from './reader.js';
import type { Source } from './source.js';

const FORMATS: [RegExp, () => Promise<{ read: Reader }>][] = [
  [/\.(jsonl|ndjson)$/i, () => import('./formats/json-lines.js')],
  [/\.csv$/i, () => import('./formats/csv.js')],
  [/(\.(txt|text|md)|^[^.]+)$/i, () => import('./formats/text.js')],
];

/** Reads a file in whichever format it has. */
export const readSource: Reader = async function* (source, context) {
  if (/\.gz$/i.test(source.path)) {
    return yield* readSource({ ...source, path: source.path.slice(0, -3), open: () => gunzip(source) }, context);
  }
  const format = FORMATS.find(([ending]) => ending.test(source.path.split('/').at(-1)!));
  if (!format) throw new InputError(`${source.name} is in no format known here. Give JSON Lines, CSV or text files.`);
  yield* (await format[1]()).read(source, context);
};

async function* gunzip(source: Source): AsyncGenerator<Uint8Array> {
  try {
    yield* pipeline(source.open(), createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new InputError(`${source.name} is damaged or cut short, and cannot be unpacked. Copy or download it again.`);
  }
}
