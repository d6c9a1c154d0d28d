import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import exportCommand from '../../../server/cli/commands/export.js';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, smallCorpus } from '../../support/corpora.js';

const cli = commandLine(afterAll);
const documents = [...smallCorpus(), { id: '007', text: 'comet\0orbit\t"nebula"\r\n_x000D_ planet' }];
beforeAll(() => void cli.json('run', cli.write('notes.jsonl', asJsonLines(documents)), '-k', 3));
const exportWith = (flags) => exportCommand(['notes'], { db: cli.db, quiet: true, ...flags });

test("the path's ending picks the format, and a workbook reads back with no text lost", () => {
  cli.output('export', 'notes', '--out', 'sky.XLSX', '--search', 'planet');
  const again = cli.json('run', 'sky.XLSX', '--text', 'text', '--id', 'id', '-k', 2);
  const rows = parse(cli.output('export', again.run), { columns: true });
  const pairs = (records) => records.map(({ id, text }) => [id, text]);
  expect(pairs(rows)).toEqual(pairs(documents.filter(({ text }) => text.includes('planet'))));
});

test('a format of several files is a folder, or a zip if the path says so', async () => {
  await exportWith({ format: 'smallk', out: cli.path('tree') });
  expect(readdirSync(cli.path('tree')).sort()).toEqual([
    'assignments_3.csv',
    'documents.txt',
    'topics.txt',
    'tree_3.xml',
  ]);
  await exportWith({ format: 'smallk', out: cli.path('tree.zip') });
  expect(readFileSync(cli.path('tree.zip'), 'latin1')).toMatch(/^PK.*tree_3\.xml/s);
  expect(() => exportWith({ format: 'smallk' })).toThrow(/Name a folder/);
});

test('a terminal is not sent bytes', () => {
  const { isTTY } = process.stdout;
  onTestFinished(() => void (process.stdout.isTTY = isTTY));
  process.stdout.isTTY = true;
  for (const format of ['xlsx', 'png', 'model']) expect(() => exportWith({ format })).toThrow(/not text.*--out/);
});
