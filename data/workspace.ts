import type { Database } from 'better-sqlite3';
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Comparisons } from './comparisons.js';
import { connect, connectToEmpty, LOCK_PATIENCE_MS } from './connect.js';
import { Corpora } from './corpora.js';
import { Derived } from './derived.js';
import { Edits } from './edits.js';
import { StoredEmbeddings } from './embeddings.js';
import { isOutOfRoom, WorkspaceError } from './errors.js';
import { JobRecords } from './jobs.js';
import { emptyLog, releaseLog, withoutLog } from './journal.js';
import { Matrices } from './matrices.js';
import { Meanings } from './meanings.js';
import { Runs } from './runs.js';
import { Sources } from './sources.js';

const COMPANION_ENDING = /-(wal|shm|journal|job-[\da-f]+)$/;

/** One per user, where the system keeps applications' data. */
export function defaultWorkspaceFile(): string {
  const { TOPICTREE_DB, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (TOPICTREE_DB) return TOPICTREE_DB;
  const usual: Partial<Record<NodeJS.Platform, string>> = {
    win32: LOCALAPPDATA,
    darwin: join(homedir(), 'Library', 'Application Support'),
  };
  const folder = XDG_DATA_HOME || usual[process.platform] || join(homedir(), '.local', 'share');
  return join(folder, 'topictree', 'workspace.db');
}

/** One SQLite file that holds corpora, their matrices and their runs. Several processes may use it at once. */
export class Workspace {
  readonly file: string;
  readonly corpora: Corpora;
  readonly sources: Sources;
  readonly matrices: Matrices;
  readonly embeddings: StoredEmbeddings;
  readonly meanings: Meanings;
  readonly runs: Runs;
  readonly edits: Edits;
  readonly comparisons: Comparisons;
  readonly jobs: JobRecords;
  readonly derived: Derived;
  readonly #database: Database;
  #realFile?: string;

  /** Without `create`, a file that does not exist reads as an empty workspace and is not made. */
  constructor(file = defaultWorkspaceFile(), { create = true } = {}) {
    this.file = resolve(file);
    this.#database = create || existsSync(this.file) ? connect(this.file, { create }) : connectToEmpty();
    this.corpora = new Corpora(this.#database);
    this.sources = new Sources(this.#database);
    this.matrices = new Matrices(this.#database);
    this.embeddings = new StoredEmbeddings(this.#database);
    this.meanings = new Meanings(this.#database);
    this.runs = new Runs(this.#database);
    this.edits = new Edits(this.#database);
    this.comparisons = new Comparisons(this.#database);
    this.jobs = new JobRecords(this.#database);
    this.derived = new Derived(this.#database);
  }

  /** All of the changes are made, or none. */
  write<Result>(change: () => Result): Result {
    const transaction = () => this.#database.transaction(change).immediate();
    // An empty workspace has nothing for others to read meanwhile, and its first write is a whole corpus.
    const isFirst = !this.#database.inTransaction && this.corpora.isEmpty();
    try {
      return isFirst ? withoutLog(this.#database, transaction) : transaction();
    } catch (error) {
      if (isOutOfRoom(error)) releaseLog(this.#database);
      throw error;
    }
  }

  /** As `write`, for removals: what they free is overwritten, in the file and its log, and the space is given back. */
  erase(removal: () => void): void {
    this.write(() => {
      removal();
      this.#database.exec('PRAGMA incremental_vacuum');
    });
    this.#emptyLog();
  }

  /** Writes the file anew. SQLite leaves old copies of rows in the unused parts of pages, which `erase` cannot reach. */
  wipe(): void {
    try {
      this.#database.exec('VACUUM');
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      releaseLog(this.#database);
      throw unwiped('the disk has no room for a clean copy of the workspace. Free some space');
    }
    this.#emptyLog();
  }

  /** Whether a path is this workspace or a file beside it. To read one as a document would lift this process's locks. */
  owns(path: string): boolean {
    if (this.#database.memory) return false;
    const file = path.replace(COMPANION_ENDING, '');
    // By name first, since a folder may hold a hundred thousand files.
    this.#realFile ??= realpathSync(this.file);
    if (![this.file, this.#realFile].some((own) => basename(own) === basename(file))) return false;
    return existsSync(file) && realpathSync(file) === this.#realFile;
  }

  close(): void {
    this.#database.close();
  }

  #emptyLog(): void {
    if (!emptyLog(this.#database, Date.now() + LOCK_PATIENCE_MS))
      throw unwiped('another program has been using the workspace for minutes. Close that');
  }
}

const unwiped = (why: string) =>
  new WorkspaceError(`It is removed, but traces of its text may remain, since ${why}, and remove it again.`);
