import type { Database } from 'better-sqlite3';
import { isBusy } from './errors.js';
import { withPragmas } from './pragmas.js';

const SMALL_CACHE_KB = 2000;

/** The usual state of a workspace: with a write-ahead log, reading goes on while another process writes. */
export function useLog(database: Database): void {
  for (;;) {
    try {
      if (database.pragma('main.journal_mode = WAL', { simple: true }) !== 'wal') return;
      // Only a read takes the lock that keeps others from leaving the log. One may have left it since the line above.
      database.pragma('user_version');
      if (database.pragma('main.journal_mode', { simple: true }) === 'wal') return;
    } catch (error) {
      if (!isBusy(error)) throw error;
      // The pragma does not wait for another writer. This does, and throws when the connection's patience is over.
      database.exec('BEGIN EXCLUSIVE; COMMIT');
    }
  }
}

/**
 * Runs a large transaction with a rollback journal, if nobody else has the file open. It is as safe, and writes new
 * pages once where the log writes them twice, but whoever opens the file meanwhile must wait.
 */
export function withoutLog<Result>(database: Database, transaction: () => Result): Result {
  try {
    withPragmas(database, { busy_timeout: 0 }, () => database.pragma('main.journal_mode = DELETE'));
  } catch (error) {
    if (!isBusy(error)) throw error;
  }
  try {
    // Pages go to the file as they are filled, which is quicker than all at the end.
    return withPragmas(database, { cache_size: -SMALL_CACHE_KB }, transaction);
  } finally {
    try {
      useLog(database);
    } catch {
      // The transaction's own outcome is what counts, and the next to open the file goes back to the log.
    }
  }
}

/** Moves all of the log into the file, and cuts it to nothing. False if others kept it in use until the deadline. */
export function emptyLog(database: Database, deadline: number): boolean {
  do {
    const [{ busy }] = database.pragma('wal_checkpoint(TRUNCATE)') as [{ busy: number }];
    if (!busy) return true;
    // SQLite waits for readers and writers, but not for another checkpoint.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  } while (Date.now() < deadline);
  return false;
}

/** Gives back the space that a failed write took, if that can be done at once. A server would keep the disk full. */
export function releaseLog(database: Database): void {
  try {
    withPragmas(database, { busy_timeout: 0 }, () => database.pragma('wal_checkpoint(TRUNCATE)'));
  } catch {
    // The write's own failure is the one to report.
  }
}
