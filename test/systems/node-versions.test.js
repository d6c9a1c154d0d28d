import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { sqlitePackageFor, whyNoSqlite } from '../../data/sqlite.js';
import { BIN } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const CHECK = fileURLToPath(new URL('../../scripts/check-node.js', import.meta.url));

function runAs(version, ...args) {
  const pretence = `Object.defineProperty(process.versions, 'node', { value: '${version}' })`;
  return spawnSync(process.execPath, ['--import', `data:text/javascript,${pretence}`, ...args], { encoding: 'utf8' });
}

const both = (version) => [runAs(version, CHECK), runAs(version, BIN, 'list', '--db', scratch().path('none.db'))];

test.each(['18.20.8', '20.18.3', '21.7.3', '22.11.0'])('the build and the command refuse Node %s', (version) => {
  for (const { status, stderr } of both(version)) {
    expect(status).toBeGreaterThan(0);
    expect(stderr).toContain(`needs Node 20.19+, 22.12+ or 24, and this is ${version}. Install Node 24.`);
  }
});

test.each(['20.19.0', '22.12.0', '24.0.0', '26.1.0'])('they accept Node %s', (version) => {
  expect(both(version).map(({ status }) => status)).toEqual([0, 0]);
});

test('a Node without Node-API 10 never gets the SQLite that would crash it, and no other gets the one that may abort', () => {
  const packages = ['9', '10', '11'].map((napi) => sqlitePackageFor({ napi }));
  expect(packages).toEqual(['better-sqlite3', 'better-sqlite3-13', 'better-sqlite3-13']);
});

test('a binary that the system cannot run is told from one that was not installed', () => {
  const tooOld = { code: 'ERR_DLOPEN_FAILED', message: "version `GLIBC_2.33' not found" };
  expect(whyNoSqlite('better-sqlite3-13', tooOld)).toMatch(/glibc 2\.34.*build-release/);
  const absent = { code: 'MODULE_NOT_FOUND', message: "Cannot find module 'better-sqlite3-13'" };
  expect(whyNoSqlite('better-sqlite3-13', absent)).toMatch(/Install it again under this Node/);
});
