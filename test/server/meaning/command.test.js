import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv, THEMES } from '../../support/corpora.js';
import { asNpy, corpusWithOddTexts, writeThemedEncoder } from '../../support/meaning.js';
import { writeTinyEncoder } from '../../support/tiny-encoder.js';
import Database from '../../support/sqlite.js';

const records = corpusWithOddTexts();
const FIT = ['run', 'in.csv', '-k', 3, '--min-documents', 2];

function setUp() {
  const cli = commandLine();
  writeFileSync(cli.path('in.csv'), asCsv(records));
  writeThemedEncoder(cli.path('tiny'));
  const storedVectors = () => {
    const database = new Database(cli.db);
    const count = database.prepare('SELECT count(*) FROM embeddings').pluck().get();
    database.close();
    return count;
  };
  return { ...cli, storedVectors, documents: (run) => cli.json('export', run).documents };
}
const topicOf = (documents, wanted) => documents.find(({ id }) => id === wanted).topic;

test('a text with no term gets a topic, and each text is encoded once and kept while a corpus needs it', () => {
  const cli = setUp();
  const first = cli.run(...FIT, '--encoder', 'tiny', '--json');
  expect(first.stderr).toContain('Encoding 61 texts');
  expect(JSON.parse(first.stdout)).toMatchObject({
    meaning: { encoder: 'tiny', vectors: null, encoded: 62, predicted: 0 },
    corpus: { documents: 63, empty: 1, nonAnswers: 1 },
    scores: { nmi: 1 },
  });
  const documents = cli.documents('run-1');
  expect(documents.filter(({ status }) => status === 'empty').map(({ id }) => id)).toEqual(['declined']);
  expect(topicOf(documents, 'termless')).toBe(topicOf(documents, 'd1'));

  // Another corpus, so that its meaning is learnt anew, from stored vectors.
  expect(cli.run(...FIT, '--encoder', 'tiny', '--name', 'copy').stderr).not.toContain('Encoding');
  expect(cli.documents('run-2')).toEqual(documents);
  expect(cli.json('refit', 'run-1', '--no-meaning')).toMatchObject({ meaning: null, corpus: { empty: 2 } });
  cli.output('remove', 'in');
  expect(cli.storedVectors()).toBe(61);
  cli.output('remove', 'copy');
  expect(cli.storedVectors()).toBe(0);
});

test('a sample is the same for every seed, and a larger one encodes only the rest', () => {
  const cli = setUp();
  const { meaning, warnings, corpus } = cli.json(...FIT, '--encoder', 'tiny', '--max-encoded', 30);
  expect(warnings.join()).toContain('a sample of 30 of the 61 different texts');
  expect([meaning.encoded + meaning.predicted, corpus.empty]).toEqual([62, 1]);
  expect(cli.run('refit', 'run-1', '--seed', 2).stderr).not.toContain('Encoding');
  expect(cli.run('refit', 'run-1', '--max-encoded', 'all').stderr).toContain('Encoding 31 texts');
});

test('a run and its model file classify unknown words by meaning, with the same encoder only', () => {
  const cli = setUp();
  cli.output(...FIT, '--encoder', 'tiny');
  writeFileSync(cli.path('new.csv'), 'id,text\na,quasar galaxy\nb,no comment\nc,keel mast regatta\n');
  const { rows } = cli.json('classify', 'run-1', 'new.csv');
  const documents = cli.documents('run-1');
  expect(rows.map(({ topic }) => topic)).toEqual([topicOf(documents, 'd3'), null, topicOf(documents, 'd2')]);

  cli.output('export', 'run-1', '--format', 'model', '--out', 'my.model');
  expect(readFileSync(cli.path('my.model'), 'latin1')).toMatch(/^topictree model 3\n/);
  renameSync(cli.path('tiny'), cli.path('moved'));
  expect(cli.json('classify', 'my.model', 'new.csv', '--encoder', 'moved').rows).toEqual(rows);
  writeTinyEncoder(cli.path('tiny'), [['other']]);
  expect(cli.run('classify', 'my.model', 'new.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not those of the encoder'),
  });
});

test("the user's vectors serve a fit, an edit and a refit, but not what needs an encoder", () => {
  const cli = setUp();
  const rows = records.map(({ label }, at) => [
    ...Object.keys(THEMES).map((theme) => Number(theme === label)),
    (at % 7) / 30,
  ]);
  writeFileSync(cli.path('short.npy'), asNpy(rows.slice(1)));
  expect(cli.run(...FIT, '--vectors', 'short.npy').stderr).toContain('has 62 rows, but the corpus has 63 documents');
  writeFileSync(cli.path('own.npy'), asNpy(rows));
  const { meaning, corpus } = cli.json(...FIT, '--vectors', 'own.npy');
  expect([meaning.encoder, meaning.vectors, corpus.empty]).toEqual([null, 'own.npy', 1]);
  rmSync(cli.path('own.npy'));
  cli.output('edit', 'run-1', 'split', topicOf(cli.documents('run-1'), 'termless'));
  expect(cli.json('show', 'run-1').nodes).toSatisfy((nodes) => nodes[0].size === 62 && nodes.length === 7);
  expect(cli.json('refit', 'run-1', '-k', 2).meaning).toEqual(meaning);
  expect(cli.run('classify', 'run-1', 'in.csv').stderr).toContain('no encoder to classify');
});

test('compare adds a row for each method that takes meaning, and reuses only the runs that had it', () => {
  const cli = setUp();
  cli.output(...FIT, '--encoder', 'tiny');
  const methods = ['--methods', 'tree,nmf-flat,kmeans-flat', '--seeds', 1];
  const { rows, notes } = cli.json('compare', 'in', '-k', 3, ...methods, '--encoder', 'tiny');
  expect(rows.map(({ name, error, runs }) => [name, error, runs[0] === 'run-1'])).toEqual([
    ['tree', null, false],
    ['tree+meaning', null, true],
    ['nmf-flat', null, false],
    ['kmeans-flat', null, false],
    ['kmeans-flat+meaning', null, false],
  ]);
  expect(notes.join()).toContain('Meaning is from tiny');
});

test('short texts get a hint, and a method of words alone refuses meaning by name', () => {
  const cli = setUp();
  expect(cli.run(...FIT).stderr).toMatch(/^These texts are short, so --meaning .*$/m);
  expect(cli.run(...FIT, '--method', 'lda', '--meaning')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('lda works on words alone'),
  });
});
