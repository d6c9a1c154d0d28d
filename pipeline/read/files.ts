import { createHash } from 'node:crypto';
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../errors.js';
import type { Source } from './source.js';

export interface InputFile extends Source {
  size: number;
}

/** The files at these paths, folders opened, in an order that is the same on every system. */
export function listFiles(paths: string[]): InputFile[] {
  return paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new InputError(`There is no file or folder at ${path}. Check the path.`);
    if (!stats.isDirectory()) return file(path, basename(path), stats.size);
    return readdirSync(path, { recursive: true, encoding: 'utf8' })
      .map((inner) => inner.replaceAll('\\', '/'))
      .sort()
      .flatMap((inner) => {
        const innerStats = statSync(join(path, inner), { throwIfNoEntry: false });
        return innerStats?.isFile() ? file(join(path, inner), inner, innerStats.size) : [];
      });
  });
}

const file = (name: string, path: string, size: number): InputFile => ({
  name,
  path,
  size,
  open: () => createReadStream(name, { highWaterMark: 1 << 18 }),
});

/** The same for the same bytes under the same names, read with the same settings. */
export async function fingerprint(files: InputFile[], settings: unknown): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const file of files) {
    hash.update(JSON.stringify([file.path, file.size]));
    for await (const bytes of file.open()) hash.update(bytes);
  }
  return hash.digest('hex');
}
