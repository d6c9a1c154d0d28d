import { expect, test } from 'vitest';
import { StagedDocuments, StoredDocuments } from '../../data/documents.js';
import Database from '../support/sqlite.js';

const rows = Array.from({ length: 1000 }, (_, row) => [`"${row}"\0\ud800`, ...(row % 3 ? [`é${row}`] : [])]);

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
  staged.encodeSome();
  staged.copyInto(7);
  for (const documents of [staged, new StoredDocuments(database, 'documents', 7, rows.length)]) {
    expect(documents.length).toBe(rows.length);
    expect([...documents]).toEqual(rows);
    expect([0, 255, 256, 999, 1000].map((at) => documents.at(at))).toEqual(
      [0, 255, 256, 999, 1000].map((at) => rows[at]),
    );
    expect(documents.column(1)).toEqual(rows.map((cells) => cells[1] ?? ''));
  }
});
