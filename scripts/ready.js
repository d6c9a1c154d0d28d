// Installs and builds whatever is missing or out of date. Uses nothing but Node itself.
import './check-node.js';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const packagesIn = (lockFile) => JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages;

/** Only the SQLite for an older Node has an install script; see data/sqlite.ts. */
const hasSqliteBinary = Number(process.versions.napi) >= 10;

function run(command, { args = [], shell = false }) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/** npm writes its record of node_modules last, so an install that was cut short does not pass. */
function isInstalled() {
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = packagesIn('node_modules/.package-lock.json');
  const sqlite = hasSqliteBinary ? 'better-sqlite3-13' : 'better-sqlite3/build/Release/better_sqlite3.node';
  if (!existsSync(join(root, 'node_modules', sqlite))) return false;
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

if (!isInstalled()) {
  console.error(
    `Installing packages${hasSqliteBinary ? '' : '. If SQLite has to be compiled, this takes a few minutes'}…`,
  );
  run(`npm ci --include=dev --include=optional --global=false${hasSqliteBinary ? ' --ignore-scripts' : ''}`, {
    shell: true,
  });
}
run(process.execPath, { args: ['scripts/build.js'] });
