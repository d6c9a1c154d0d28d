import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Workspace } from '../../data/workspace.js';
import { readModel } from '../../server/actions/classify/model-file.js';
import { writeToFile } from '../../server/cli/write-out.js';
import { scratch } from '../support/scratch.js';
import Database from '../support/sqlite.js';

test('what is no workspace or model of this version is refused, with every byte as it was and nothing beside it', () => {
  const { folder, path, write } = scratch();
  new Workspace(path('newer.db')).close();
  new Database(path('newer.db')).exec('PRAGMA user_version = 999').close();
  new Database(path('emptied.db')).exec('CREATE TABLE mine (x); DROP TABLE mine').close();
  const other = new Database(path('other.db')).exec('PRAGMA journal_mode = WAL; CREATE TABLE mine (x)');
  for (const ending of ['', '-wal']) copyFileSync(path(`other.db${ending}`), path(`crashed.db${ending}`));
  other.close();
  write('notes.txt', 'Not a database, and long enough to have a header. '.repeat(9));
  write('one-byte.txt', '\n');
  write('newer.model', 'topictree model 999\nwhatever follows');
  mkdirSync(path('folder'));
  const contents = () =>
    readdirSync(folder).map((name) => [name, name !== 'folder' && readFileSync(path(name), 'hex')]);
  const before = contents();

  expect(() => new Workspace(path('newer.db'))).toThrow(/newer topictree/);
  expect(() => new Workspace(path('folder'))).toThrow(/is a folder/);
  for (const name of ['other.db', 'emptied.db', 'crashed.db', 'notes.txt', 'one-byte.txt'])
    expect(() => new Workspace(path(name)), name).toThrow(/not a topictree workspace/);
  expect(() => readModel(path('newer.model'))).toThrow(/version 999.*Update/);
  expect(contents()).toEqual(before);
});

test('an export does not replace a workspace, by whatever name', async () => {
  const { path } = scratch();
  new Workspace(path('workspace.db')).close();
  symlinkSync(path('workspace.db'), path('link.csv'));
  await expect(writeToFile(path('link.csv'), ['rows'])).rejects.toThrow(/is a workspace/);
});
