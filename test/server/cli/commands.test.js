import { execFileSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv, asJsonLines, smallCorpus } from '../../support/corpora.js';

function withSmallCorpus(documents = smallCorpus()) {
  const cli = commandLine();
  cli.write('small.jsonl', asJsonLines(documents));
  return cli;
}

test('run prints the agreed JSON, and show gives it again, whole or cut', () => {
  const cli = withSmallCorpus();
  const report = cli.json('run', 'small.jsonl');
  expect(report).toMatchObject({
    run: 'run-1',
    method: 'tree',
    seed: 1,
    corpus: { name: 'small', documents: 60, empty: 0, terms: 18 },
    outliers: 0,
    scores: { nmi: expect.closeTo(1), coherence: expect.any(Number) },
    seconds: { fit: expect.any(Number), total: expect.any(Number) },
    warnings: [],
  });
  expect(report.nodes[0]).toMatchObject({ id: 't0', parent: null, size: 60 });
  expect(cli.json('show', 'run-1')).toEqual(report);
  const cut = cli.json('show', 'run-1', '--cut', 2);
  expect(cut.nodes.map(({ size }) => size)).toEqual([60, 40, 20]);
  expect(cut.scores.nmi).toBeLessThan(0.9);
  expect(cli.output('show', 'small')).toMatch(/└─ t\d .*\(20\)/);
});

test('gzipped JSON Lines, CSV and a folder of text files give the same tree', () => {
  const cli = commandLine();
  cli.write('a.jsonl.gz', gzipSync(asJsonLines(smallCorpus())));
  cli.write('b.csv', asCsv(smallCorpus()));
  smallCorpus().forEach(({ text }, at) => cli.write(`c/${String(at).padStart(2, '0')}.txt`, text));
  const [first, ...others] = ['a.jsonl.gz', 'b.csv', 'c'].map((path) => cli.json('run', path).nodes);
  expect(others).toEqual([first, first]);
});

test('every method gives the same result with seed 0 in separate processes, on one thread or two', () => {
  const script = fileURLToPath(new URL('../../support/fit-every-method.js', import.meta.url));
  const [one, two] = ['1', '2'].map((threads) => JSON.parse(execFileSync(process.execPath, [script, threads])));
  expect(Object.keys(one)).toEqual(
    commandLine()
      .json('methods')
      .map(({ name }) => name),
  );
  expect(two).toEqual(one);
  expect(withSmallCorpus().json('run', 'small.jsonl', '--seed', 0).seed).toBe(0);
});

test('the CSV has a row for each document, with ids intact and the empty one flagged', () => {
  const cli = withSmallCorpus([{ id: '007', text: 'mast keel' }, { id: 'a,"b"', text: '' }, ...smallCorpus()]);
  const { run, nodes } = cli.json('run', 'small.jsonl', '-k', 3);
  const rows = parse(cli.output('export', run), { columns: true });
  expect(Object.keys(rows[0]).join()).toBe(
    'id,topic_id,topic_label,topic_path,topic_weight,topic_status,topic_nearest,text,label,topic_branch',
  );
  expect(rows).toHaveLength(62);
  expect(rows[0]).toMatchObject({ id: '007', topic_status: 'assigned', topic_nearest: rows[0].topic_id });
  expect(rows[0].topic_label).toBe(nodes.find(({ id }) => id === rows[0].topic_id).label);
  expect(rows[1]).toMatchObject({ id: 'a,"b"', topic_id: '', topic_weight: '', topic_status: 'empty' });
});

test('a text with a NUL, a tab, a quote mark and a newline survives export and ingest', () => {
  const text = 'mast\0keel\t"anchor"\nrudder';
  const cli = withSmallCorpus([{ id: 'odd', text, label: 'sailing' }, ...smallCorpus()]);
  cli.output('export', cli.json('run', 'small.jsonl').run, '--out', 'out.csv');
  const again = cli.json('run', 'out.csv');
  expect(again.corpus.documents).toBe(61);
  expect(parse(cli.output('export', again.run), { columns: true })[0].text).toBe(text);
});

test('the matrix is exported as terms × documents, with unit columns', () => {
  const cli = withSmallCorpus();
  cli.output('export', cli.json('run', 'small.jsonl').run, '--format', 'mtx', '--out', 'matrix');
  const lines = (name) =>
    readFileSync(cli.path(`matrix/${name}`), 'utf8')
      .trimEnd()
      .split('\n');
  const [, size, ...entries] = lines('matrix.mtx').map((line) => line.split(' ').map(Number));
  expect(size).toEqual([18, 60, entries.length]);
  const first = entries.filter(([, document]) => document === 1);
  expect(Math.hypot(...first.map(([, , value]) => value))).toBeCloseTo(1, 6);
  expect(new Set(first.map(([term]) => lines('dictionary.txt')[term - 1]))).toEqual(
    new Set(smallCorpus()[0].text.split(' ')),
  );
  expect(lines('documents.txt')).toEqual(smallCorpus().map(({ id }) => id));
});

test('a stored corpus is run by name, with the stop words it was ingested with', () => {
  const cli = withSmallCorpus();
  const ingested = cli.json(
    'ingest',
    'small.jsonl',
    '--name',
    'mine',
    '--stop-words',
    cli.write('stop.txt', 'Oven\nmast\n'),
  );
  expect(ingested).toMatchObject({ corpus: { name: 'mine', documents: 60, terms: 16 }, skipped: [], warnings: [] });
  expect(cli.json('run', 'mine').corpus).toEqual(ingested.corpus);
});

test('list shows what is stored, and removing a corpus removes its text', () => {
  const cli = withSmallCorpus();
  cli.output('run', 'small.jsonl');
  cli.output('run', 'small', '-k', 2);
  cli.output('remove', 'run-1');
  expect(cli.json('list').corpora).toMatchObject([{ name: 'small', runs: [{ run: 'run-2', leaves: 2 }] }]);
  expect(readFileSync(cli.db).includes('telescope')).toBe(true);
  cli.output('remove', 'small');
  expect(cli.json('list').corpora).toEqual([]);
  expect(readFileSync(cli.db).includes('telescope')).toBe(false);
});

test('commands that only read make no workspace', () => {
  const cli = commandLine();
  expect(cli.output('list')).toMatch(/empty/);
  expect(existsSync(cli.db)).toBe(false);
});

test('bad input gets exit 2 and one message, and leaves the workspace as it was', () => {
  const cli = withSmallCorpus();
  cli.output('run', 'small.jsonl');
  cli.write('new.jsonl', asJsonLines(smallCorpus().slice(1)));
  cli.write('empty.csv', '');
  cli.write('termless.jsonl', asJsonLines(['7 8', 'x y', 'the of'].map((text) => ({ text }))));
  const before = readFileSync(cli.db);
  const mistakes = {
    'run missing.csv': /no file.*missing\.csv/,
    'ingest empty.csv': /empty\.csv/,
    'ingest termless.jsonl': /No terms are left/,
    'run new.jsonl -k 1': /at least 2/,
    'run new.jsonl -k 60': /59 documents/,
    'run new.jsonl -k many': /whole number/,
    'run new.jsonl --text body': /no column "body".*"text"/,
    'run new.jsonl --set refine': /option=value/,
    'run new.jsonl --topics 5': /unknown option.*"topictree run --help"/,
    'compare small -k 5 10': /"10" is one word too many/,
    'export small.csv': /Did you mean the corpus "small"/,
    'show run-9': /no run "run-9"/,
    'export run-1 --format mtx': /--out/,
    'remove nothing': /no corpus "nothing"/,
  };
  for (const [command, message] of Object.entries(mistakes)) {
    const { status, stdout, stderr } = cli.run(...command.split(' '));
    expect({ command, status, stdout }).toEqual({ command, status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/^error: .*\n$/);
  }
  expect(readFileSync(cli.db).equals(before)).toBe(true);
});
