import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../core/errors.js';
import { bytesInMemory, type Seekable } from './file-bytes.js';
import { damagedArchive, expandsTooFar, expansionLimit } from './limits.js';

export interface ZipEntry {
  path: string;
  size: number;
  open(): AsyncIterable<Uint8Array>;
}

class RangeReader extends yauzl.RandomAccessReader {
  constructor(private readonly bytes: Seekable) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.bytes.range(start, end), { objectMode: false });
  }
}

const openArchive = promisify<yauzl.RandomAccessReader, number, yauzl.Options, yauzl.ZipFile>(
  yauzl.fromRandomAccessReader,
);

/** An archive's files. They are only ever streamed, never written out, so their names can do no harm. */
export async function listZip(bytes: Seekable, name: string): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  try {
    const zip = await openArchive(new RangeReader(bytes), bytes.size, {
      lazyEntries: true,
      autoClose: false,
      decodeStrings: false,
    });
    zip.on('entry', (entry: yauzl.Entry) => {
      const path = entryPath(entry);
      const open = () => readEntry(zip, entry, `${name}/${path}`);
      if (!path.endsWith('/')) entries.push({ path, size: entry.uncompressedSize, open });
      zip.readEntry();
    });
    await new Promise((resolve, reject) => zip.on('end', resolve).on('error', reject).readEntry());
  } catch {
    throw damagedArchive(name);
  }
  return entries;
}

/** The files of an archive that declares no more than it may unpack to. Reading a file holds it to what it declares. */
export async function listBoundedZip(bytes: Seekable, name: string): Promise<ZipEntry[]> {
  const entries = await listZip(bytes, name);
  if (entries.reduce((sum, { size }) => sum + size, 0) > expansionLimit(bytes.size)) throw expandsTooFar(name);
  return entries;
}

/** Refuses a document that would unpack to far more than its size, before a library unpacks it. */
export async function checkZipExpansion(bytes: Uint8Array, name: string): Promise<void> {
  const entries = await listBoundedZip(bytesInMemory(bytes), name);
  // Reading each entry to its end proves the size that it declares.
  for (const entry of entries) for await (const piece of entry.open()) void piece;
}

function entryPath({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  // Many tools write UTF-8 names without setting the flag that says so.
  const utf8 = fileNameRaw.toString();
  const marked = () => yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  return (utf8.includes('\ufffd') ? marked() : utf8).replaceAll('\\', '/');
}

async function* readEntry(zip: yauzl.ZipFile, entry: yauzl.Entry, name: string): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw new InputError(`${name} is locked with a password. Unpack the archive first.`);
  if (![0, 8].includes(entry.compressionMethod)) {
    throw new InputError(`${name} is packed in an unusual way. Unpack the archive first.`);
  }
  let checksum = 0;
  try {
    const stream = await promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip))(entry);
    for await (const bytes of stream as AsyncIterable<Buffer>) {
      checksum = crc32(bytes, checksum);
      yield bytes;
    }
  } catch {
    throw damagedArchive(name);
  }
  if (checksum !== entry.crc32) throw damagedArchive(name);
}
