import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StoredDocuments } from '../../data/documents.js';
import { StagedDocuments } from '../../data/staged-documents.js';
import Database from '../support/sqlite.js';

const ODD = ['', '\0', '\ud800'];
const rows = Array.from({ length: 1000 }, (_, row) => [
  `"${row}"${ODD[row % 5] ?? '\n'}`,
  ...(row % 3 ? [`é${row}`] : []),
]);

test.each([
  ['all in memory', () => true],
  ['all in the table', () => false],
  ['partly in each, though room comes back', (batch) => batch !== 1],
])('staged documents are read and stored in order when they wait %s', (_, hasRoom) => {
  const database = new Database(':memory:');
  database.exec('CREATE TABLE documents (corpus, position, cells)');
  let batches = 0;
  const staged = new StagedDocuments(database, () => hasRoom(batches++));
  for (const cells of rows) staged.add(cells);
  staged.flush();
  staged.copyInto(7);
  for (const documents of [staged, new StoredDocuments(database, 7, rows.length)]) {
    expect(documents.length).toBe(rows.length);
    expect([...documents]).toEqual(rows);
    expect([0, 255, 256, 999, 1000].map((at) => documents.at(at))).toEqual(
      [0, 255, 256, 999, 1000].map((at) => rows[at]),
    );
    expect(documents.column(1)).toEqual(rows.map((cells) => cells[1] ?? ''));
  }
});

test('any cells come back as they were, and are stored as JSON.stringify spells them', () => {
  const unit = fc.constantFrom(...'aaaaaaaa !"#\\]/\n\t\x01\x1f\x7f\x80é中😀');
  const cell = fc.oneof(
    { arbitrary: fc.string({ unit, maxLength: 40, size: 'max' }), weight: 60 },
    { arbitrary: fc.constantFrom(...ODD), weight: 1 },
  );
  const drawn = fc.sample(fc.array(cell, { maxLength: 16, size: 'max' }), { numRuns: 1500, seed: 1 });
  const given = [...drawn, ['\x01'.repeat(200_000)], ['é\n'.repeat(300_000), 'last']];
  const database = new Database(':memory:');
  database.exec('CREATE TABLE documents (corpus, position, cells)');
  const staged = new StagedDocuments(database);
  for (const cells of given) staged.add(cells);
  staged.copyInto(1);
  expect([...staged]).toEqual(given);
  for (const at of [0, 1, 12, 15]) expect([...staged.cells(at)]).toEqual(given.map((cells) => cells[at] ?? ''));
  expect(database.prepare('SELECT cells FROM documents').pluck().all()).toEqual(
    given.map((cells) => JSON.stringify(cells)),
  );
});
