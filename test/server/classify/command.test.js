import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readModel } from '../../../server/actions/classify/model-file.js';
import { commandLine } from '../../support/cli.js';
import { asCsv, smallCorpus, themedCorpus } from '../../support/corpora.js';

const cleanUps = [];
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));
const cli = commandLine((cleanUp) => cleanUps.push(cleanUp));
const rowsOf = (csv) => parse(csv, { columns: true, bom: true });
let exported;

beforeAll(() => {
  cli.write('old.csv', asCsv(smallCorpus()));
  cli.write('new.csv', 'id,text,note\n007,flour and yeast,=1+1\n008,walrus,-5\n009,comet walrus tusk blubber,\n');
  cli.output('run', 'old.csv', '-k', 3);
  exported = rowsOf(cli.output('export', 'run-1'));
  cli.output('edit', 'run-1', 'rename', exported[0].topic_id, 'Bread');
  cli.output('export', 'run-1', '--format', 'model', '--out', 'topics.model');
});

describe('topictree classify', () => {
  test("writes an export's columns, the fit and the user's own; a model file does the same with no workspace", () => {
    const csv = cli.output('classify', 'run-1', 'new.csv');
    const rows = rowsOf(csv);
    expect(Object.keys(rows[0])).toEqual([
      ...Object.keys(exported[0]).slice(0, 7),
      'topic_fit',
      'text',
      'note',
      'topic_branch',
    ]);
    expect(rows).toMatchObject([
      { id: '007', topic_id: exported[0].topic_id, topic_label: 'Bread', topic_status: 'assigned', note: "'=1+1" },
      { id: '008', topic_id: '', topic_status: 'empty', topic_fit: '', note: '-5' },
      { id: '009', topic_id: exported[2].topic_id, topic_fit: 'poor' },
    ]);
    expect(cli.output('classify', 'topics.model', 'new.csv', '--db', 'other/none.db')).toBe(csv);
    expect(existsSync(cli.path('other'))).toBe(false);
  });

  test('gives the same on several threads, one of which makes the model and may refuse to', () => {
    const large = ['--db', 'large.db'];
    cli.write('many.csv', asCsv(themedCorpus({ each: 3400, words: 3 })));
    cli.write(
      'long.csv',
      asCsv(themedCorpus({ each: 600 }).map((row) => ({ ...row, note: `é, ${'—'.repeat(4000)}` }))),
    );
    cli.output('run', 'many.csv', '-k', 3, '--method', 'kmeans-flat', ...large);
    const [alone, shared] = [1, 3].map((threads) => {
      const summary = cli.output(
        'classify',
        'run-1',
        'long.csv',
        '--out',
        'out.csv',
        '--json',
        '--threads',
        threads,
        ...large,
      );
      return { summary: JSON.parse(summary), csv: readFileSync(cli.path('out.csv')) };
    });
    expect(shared.summary).toEqual(alone.summary);
    expect(alone.summary.topics.map(({ documents }) => documents)).toEqual([600, 600, 600]);
    expect(shared.csv.equals(alone.csv)).toBe(true);
    expect(shared.csv.subarray(-13_000).toString()).toMatch(/\r\nd1800,.*,"é, —{4000}",.*\r\n$/);
    expect(cli.run('classify', 'run-1', 'new.csv', '--cut', 2, '--threads', 2, ...large).stderr).toMatch(
      /This run is flat/,
    );
  });

  test('takes --fitted, --cut, --json and --out', () => {
    const atCut = rowsOf(cli.output('export', 'run-1', '--cut', 2)).map((row) => row.topic_id);
    expect(cli.json('classify', 'topics.model', 'old.csv', '--cut', 2).rows.map(({ topic }) => topic)).toEqual(atCut);
    const report = cli.json('classify', 'run-1', 'new.csv', '--fitted', '--out', 'out.csv');
    expect(report).toMatchObject({ files: ['out.csv'], documents: 3, empty: 1 });
    expect(rowsOf(readFileSync(cli.path('out.csv')))[0].topic_label).toBe(exported[0].topic_label);
  });

  test('will not write over its input', () => {
    const { status, stderr } = cli.run('classify', 'run-1', 'new.csv', '--out', './new.csv');
    expect([status, stderr]).toEqual([2, expect.stringContaining('would be lost')]);
  });
});

describe('a model file', () => {
  const FIRST_LINE = 'topictree model 1\n';
  const bytes = () => readFileSync(cli.path('topics.model'));
  const body = () => gunzipSync(bytes().subarray(FIRST_LINE.length)).toString('latin1');
  const withBody = (text) => Buffer.concat([Buffer.from(FIRST_LINE), gzipSync(Buffer.from(text, 'latin1'))]);

  test("holds no document's text", () => {
    expect(body()).toContain('"flour"');
    for (const { text } of smallCorpus()) expect(body()).not.toContain(text);
    expect(readModel(cli.write('repacked', withBody(body()))).keys).toHaveLength(18);
  });

  test.each([
    ['a newer version', () => 'topictree model 4\nanything', /version 4.*Update topictree/],
    ['another kind of file', () => 'id,text\n', /not a model file/],
    ['an empty file', () => '', /not a model file/],
    ['one cut short', () => bytes().subarray(0, -9), /damaged/],
    ['a changed byte', () => bytes().map((byte, at) => (at === 200 ? byte ^ 1 : byte)), /damaged/],
    ['a missing term', () => withBody(body().replace('"keys":["', '"keys":["extra","')), /damaged/],
    ['an unknown leaf', () => withBody(body().replace('"leafTopics":[', '"leafTopics":[99')), /damaged/],
  ])('refuses %s', (_, content, message) => {
    expect(() => readModel(cli.write('bad.model', content()))).toThrow(message);
  });
});
