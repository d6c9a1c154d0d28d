import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv, asJsonLines, smallCorpus } from '../../support/corpora.js';

const rowsOf = (cli, run) => parse(cli.output('export', run), { columns: true });

test('the guesses are printed as the flags that change them', () => {
  const cli = commandLine();
  const records = smallCorpus().map(({ text }, at) => ({ When: `1/${1 + (at % 9)}/2024`, 'Your comment': text }));
  const { stderr } = cli.run('ingest', cli.write('a.csv', asCsv(records, ';')));
  expect(stderr).toMatch(/--separator ";".*--text "Your comment" --date When.*--language en.*--date-order month/s);
});

test('standard input is read, whatever its format', () => {
  const cli = commandLine();
  for (const input of [
    asCsv(smallCorpus()),
    asJsonLines(smallCorpus()),
    smallCorpus()
      .map(({ text }) => text)
      .join('\n'),
  ]) {
    expect(JSON.parse(cli.runWithInput(input, 'ingest', '-', '--json').stdout).corpus).toMatchObject({
      documents: 60,
      terms: 18,
    });
  }
  expect(cli.run('ingest', '-')).toMatchObject({ status: 2, stderr: expect.stringMatching(/empty/) });
});

test('the same input reuses its corpus, and changed input makes a new one', () => {
  const cli = commandLine();
  const ingest = (documents) => cli.json('ingest', cli.write('a.csv', asCsv(documents)));
  expect(ingest(smallCorpus())).toMatchObject({ corpus: { name: 'a' }, reused: false });
  expect(ingest(smallCorpus())).toMatchObject({ corpus: { name: 'a' }, reused: true });
  expect(ingest(smallCorpus().slice(1))).toMatchObject({ corpus: { name: 'a-2', documents: 59 }, reused: false });
});

test('--append adds to a corpus once, and earlier runs stay as they were', () => {
  const cli = commandLine();
  const before = cli.json('run', cli.write('a.csv', asCsv(smallCorpus().slice(0, 30))));
  const exported = cli.output('export', before.run);
  cli.write(
    'more.jsonl',
    asJsonLines(
      smallCorpus()
        .slice(30)
        .map((record) => ({ extra: 'x', ...record })),
    ),
  );
  const append = () => cli.json('ingest', 'more.jsonl', '--append', '--name', 'a');
  expect(append()).toMatchObject({ corpus: { name: 'a', documents: 60 }, warnings: [] });
  expect(append()).toMatchObject({ corpus: { documents: 60 }, warnings: [expect.stringMatching(/already/)] });

  expect(cli.json('show', before.run)).toEqual(before);
  expect(cli.output('export', before.run)).toBe(exported);
  expect(rowsOf(cli, cli.json('run', 'a').run)).toMatchObject(smallCorpus());
  expect(cli.run('ingest', 'more.jsonl', '--append')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--name/),
  });
});

test('an exported matrix is read back to the same topics', () => {
  const cli = commandLine();
  const first = cli.json('run', cli.write('a.csv', asCsv(smallCorpus())), '-k', 3);
  cli.output('export', first.run, '--format', 'mtx', '--out', 'out');
  const topics = (run) => rowsOf(cli, run).map(({ id, topic_weight }) => [id, Number(topic_weight).toFixed(3)]);
  for (const path of ['out', 'out/matrix.mtx']) {
    const again = cli.json('run', path, '-k', 3);
    expect(again.corpus).toMatchObject({ documents: 60, terms: 18 });
    expect(topics(again.run)).toEqual(topics(first.run));
  }
});
