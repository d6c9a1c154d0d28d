import Database from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrate, MIGRATIONS } from '../../data/migrations.js';
import { Workspace } from '../../data/workspace.js';
import { scratch } from '../support/scratch.js';

const version = (database) => database.pragma('user_version', { simple: true });

function current() {
  const database = new Database(':memory:');
  migrate(database);
  database.exec("INSERT INTO corpora (name, documents, details, created) VALUES ('kept', 0, '{}', '')");
  return database;
}

test('a later step is applied once, and keeps what was stored', () => {
  const database = current();
  const steps = [...MIGRATIONS, 'ALTER TABLE corpora ADD COLUMN extra TEXT'];
  migrate(database, steps);
  migrate(database, steps);
  expect(version(database)).toBe(steps.length);
  expect(database.prepare('SELECT name, extra FROM corpora').all()).toEqual([{ name: 'kept', extra: null }]);
});

test('a step that fails changes nothing', () => {
  const database = current();
  expect(() => migrate(database, [...MIGRATIONS, 'DELETE FROM corpora', 'NONSENSE'])).toThrow();
  expect(version(database)).toBe(MIGRATIONS.length);
  expect(database.prepare('SELECT name FROM corpora').pluck().all()).toEqual(['kept']);
});

test('a newer workspace, another database and a text file are refused untouched', () => {
  const { path, write } = scratch();
  new Workspace(path('newer.db')).close();
  new Database(path('newer.db')).exec('PRAGMA user_version = 999').close();
  new Database(path('other.db')).exec('CREATE TABLE mine (x)').close();
  write('notes.txt', 'Not a database, and long enough to have a header. '.repeat(9));
  for (const [name, message] of [
    ['newer.db', /newer topictree/],
    ['other.db', /not a topictree/],
    ['notes.txt', /not a topictree/],
  ]) {
    const before = readFileSync(path(name));
    expect(() => new Workspace(path(name))).toThrow(message);
    expect(readFileSync(path(name)).equals(before)).toBe(true);
  }
});
