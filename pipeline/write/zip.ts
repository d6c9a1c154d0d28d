import { Readable, type PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import { batched, type Content, type NamedContent } from './content.js';

/** A fixed date, so that the same files always give the same bytes. Higher levels cost much time for little. */
const ENTRY = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true, compressionLevel: 3 };

/** A zip archive, made as it is read. Each file is asked for only once the one before it is complete. */
export async function* zipped(files: Iterable<NamedContent>): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  let source: Readable | undefined;
  const add = (name: string, content: Content) => {
    source = Readable.from(batched(content), { objectMode: false });
    zip.addReadStream(source, name, ENTRY);
    return finished(source);
  };
  const addAll = async () => {
    for (const [name, content] of files) await add(name, content);
    zip.end();
  };
  const fail = (error: Error) => void output.destroy(error);
  zip.on('error', fail);
  addAll().catch(fail);
  try {
    yield* output;
  } finally {
    source?.destroy();
  }
}
