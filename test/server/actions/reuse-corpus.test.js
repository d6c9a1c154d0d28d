import { expect, test } from 'vitest';
import { fit } from '../../../server/actions/fit.js';
import { ingest } from '../../../server/actions/ingest.js';
import { asJsonLines, smallCorpus } from '../../support/corpora.js';
import { scratchWorkspace } from '../../support/workspace.js';
import Database from '../../support/sqlite.js';

const details = (change) => `UPDATE corpora SET details = ${change}`;
const UNSTAMPED = details("json_remove(details, '$.readBy')");
const RESTAMPED = details("json_set(details, '$.readBy', 'another')");
const MISREAD = "UPDATE documents SET cells = json_set(cells, '$[0]', 'misread') WHERE position = 5";

async function storedWith(...changes) {
  const { write, context, workspace } = scratchWorkspace();
  const paths = [write('notes.jsonl', asJsonLines(smallCorpus()))];
  await fit({ paths, config: { k: 2 } }, context);
  new Database(workspace.file).exec(changes.join(';')).close();
  const first = () => {
    const corpus = workspace.corpora.named('notes');
    return [corpus, [...workspace.corpora.documents(corpus.id, corpus.documents)], workspace.runs.of(corpus.id)];
  };
  return { workspace, first, again: (more) => ingest({ paths, ...more }, context) };
}

test.each([UNSTAMPED, RESTAMPED])("another version's corpus is reused if it reads the same: %#", async (stamp) => {
  const { again, workspace } = await storedWith(stamp);
  expect((await again()).reused).toBe(true);
  expect((await again({ name: 'notes', append: true })).warnings.join()).toMatch(/nothing was added/);
  expect(workspace.corpora.list()).toHaveLength(1);
});

test.each([
  ['a cell', MISREAD],
  ['the number of documents', 'UPDATE corpora SET documents = documents - 1'],
  ['a column', details("json_insert(details, '$.columns[#]', 'extra')")],
  ['a role', details("json_set(details, '$.roles.text', json_array('id'))")],
])('if %s differs, a new corpus is stored once, and the old one stays', async (_, change) => {
  const { again, first, workspace } = await storedWith(UNSTAMPED, change);
  const before = first();
  const report = await again();
  expect(report).toMatchObject({ reused: false, corpus: { name: 'notes-2' } });
  expect(report.warnings.join()).toMatch(/another version/);
  expect(await again()).toMatchObject({ reused: true, corpus: { name: 'notes-2' } });
  expect(workspace.corpora.list()).toHaveLength(2);
  expect(first()).toEqual(before);
});

test('appending does not pass over an input that was misread', async () => {
  const { again } = await storedWith(RESTAMPED, MISREAD);
  await expect(again({ name: 'notes', append: true })).rejects.toThrow(/another version.*without --append/);
});
