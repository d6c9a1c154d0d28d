// better-sqlite3 is installed in two versions, since no one version has a binary for every Node that we support.
// Version 13 carries its binaries, and needs Node-API 10 (Node 22.14); on an older Node it crashes the process.
// Version 12.9 is the last that downloads one for Node 20. Compiled for Node 24.19 or later, it can abort.
import type BetterSqlite from 'better-sqlite3';
import { createRequire } from 'node:module';
import { WorkspaceError } from './errors.js';

export const sqlitePackageFor = ({ napi }: { napi?: string }): string =>
  Number(napi) >= 10 ? 'better-sqlite3-13' : 'better-sqlite3';

let Database: typeof BetterSqlite | undefined;

export function openDatabase(file: string, options?: BetterSqlite.Options): BetterSqlite.Database {
  return new (Database ??= load(sqlitePackageFor({ napi: process.versions.napi })))(file, options);
}

function load(name: string): typeof BetterSqlite {
  try {
    const loaded = createRequire(import.meta.url)(name) as typeof BetterSqlite;
    // The binary is loaded by the first connection.
    new loaded(':memory:').close();
    return loaded;
  } catch (error) {
    throw new WorkspaceError(whyNoSqlite(name, error as NodeJS.ErrnoException), { cause: error });
  }
}

export function whyNoSqlite(name: string, { code, message }: NodeJS.ErrnoException): string {
  const node = `Node ${process.versions.node}`;
  if (name === 'better-sqlite3') {
    return (
      `SQLite is not built for ${node}. Install topictree again under Node 24, which needs no build, ` +
      'or run "npm rebuild better-sqlite3" where it is installed, and allow its install script.'
    );
  }
  if (code === 'MODULE_NOT_FOUND' && message.includes(`'${name}'`)) {
    return `topictree was installed without the SQLite for ${node}. Install it again under this Node, with its optional dependencies.`;
  }
  return (
    'SQLite has no binary that runs on this system; on Linux it needs glibc 2.34. With a C++ compiler, run ' +
    `"npm explore ${name} -- npm run build-release" where topictree is installed.`
  );
}
