import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { forTerminal } from '../../../server/cli/control-codes.js';
import { BIN, commandLine } from '../../support/cli.js';
import { asJsonLines, smallCorpus } from '../../support/corpora.js';

const CODES = '\x1b]0;title\x07\x9b31m\u202e';
const cli = commandLine(afterAll);
beforeAll(() => {
  const documents = smallCorpus().map(({ text }, at) => ({ id: `${at}${CODES}`, text: `${text} ${CODES}` }));
  cli.output('run', cli.write('notes.jsonl', asJsonLines(documents)), '-k', 2);
});

function onTerminal(...args) {
  const pretend = 'data:text/javascript,process.stdout.isTTY=true';
  const options = { cwd: cli.folder, encoding: 'utf8' };
  return spawnSync(process.execPath, ['--import', pretend, BIN, '--db', cli.db, ...args], options).stdout;
}

test.each(['export notes', 'classify notes notes.jsonl'])('%s spells out control codes on a terminal only', (line) => {
  const args = line.split(' ');
  const shown = onTerminal(...args);
  expect(shown).toContain(String.raw`\u001b]0;title\u0007\u009b31m\u202e`);
  expect(shown).not.toMatch(/(?![\r\n])[\p{Cc}\u202e]/u);
  expect(cli.output(...args)).toContain(CODES);
  cli.output(...args, '--out', 'out.csv');
  expect(readFileSync(cli.path('out.csv'), 'utf8')).toContain(CODES);
});

test('JSON on a terminal has no control codes, and means the same', () => {
  const args = [
    'ingest',
    cli.write(
      'odd.csv',
      `text,a\x9bb\n${smallCorpus()
        .map(({ text }) => `${text},1\n`)
        .join('')}`,
    ),
  ];
  const shown = onTerminal(...args, '--json');
  expect(shown).not.toContain('\x9b');
  expect(JSON.parse(shown).columns).toContain('a\x9bb');
  expect(JSON.parse(onTerminal('export', 'notes', '--json')).documents).toEqual(cli.json('export', 'notes').documents);
});

test('a character or a line end may span two pieces', async () => {
  let shown = '';
  for await (const text of forTerminal(['a\r', '\nb\rc', Uint8Array.of(0xc2), Uint8Array.of(0x9b)])) shown += text;
  expect(shown).toBe('a\r\nb\\u000dc\\u009b');
});
