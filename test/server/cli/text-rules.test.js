import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { findTopics } from '../../../pipeline/index.js';
import { commandLine } from '../../support/cli.js';
import { startServer } from '../../support/server.js';
import Database from '../../support/sqlite.js';

const SURVEY = join(import.meta.dirname, 'non-answers.csv');
const rowsOf = (csv) => parse(csv, { columns: true, bom: true });
const leavesOf = ({ nodes }) => nodes.filter(({ id }) => !nodes.some(({ parent }) => parent === id));
const termsOf = ({ nodes }) => nodes.flatMap(({ terms }) => terms);

test('non-answers make no topic, and are counted apart', () => {
  const cli = commandLine();
  cli.write('survey.csv', `${readFileSync(SURVEY, 'utf8').trimEnd()}\n94,\n`.replaceAll('\r', ''));
  const report = cli.json('run', 'survey.csv');
  expect(leavesOf(report)).toHaveLength(3);
  expect(report.corpus).toMatchObject({ documents: 94, empty: 49, nonAnswers: 48 });
  expect(cli.output('show', 'run-1')).toContain('No answer (48)');
  const rows = rowsOf(cli.output('export', 'run-1', '--format', 'csv'));
  expect(rows.filter((row) => row.topic_status === 'empty')).toHaveLength(49);

  cli.output('export', 'run-1', '--format', 'model', '--out', 'topics.model');
  expect(readFileSync(cli.path('topics.model'), 'latin1')).toMatch(/^topictree model 2\n/);
  cli.write('new.csv', 'id,answer\n1,No complaints\n2,The soup is cold\n');
  const { stdout, stderr } = cli.run('classify', 'topics.model', 'new.csv');
  expect(rowsOf(stdout).map((row) => row.topic_status)).toEqual(['empty', 'assigned']);
  expect(stderr).not.toContain('Check the text column');

  const kept = cli.json('refit', 'run-1', '--keep-non-answers');
  expect(kept.corpus.nonAnswers).toBe(0);
  expect(termsOf(kept)).toContain('complaints');
});

test('non-answers can be browsed and exported apart from blanks', async () => {
  const cli = commandLine();
  cli.write('survey.csv', `${readFileSync(SURVEY, 'utf8').trimEnd()}\n94,\n`.replaceAll('\r', ''));
  cli.output('run', 'survey.csv');
  const server = await startServer({ db: cli.db });
  for (const [topic, total] of Object.entries({ empty: 49, 'no-answer': 48, 'no-terms': 1 }))
    expect(await server.get(`/runs/run-1/documents?topic=${topic}`)).toMatchObject({ total });
  expect(await server.get('/runs/run-1/matches?q=complaints')).toMatchObject({ total: 12, nonAnswers: 12 });
  expect(rowsOf(cli.output('export', 'run-1', '--format', 'csv', '--topic', 'no-answer'))).toHaveLength(48);
  expect(cli.output('export', 'run-1', '--format', 'svg')).toContain('No answer');
});

test('a name can be banned from the labels', () => {
  const cli = commandLine();
  const rows = ['R', 'C++', 'IT'].flatMap((name) =>
    ['Courses in', 'Help with', 'Books on'].map((start) => `${start} ${name}`),
  );
  cli.write('wishes.txt', rows.join('\n'));
  const labels = () =>
    cli
      .json('show', 'run-1')
      .nodes.map(({ label }) => label)
      .join(' ');
  cli.output('run', 'wishes.txt', '--split', 'lines', '-k', 3, '--stop-words', 'courses,help,books');
  expect(labels()).toMatch(/\bR\b/);
  cli.output('edit', 'run-1', 'ban', 'R');
  cli.output('edit', 'run-1', 'ban', 'C++');
  expect(labels()).not.toMatch(/\bR\b|c\+\+/i);
});

test('the library treats non-answers as the command does', async () => {
  const texts = rowsOf(readFileSync(SURVEY)).map(({ answer }) => answer);
  const topics = await findTopics(texts, { threads: 1 });
  expect(leavesOf(topics)).toHaveLength(3);
  expect(topics.assignments.filter(({ status }) => status === 'empty')).toHaveLength(48);
  const kept = await findTopics(texts, { threads: 1, keepNonAnswers: true });
  expect(await kept.classify(['No complaints'])).toMatchObject([{ status: 'assigned' }]);
});

test('a list of words is decoded as any input is', () => {
  const cli = commandLine();
  cli.write(
    'notes.csv',
    `id,text\n${[1, 2, 3].map((id) => `${id},The café will sell soup\n1${id},The garage has a queue\n`).join('')}`,
  );
  cli.write('stop.txt', Buffer.from('café\r\ngarage\r\n', 'latin1'));
  cli.write('keep.txt', Buffer.from('\ufeff# mine\nwill\n', 'utf16le'));
  const report = cli.json('run', 'notes.csv', '--text', 'text', '--stop-words', 'stop.txt', '--keep-words', 'keep.txt');
  expect(report).toMatchObject({ stopWords: ['café', 'garage'], keepWords: ['will'] });
  expect(new Set(termsOf(report))).toEqual(new Set(['will', 'sell', 'soup', 'queue']));
  expect(cli.run('run', 'notes.csv', '--keep-words', 'absent.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no keep-word file'),
  });
});

test("a refit keeps its run's rules, and a new run has today's", () => {
  const cli = commandLine();
  cli.write(
    'workspace.db',
    gunzipSync(readFileSync(join(import.meta.dirname, '../../fixtures/0.1.0/workspace.db.gz'))),
  );
  const { corpus } = cli.json('refit', 'run-1', '-k', 3);
  cli.output('run', corpus.name, '-k', 3);
  const database = new Database(cli.db);
  const rules = database.prepare("SELECT vocabulary ->> '$.analysis.rules' FROM matrices ORDER BY id").pluck().all();
  database.close();
  expect([rules[0], ...rules.slice(-2)]).toEqual([null, 1, 2]);
});

test('what other code made is not reused', () => {
  const cli = commandLine();
  const countsAfter = (change = '') => {
    const database = new Database(cli.db);
    database.exec(change);
    cli.output('compare', SURVEY, '--methods', 'tree', '-k', 3, '--seeds', 1);
    const counts = ['matrices', 'comparisons', 'runs'].map((table) =>
      database.prepare(`SELECT count(*) FROM ${table}`).pluck().get(),
    );
    database.close();
    return counts;
  };
  cli.output('run', SURVEY, '-k', 3);
  expect(countsAfter()).toEqual([1, 1, 1]);
  expect(countsAfter()).toEqual([1, 1, 1]);
  expect(
    countsAfter(
      "UPDATE comparisons SET plan = json_remove(plan, '$.code'); UPDATE runs SET details = json_remove(details, '$.code')",
    ),
  ).toEqual([1, 2, 2]);
  expect(countsAfter("UPDATE matrices SET settings = json_set(settings, '$.code', 'other')")).toEqual([2, 3, 3]);
});
