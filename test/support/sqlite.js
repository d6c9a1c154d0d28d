import { createRequire } from 'node:module';
import { sqlitePackageFor } from '../../data/sqlite.js';

/** The version of better-sqlite3 that topictree uses on this Node. Two in one process would lift each other's locks. */
export const SQLITE_PACKAGE = sqlitePackageFor(process.versions);

export default createRequire(import.meta.url)(SQLITE_PACKAGE);
