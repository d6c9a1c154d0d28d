import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { StagedDocuments } from '../../data/staged-documents.js';
import { writeToFiles } from '../../server/cli/write-out.js';
import { BIN } from '../support/cli.js';
import { asCsv, themedCorpus } from '../support/corpora.js';
import { scratch } from '../support/scratch.js';
import { durableCommandLine, integrityOf } from './support.js';
import Database from '../support/sqlite.js';

// A limit on the size of files stands in for a full disk, which takes privileges to make.
test.skipIf(process.platform === 'win32')('with no room, a command says so once and loses nothing', () => {
  const cli = durableCommandLine();
  const [large, other] = [1, 2].map((seed) => asCsv(themedCorpus({ each: 1000, seed })));
  cli.output('run', cli.write('large.csv', large));
  cli.write('other.csv', other);
  cli.write('out/topics.csv', 'older');
  const before = readFileSync(cli.db);
  for (const [command, message] of Object.entries({
    'ingest other.csv': /change to .*workspace\.db was not stored/,
    'ingest - < other.csv': /temporary files is full.*TMPDIR/,
    'export large --out out/topics.csv': /Cannot write out\/topics\.csv: .*larger/,
    'export large > redirected.csv': /output is incomplete/,
  })) {
    const line = `ulimit -f 200; exec "$0" "$1" --db workspace.db --quiet ${command}`;
    const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, BIN], {
      cwd: cli.folder,
      encoding: 'utf8',
    });
    expect({ command, status, stderr }).toEqual({ command, status: 2, stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(stderr).toMatch(message);
  }
  expect(integrityOf(cli.db)).toEqual(['ok']);
  expect(readFileSync(cli.db).equals(before)).toBe(true);
  expect(readdirSync(cli.path('out'))).toEqual(['topics.csv']);
  expect(readFileSync(cli.path('out/topics.csv'), 'utf8')).toBe('older');
  expect(readdirSync(cli.temp)).toEqual([basename(cli.folder)]);
});

test('documents that find no room to wait in name the temporary folder', () => {
  const database = new Database(':memory:');
  const staged = new StagedDocuments(database, () => false);
  database.pragma('temp.max_page_count = 4');
  staged.add(['word '.repeat(10_000)]);
  expect(() => staged.flush()).toThrow(/temporary files is full.*TMPDIR/);
});

test('an export of several files replaces none unless it can write all', async () => {
  const { folder, path, write } = scratch();
  mkdirSync(path('second'));
  const files = [write('first', 'older'), path('second')].map((file) => [file, ['newer']]);
  await expect(writeToFiles(files)).rejects.toThrow(/second: it is a folder/);
  expect(readFileSync(path('first'), 'utf8')).toBe('older');
  expect(readdirSync(folder).sort()).toEqual(['first', 'second']);
});
