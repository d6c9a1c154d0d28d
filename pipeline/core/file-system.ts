// In place of two of Node's functions that fail on Windows.
import { existsSync, lstatSync, mkdirSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/** With the folders above it. A recursive `mkdirSync` of a drive's root throws EPERM, though it is there. */
export function makeFolder(path: string): void {
  if (!existsSync(path)) mkdirSync(path, { recursive: true });
}

/** A file, or a folder with all in it, if it is there. `rmSync` fails on paths outside ASCII from Node 23 to 24.13. */
export function remove(path: string): void {
  try {
    if (!lstatSync(path).isDirectory()) return unlinkSync(path);
    for (const name of readdirSync(path)) remove(join(path, name));
    rmdirSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}
