import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, openSync, readdirSync, realpathSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { InputError, isDiskFull } from '../core/errors.js';
import { fileBytes, type Seekable } from './file-bytes.js';
import { companionsOnDisk } from './matrix-companions.js';
import type { ReadOptions } from './options.js';

export const STANDARD_INPUT = '-';

/** Something that was left out, and why. */
export interface Skipped {
  source: string;
  reason: string;
}

export interface InputFile extends Seekable {
  name: string;
  path: string;
}

export interface Input {
  /** What messages call all of it. */
  name: string;
  files: InputFile[];
  skipped: Skipped[];
}

/** Systems and editors leave these behind, and they are nobody's documents. */
export const isClutter = (name: string): boolean => /^(\.(?!\.?$)|~\$|(__MACOSX|Thumbs\.db|desktop\.ini)$)/i.test(name);
export const CLUTTER = 'It is a hidden or system file.';

/** The files at these paths, folders opened, in an order that is the same on every system. */
export async function listInput(paths: string[], options: ReadOptions = {}): Promise<Input> {
  const shown = paths.map((path) => (path === STANDARD_INPUT ? 'Standard input' : path));
  const input: Input = { name: paths.length === 1 ? shown[0] : 'The input', files: [], skipped: [] };
  const all = [...paths, ...companionsOnDisk(paths, options)];
  const baseNames = all.map((path) => basename(resolve(path)));
  const clashing = new Set(baseNames).size < all.length;
  const visited = new Set<string>();

  for (const [at, name] of all.entries()) {
    if (name === STANDARD_INPUT) {
      input.files.push(await spool('standard input', process.stdin));
      continue;
    }
    const path = clashing ? name.replaceAll('\\', '/').replace(/\/$/, '') : baseNames[at];
    try {
      const stats = statSync(name);
      if (stats.isDirectory()) walk(name, all.length > 1 ? `${path}/` : '', input, visited);
      else if (!stats.isFile()) input.files.push(await spool(name, createReadStream(name)));
      else if (firstVisit(name, input, visited)) input.files.push({ name, path, ...fileBytes(name, stats.size) });
    } catch (error) {
      throw new InputError(unreadable(name, error));
    }
  }
  return input;
}

function walk(folder: string, prefix: string, input: Input, visited: Set<string>): void {
  if (!firstVisit(folder, input, visited)) return;
  for (const entry of readdirSync(folder).sort(byNameWithNumbers)) {
    const name = join(folder, entry);
    try {
      const stats = isClutter(entry) ? undefined : statSync(name);
      if (stats?.isDirectory()) walk(name, `${prefix}${entry}/`, input, visited);
      else if (stats?.isFile()) input.files.push({ name, path: prefix + entry, ...fileBytes(name, stats.size) });
      else input.skipped.push({ source: name, reason: stats ? 'It is not a regular file.' : CLUTTER });
    } catch (error) {
      input.skipped.push({ source: name, reason: unreadable(name, error) });
    }
  }
}

/** Links can lead in circles, and a path can be given twice. */
function firstVisit(name: string, input: Input, visited: Set<string>): boolean {
  const real = realpathSync(name);
  if (visited.has(real)) input.skipped.push({ source: name, reason: 'It is already part of the input.' });
  return !visited.has(real) && !!visited.add(real);
}

/** "2.txt" before "10.txt", whatever the locale. */
export function byNameWithNumbers(first: string, second: string): number {
  const [a, b] = [first, second].map(
    (name) => `${name.replace(/\d+/g, (digits) => digits.padStart(20, '0'))}\0${name}`,
  );
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The shells of Windows leave * to the program. */
export const wildcardCure = (path: string): string | undefined =>
  path.includes('*') ? 'Your shell put no files in place of the *. Name the files, or their folder.' : undefined;

function unreadable(name: string, error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return `There is no file or folder at ${name}. ${wildcardCure(name) ?? 'Check the path.'}`;
  // A full disk is no fault of the file: a pipe was being copied.
  if (code === undefined || isDiskFull(error)) throw error;
  return `${name} cannot be read (${code}). Check that you may read it.`;
}

/** A pipe can be read only once, so it is copied to a file with no name, which vanishes with the process. */
async function spool(name: string, stream: AsyncIterable<Buffer>): Promise<InputFile> {
  const file = join(tmpdir(), `topictree-${randomUUID()}`);
  const descriptor = openSync(file, 'wx+', 0o600);
  unlinkSync(file);
  let size = 0;
  for await (const bytes of stream) {
    writeFileSync(descriptor, bytes);
    size += bytes.length;
  }
  return { name, path: 'stdin', ...fileBytes(name, size, descriptor) };
}

/** The same for the same bytes under the same names, read with the same settings. */
export function fingerprint({ files }: Input, settings: object): string {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  const scratch = Buffer.allocUnsafe(1 << 18);
  for (const file of files) {
    hash.update(JSON.stringify([file.path, file.size]));
    try {
      for (const bytes of file.range(0, file.size, scratch)) hash.update(bytes);
    } catch (error) {
      // Reading will meet the same fault, and report it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return hash.digest('hex');
}
