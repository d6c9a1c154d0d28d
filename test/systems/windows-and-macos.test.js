import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../data/connect.js';
import { commandLine } from '../support/cli.js';
import { asCsv, smallCorpus } from '../support/corpora.js';
import { scratch } from '../support/scratch.js';
import Database from '../support/sqlite.js';

function asOnWindows(variables = {}) {
  const all = { NODE_OPTIONS: `--import ${new URL('faulty-fs.js', import.meta.url)}`, ...variables };
  for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return commandLine();
}

const fitted = (cli, name = 'answers.csv') =>
  cli.json('run', cli.write(name, asCsv(smallCorpus())), '-k', 3, '--db', 'w.db');

test("a workspace and an export can lie in a drive's root", () => {
  const cli = asOnWindows();
  cli.output('export', fitted(cli).run, '--db', 'w.db', '--out', 'topics.xlsx');
  expect(readdirSync(cli.folder).sort()).toEqual(['answers.csv', 'topics.xlsx', 'w.db']);
});

test('partial exports and lock files are removed from a folder with accents', () => {
  const cli = asOnWindows();
  const { run } = cli.json('run', cli.write('answers.csv', asCsv(smallCorpus())), '-k', 3, '--db', 'José/w.db');
  const { pid: ended } = spawnSync(process.execPath, ['-e', '']);
  cli.write(`José/topics.csv.topictree-${ended}.part`, 'half');
  cli.output('export', run, '--db', 'José/w.db', '--out', 'José/topics.csv');
  expect(readdirSync(cli.path('José')).sort()).toEqual(['topics.csv', 'w.db']);
});

test("a killed server's uploads are removed from a temporary folder with accents", async () => {
  const temporary = scratch();
  const left = 'José/topictree-upload-old';
  for (const file of ['lock', 'contents/1/réponses.csv']) temporary.write(`${left}/${file}`, '');
  const folder = temporary.path('José');
  await asOnWindows({ TMPDIR: folder, TEMP: folder }).serve('serve');
  await expect.poll(() => existsSync(temporary.path(left))).toBe(false);
});

test('every connection asks macOS to flush the drive itself', () => {
  const database = connect(scratch().path('w.db'));
  const settings = ['fullfsync', 'synchronous'].map((name) => database.pragma(name, { simple: true }));
  database.close();
  expect(settings).toEqual([1, 2]);
});

const [COMPOSED, DECOMPOSED] = ['NFC', 'NFD'].map((form) => 'Résumés'.normalize(form));

test('a corpus from a decomposed file name is found by its name, however that is typed', () => {
  const cli = commandLine();
  const { run, corpus } = fitted(cli, `${DECOMPOSED}.csv`);
  expect(corpus.name).toBe(COMPOSED);
  for (const name of [COMPOSED, DECOMPOSED]) expect(cli.json('show', name, '--db', 'w.db').run).toBe(run);
  expect(cli.json('ingest', `${DECOMPOSED}.csv`, '--name', DECOMPOSED, '--db', 'w.db').reused).toBe(true);

  // As an earlier version stored it.
  const database = new Database(cli.path('w.db'));
  database.prepare('UPDATE corpora SET name = ?').run(DECOMPOSED);
  database.close();
  expect(cli.json('show', COMPOSED, '--db', 'w.db').run).toBe(run);
});
