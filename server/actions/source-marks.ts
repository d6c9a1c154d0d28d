import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';

/** A shell's * can name a hundred thousand files, and a corpus's details are read for every list. */
const MAX_MARKED = 100;

/** Tells the same files again by whichever path, without storing where they are. Missing ones have no mark. */
export const sourceMarks = (paths: string[]): string[] =>
  paths.slice(0, MAX_MARKED).flatMap((path) => {
    try {
      return createHash('sha256').update(realpathSync.native(path)).digest('hex').slice(0, 16);
    } catch {
      return [];
    }
  });
