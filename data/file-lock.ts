import type Database from 'better-sqlite3';
import { readdirSync, unlinkSync } from 'node:fs';
import { isBusy } from './errors.js';
import { openDatabase } from './sqlite.js';

/**
 * An empty file that stays locked for as long as its maker lives. The system lifts the lock however a process ends, so
 * unlike a process id it cannot mislead after a kill or a restart. Node has no locks of its own, and SQLite's work
 * on every system.
 */
export class FileLock {
  readonly #holder: Database.Database;

  constructor(private readonly file: string) {
    this.#holder = openDatabase(file);
    try {
      this.#holder.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      this.release();
      throw error;
    }
  }

  release(): void {
    this.#holder.close();
    removeLockFile(this.file);
  }
}

export function isLocked(file: string): boolean {
  let reader;
  try {
    reader = openDatabase(file, { readonly: true, timeout: 0 });
    reader.pragma('user_version');
    return false;
  } catch (error) {
    return isBusy(error);
  } finally {
    reader?.close();
  }
}

export function removeLockFile(file: string): void {
  try {
    unlinkSync(file);
  } catch {
    // Windows keeps a file that another process is looking at. Unlocked, it means nothing, and goes at a later sweep.
  }
}

/** For a sweep. A folder may be missing, or allow writing but not listing. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
