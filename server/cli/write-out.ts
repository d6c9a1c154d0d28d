import { createWriteStream, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../pipeline/errors.js';
import { batched, type Content } from '../../pipeline/write/content.js';

export async function writeToStandardOutput(pieces: Content): Promise<void> {
  await pipeline(batched(pieces), process.stdout, { end: false });
}

/** An existing file is replaced only once the new one is complete. */
export async function writeToFile(path: string, pieces: Content): Promise<void> {
  let partial: string | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (statSync(path, { throwIfNoEntry: false })?.isFile() ?? true) partial = `${path}.${process.pid}.part`;
    await pipeline(batched(pieces), createWriteStream(partial ?? path));
    if (partial) renameSync(partial, path);
  } catch (error) {
    if (partial) rmSync(partial, { force: true });
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const causes: Record<string, string> = {
      EISDIR: 'it is a folder',
      ENOSPC: 'the disk is full',
      EACCES: 'no permission',
    };
    throw new InputError(`Cannot write ${path}: ${causes[code!] ?? code}. Name another place with --out.`);
  }
}
