import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../core/errors.js';
import { bytesInMemory, type Seekable } from './file-bytes.js';
import { byNameWithNumbers, CLUTTER, isClutter, type InputFile } from './files.js';
import type { FormatName } from './format-names.js';
import { damagedArchive, expandsTooFar, expansionLimit, LIMITS } from './limits.js';
import type { ReadContext } from './reader.js';
import { headOf, wholeOf, type InputSource } from './source.js';
import type { ZipEntry } from './zip.js';

/** A file with no packing left around it. */
export interface Unpacked extends InputSource {
  /** Its format, where unpacking showed it: many documents are zip archives on the outside. */
  format?: FormatName;
  /** Its stored size, and how much of that has been read: for progress. */
  meter: { size: number; read: number };
}

/** With room to run ahead, zlib unpacks the next piece on its own thread while this one reads the last. */
const AHEAD = { chunkSize: 1 << 20, readableHighWaterMark: 1 << 21, writableHighWaterMark: 1 << 19 };
const OTHER_OFFICE_FORMATS = /\.(od[gp]|xlsb|pages|numbers|key)$/i;
/** The part that gives each format away. */
const MAIN_PARTS: [RegExp, FormatName][] = [
  [/^xl\/workbook\.xml$/i, 'xlsx'],
  [/^word\/document\d*\.xml$/i, 'docx'],
  [/^ppt\/presentation\.xml$/i, 'pptx'],
  [/^META-INF\/container\.xml$/, 'epub'],
];

/** The files inside a file, through any layers of gzip and zip; a plain file gives itself. */
export async function unpack(file: InputFile, alone: boolean, skip: ReadContext['skip']): Promise<Unpacked[]> {
  // One allowance for all the layers, so that nesting cannot multiply it.
  let allowance = expansionLimit(file.size);
  const spend = (bytes: number) => {
    if ((allowance -= bytes) < 0) throw expandsTooFar(file.name);
  };

  async function expand(source: Unpacked, depth: number, seekable?: Seekable): Promise<Unpacked[]> {
    const magic = (await headOf(source, 4)).toString('hex');
    const isGzip = magic.startsWith('1f8b');
    if (!isGzip && magic !== '504b0304' && magic !== '504b0506') return [source];
    const named = isGzip ? undefined : officeFormatOf(source.path);
    if (depth === LIMITS.archiveDepth && !named) {
      throw new InputError(`${source.name} is packed more than ${LIMITS.archiveDepth} layers deep. Unpack it first.`);
    }
    if (isGzip) return expand(gunzipped(source, spend), depth + 1);

    const { listZip } = await import('./zip.js');
    const entries = await listZip(seekable ?? bytesInMemory(await wholeOf(source)), source.name).catch((error) => {
      // The format's own reader says best what is wrong.
      if (named) return [];
      throw error;
    });
    const format = (await formatByParts(entries)) ?? named;
    if (format) return [{ ...source, format }];
    if (OTHER_OFFICE_FORMATS.test(source.path)) {
      throw new InputError(
        `${source.name} is in an office format that is not read here. Save it as xlsx, docx or PDF.`,
      );
    }
    for (const { size } of entries) spend(size);

    const inside: Unpacked[][] = [];
    for (const entry of entries.sort((a, b) => byNameWithNumbers(a.path, b.path))) {
      const name = `${source.name}/${entry.path}`;
      try {
        if (entry.path.split('/').some(isClutter)) throw new InputError(CLUTTER);
        const path = source.alone ? entry.path : `${source.path}/${entry.path}`;
        inside.push(
          await expand(metered({ name, path, alone: false, open: () => entry.open() }, entry.size), depth + 1),
        );
      } catch (error) {
        if (!(error instanceof InputError) || allowance < 0) throw error;
        skip(name, error.message);
      }
    }
    return inside.flat();
  }

  const { name, path, size } = file;
  // eslint-disable-next-line @typescript-eslint/require-await -- readers take any source as asynchronous
  const open = async function* () {
    yield* file.range(0, size);
  };
  return expand(metered({ name, path, alone, open }, size), 0, file);
}

function officeFormatOf(path: string): FormatName | undefined {
  const ending = /\.(xlsx|xlsm|docx|pptx|ods|odt|epub)$/i.exec(path)?.[1].toLowerCase();
  return ending === 'xlsm' ? 'xlsx' : (ending as FormatName | undefined);
}

async function formatByParts(entries: ZipEntry[]): Promise<FormatName | undefined> {
  const known = MAIN_PARTS.find(([part]) => entries.some(({ path }) => part.test(path)));
  if (known) return known[1];
  const declaration = entries.find(({ path }) => path === 'mimetype');
  const type = declaration ? (await headOf(declaration, 100)).toString('latin1') : '';
  if (type.includes('opendocument.spreadsheet')) return 'ods';
  return type.includes('opendocument.text') ? 'odt' : undefined;
}

function metered(source: InputSource, size: number): Unpacked {
  const meter = { size, read: 0 };
  async function* open() {
    meter.read = 0;
    for await (const bytes of source.open()) {
      meter.read += bytes.length;
      yield bytes;
    }
  }
  return { ...source, meter, open };
}

function gunzipped(source: Unpacked, spend: (bytes: number) => void): Unpacked {
  // A source may be read more than once, and each of its bytes is paid for once.
  let paid = 0;
  async function* open() {
    let size = 0;
    try {
      const packed = Readable.from(source.open(), { objectMode: false });
      const stream: AsyncIterable<Buffer> = pipeline(packed, createGunzip(AHEAD), () => {});
      for await (const bytes of stream) {
        size += bytes.length;
        spend(Math.max(0, size - paid));
        paid = Math.max(paid, size);
        yield bytes;
      }
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damagedArchive(source.name) : error;
    }
  }
  return { ...source, path: source.path.replace(/\.gz(ip)?$/i, ''), open };
}
