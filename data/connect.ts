import type Database from 'better-sqlite3';
import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { explained, notAWorkspace, WorkspaceError } from './errors.js';
import { checkHeader } from './header.js';
import { useLog } from './journal.js';
import { migrate } from './migrations.js';
import { openDatabase } from './sqlite.js';

export const LOCK_PATIENCE_MS = 5 * 60_000;
/** While a server has the file open, its log would otherwise stay as large as the largest corpus. */
const MAX_IDLE_LOG_BYTES = 2 ** 26;

/** By file. Other threads open only what the main one has open. */
const connections = new Map<string, Database.Database[]>();

/** Opens a workspace, and makes or upgrades it if need be. Any other file is refused untouched. */
export function connect(file: string, { create = true } = {}): Database.Database {
  if (create) makeFolderFor(file);
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isDirectory()) {
    throw new WorkspaceError(`${file} is a folder, and a workspace is one file. Name a file with --db.`);
  }
  if (stats && !stats.isFile()) throw notAWorkspace(file);
  if (stats && isMainThread && openConnectionsTo(file).length === 0) checkHeader(file);
  const database = open(file, !create);
  connections.set(realpathSync(file), [...openConnectionsTo(file), database]);
  return database;
}

export const connectToEmpty = (): Database.Database => open(':memory:');

const openConnectionsTo = (file: string) => connections.get(realpathSync(file))?.filter(({ open }) => open) ?? [];

function makeFolderFor(file: string): void {
  try {
    // On Windows, making a drive's root fails though it is there.
    if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new WorkspaceError(`Cannot make the folder for ${file}. Name another file with --db.`, { cause: error });
  }
}

function open(file: string, fileMustExist = false): Database.Database {
  let database;
  try {
    database = openDatabase(file, { timeout: LOCK_PATIENCE_MS, fileMustExist });
    // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
    database.pragma('fullfsync = ON');
    database.pragma('page_size = 16384');
    migrate(database);
    useLog(database);
    // So that what was reported as stored outlasts a power cut too.
    database.pragma('synchronous = FULL');
    database.pragma(`journal_size_limit = ${MAX_IDLE_LOG_BYTES}`);
    database.pragma('foreign_keys = ON');
    database.pragma('main.secure_delete = ON');
    return database;
  } catch (error) {
    database?.close();
    throw explained(error, file);
  }
}
