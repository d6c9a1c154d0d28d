import { expect, test } from 'vitest';
import { migrate, MIGRATIONS } from '../../data/migrations.js';
import Database from '../support/sqlite.js';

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
