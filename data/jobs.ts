import type Database from 'better-sqlite3';
import { randomBytes } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isSqliteError } from './errors.js';
import { FileLock, isLocked, namesIn, removeLockFile } from './file-lock.js';
import { withPragmas } from './pragmas.js';

const MAX_INTERRUPTED_KEPT = 10;

/** What a job is for. Two jobs with the same purpose do the same work. */
export interface Purpose {
  kind: 'ingest' | 'fit' | 'compare' | 'remove';
  /** The corpus's name, or the one that it is to have. */
  title: string;
  /** The run that it refits. */
  refit?: string;
  comparison?: string;
  /** Whatever else decides the result. */
  settings?: unknown;
}

/** Where a job came from, and so how to do it again. */
export interface Origin {
  /** As it was typed, and where. Absent for a server's job. */
  typed?: { command: string; folder: string };
  /** It reads an upload, which goes with its server. */
  upload?: boolean;
}

export interface JobRecord {
  id: string;
  purpose: Purpose;
  origin: Origin;
  started: string;
}

/**
 * The jobs that have begun and not ended. Each one's process locks a file beside the workspace, so a record whose file
 * is not locked is of a job that was interrupted.
 */
export class JobRecords {
  readonly #locks = new Map<string, FileLock>();
  #realFile?: string;

  constructor(private readonly database: Database.Database) {}

  /** The newest first. */
  running(): JobRecord[] {
    return this.#all().filter(({ id }) => this.#isRunning(id));
  }

  /** The newest first. */
  interrupted(): JobRecord[] {
    // A job drops its record before its lock, so one that has just ended is gone at the second look.
    return this.#all().filter(({ id }) => !this.#isRunning(id) && this.#has(id));
  }

  /** Neither waits nor fails, since the job matters more than its record. False if it could not be recorded now. */
  begin(record: JobRecord): boolean {
    if (this.database.memory) return true;
    const begun = this.#attempt({ busy_timeout: 0 }, () => this.add(record));
    if (!begun) this.unlock(record.id);
    return begun;
  }

  /** Call inside a write. */
  add({ id, purpose, origin, started }: JobRecord): void {
    const surplus = this.interrupted().slice(MAX_INTERRUPTED_KEPT - 1);
    this.forget((old) => old.purpose.kind !== 'remove' && surplus.some((each) => each.id === old.id));
    this.#locks.set(id, new FileLock(this.#lockFile(id)));
    this.database
      .prepare('INSERT INTO jobs VALUES (?, ?, ?, ?)')
      .run(id, JSON.stringify(purpose), JSON.stringify(origin), started);
  }

  /** The work is done, so earlier tries at it are forgotten too. Call inside the write that stores its result. */
  finish({ id, purpose }: JobRecord): void {
    this.#delete(id);
    this.forget((other) => JSON.stringify(other.purpose) === JSON.stringify(purpose));
  }

  /** Call however the job ends. */
  end(record: JobRecord, { done }: { done: boolean }): void {
    this.#attempt(
      {},
      () => (done ? this.finish(record) : this.#delete(record.id)),
      () => this.#has(record.id),
    );
    this.unlock(record.id);
  }

  /** If the job's record is still there, it now counts as interrupted. */
  unlock(id: string): void {
    this.#locks.get(id)?.release();
    this.#locks.delete(id);
  }

  /** Forgets some of the interrupted jobs. Call inside a write. */
  forget(isMeant: (record: JobRecord) => boolean): void {
    for (const { id } of this.interrupted().filter(isMeant)) this.#delete(id);
    this.#sweepLockFiles();
  }

  /** A write that need not reach the disk at once. */
  #attempt(pragmas: Record<string, number>, change: () => void, isNeeded = () => true): boolean {
    try {
      if (!isNeeded()) return true;
      withPragmas(this.database, { synchronous: 'NORMAL', ...pragmas }, () =>
        this.database.transaction(change).immediate(),
      );
      return true;
    } catch (error) {
      if (isSqliteError(error)) return false;
      throw error;
    }
  }

  #delete(id: string): void {
    const { changes } = this.database.prepare('DELETE FROM jobs WHERE id = ?').run(id);
    // This blanks the table's page, so a command that stores nothing leaves the very bytes that it found.
    if (changes > 0 && this.#all().length === 0) this.database.exec('DELETE FROM jobs');
  }

  /** Only under the write lock, when no job can be between making its file and locking it. */
  #sweepLockFiles(): void {
    if (this.database.memory) return;
    const stem = this.#lockFile('');
    for (const name of namesIn(dirname(stem))) {
      const id = name.slice(basename(stem).length);
      if (name.startsWith(basename(stem)) && isJobId(id) && !this.#isRunning(id))
        removeLockFile(join(dirname(stem), name));
    }
  }

  #isRunning(id: string): boolean {
    return this.#locks.has(id) || isLocked(this.#lockFile(id));
  }

  /** The same by whichever link the workspace was opened. */
  #lockFile(id: string): string {
    return `${(this.#realFile ??= realpathSync(this.database.name))}-${id}`;
  }

  #has(id: string): boolean {
    return !!this.database.prepare('SELECT 1 FROM jobs WHERE id = ?').get(id);
  }

  #all(): JobRecord[] {
    return this.database
      .prepare<[], Record<keyof JobRecord, string>>('SELECT * FROM jobs ORDER BY started DESC')
      .all()
      .map((row) => ({
        ...row,
        purpose: JSON.parse(row.purpose) as Purpose,
        origin: JSON.parse(row.origin) as Origin,
      }));
  }
}

/** Drawn by lot, since a server names a job before it is recorded. */
export const newJobId = (): string => `job-${randomBytes(4).toString('hex')}`;
export const isJobId = (name: string): boolean => /^job-[\da-f]{8}$/.test(name);
