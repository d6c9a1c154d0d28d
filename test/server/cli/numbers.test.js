import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv } from '../../support/corpora.js';
import { measurements } from '../../support/tables.js';

const { rows, classes } = measurements();
const FEATURES = ['length', 'width', 'depth', 'mass'];
const records = (cell = (value) => value.toFixed(2)) =>
  rows.map((row, at) => ({
    id: String(1000 + at),
    ...Object.fromEntries(row.map((value, feature) => [FEATURES[feature], cell(value, at, feature)])),
    class: String(classes[at]),
  }));
const numbersIn = (path) => parse(readFileSync(path), { from: 2 }).map(([, ...cells]) => cells.map(Number));

/** The first document's entries of the matrix that a run's method got. */
function firstRow(cli, run) {
  cli.output('export', run, '--format', 'mtx', '--out', run);
  const entries = readFileSync(cli.path(`${run}/matrix.mtx`), 'utf8')
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  return entries.filter(([, document]) => document === 1).map(([, , value]) => value);
}
const near = (values) => values.map((value) => expect.closeTo(value, 2));

test('--features all takes the numbers but not the id or the class, and whole numbers get no TF-IDF', () => {
  const cli = commandLine();
  const table = records((value) => String(Math.round(value)));
  const report = cli.json('run', cli.write('a.csv', asCsv(table)), '--features', 'all', '-k', 3);
  expect(report.roles).toEqual({ text: [], features: FEATURES, id: 'id', label: 'class' });
  expect(report.scores.nmi).toBeGreaterThan(0.95);
  expect(cli.output('show', report.run)).toMatch(/low (depth|mass), low (depth|mass) \(40\)/);
  const first = FEATURES.map((name) => Number(table[0][name]));
  expect(firstRow(cli, report.run)).toEqual(first);

  const unit = cli.json('refit', report.run, '--weighting', 'unit');
  expect(firstRow(cli, unit.run)).toEqual(near(first.map((value) => value / Math.hypot(...first))));
  const two = cli.json('run', 'a', '--features', 'mass,depth', '-k', 3);
  expect(cli.json('refit', two.run, '-k', 2).roles.features).toEqual(['mass', 'depth']);
});

test('a column of class numbers under another name is pointed out', () => {
  const cli = commandLine();
  const table = records().map(({ class: kind, ...others }) => ({ ...others, kind }));
  const { warnings } = cli.json('run', cli.write('a.csv', asCsv(table)), '--features', 'all', '-k', 3);
  expect(warnings.join()).toMatch(/"kind" is taken as a feature, but looks like classes/);
});

test('a run on numbers can be compared, edited and exported', () => {
  const cli = commandLine();
  const path = cli.write(
    'a.csv',
    asCsv(
      records((value) => value.toFixed(2).replace('.', ',')),
      ';',
    ),
  );
  const { rows: compared } = cli.json(
    'compare',
    path,
    '--features',
    'all',
    '-k',
    3,
    '--methods',
    'tree,kmeans-flat,ornmf',
    '--seeds',
    1,
  );
  expect(compared.map(({ nmi }) => nmi.mean > 0.5)).toEqual([true, true, true]);
  const { run } = cli.json('run', path, '--features', 'all', '-k', 2);
  expect(firstRow(cli, run)).toEqual(near(rows[0]));
  cli.output('edit', run, 'split', 't1');
  expect(cli.output('show', run).match(/ t\d+ (high|low) /g)).toHaveLength(4);
  for (const format of ['xlsx', 'html', 'summary']) cli.output('export', run, '--format', format, '--out', format);
  const weights = parse(cli.output('export', run), { columns: true }).map((row) => Number(row.topic_weight));
  expect(weights.every(Number.isFinite)).toBe(true);
  expect(cli.run('export', run, '--format', 'model', '--out', 'm').stderr).toMatch(/table of numbers/);
  expect(cli.run('export', run, '--format', 'factors', '--out', 'f').stderr).toMatch(/no stored factors/);
});

test('the factors multiply to the table, and a row of zeros keeps its place', () => {
  const cli = commandLine();
  const table = records((value, row) => (row === 1 ? '0' : value.toFixed(2)));
  const path = cli.write('a.csv', asCsv(table));
  const { run } = cli.json('run', path, '--features', 'all', '-k', 3, '--method', 'nmf-flat');
  cli.output('export', run, '--format', 'factors', '--out', 'f');
  expect(readFileSync(cli.path('f/W.csv'), 'utf8')).toMatch(/^feature,factor_1,factor_2,factor_3\r\nlength,/);
  const [W, H] = ['W', 'H'].map((name) => numbersIn(cli.path(`f/${name}.csv`)));
  const errors = table.flatMap((record, row) =>
    FEATURES.map((name, at) => Math.abs(W[at].reduce((sum, w, k) => sum + w * H[row][k], 0) - record[name])),
  );
  expect(Math.max(...errors)).toBeLessThan(4);
});

test('a gap, a word, an unknown column and a negative number are each refused by name', () => {
  const cli = commandLine();
  const refusal = (written, ...flags) => {
    const table = records((value, row, feature) => (row === 6 && feature === 2 ? written : value.toFixed(2)));
    const { status, stderr } = cli.run('run', cli.write('a.csv', asCsv(table)), '-k', 3, '--features', ...flags);
    return status === 2 && stderr;
  };
  expect(refusal('', 'all')).toMatch(/row 7 .*"depth" is blank/);
  expect(refusal('?', 'all')).toMatch(/row 7 .*"depth" holds "\?"/);
  expect(refusal('1', 'length,height')).toMatch(/no column "height" for --features/);
  expect(refusal('1', 'all', '--text', 'class')).toMatch(/cannot go with --text/);
  expect(refusal('1', 'all', '--weighting', 'log')).toMatch(/one of none, unit, tfidf/);
  expect(refusal('-1', 'all', '--method', 'nmf-flat')).toMatch(/nmf-flat cannot take negative numbers, and "depth"/);
  expect(cli.json('list').corpora).toEqual([]);
});

test('a dense Matrix Market file is a table, either way round', () => {
  const cli = commandLine();
  const banner = '%%MatrixMarket matrix array real general\n% a comment\n';
  const byDocument = cli.write('a/x.mtx', `${banner}4 ${rows.length}\n${rows.flat().join('\n')}\n`);
  const values = FEATURES.flatMap((_, feature) => rows.map((row) => row[feature]));
  const byFeature = cli.write('b/y.mtx', `${banner}${rows.length} 4\n${values.join('\n')}\n`);
  cli.write('b/dictionary.txt', FEATURES.join('\n'));
  const [plain, named] = [byDocument, byFeature].map((path) => cli.json('run', path, '-k', 3));
  expect(plain.warnings.join()).toMatch(/120 documents of 4 features/);
  expect(named.roles.features).toEqual(FEATURES);
  for (const { run } of [plain, named]) expect(firstRow(cli, run)).toEqual(near(rows[0]));
  expect(cli.run('run', cli.write('c/z.mtx', `${banner}2 2\n1\n2\n3\n`)).stderr).toMatch(/3 entries, not the number/);
});

test('--weighting none gives a method the counts of words', () => {
  const cli = commandLine();
  const texts = ['keel keel keel mast', 'keel mast', 'flour oven', 'flour oven oven'].map((text) => ({ text }));
  const { run } = cli.json('run', cli.write('a.csv', asCsv(texts)), '-k', 2, '--weighting', 'none');
  expect(firstRow(cli, run).sort()).toEqual([1, 3]);
});

test('negative numbers go to a method that allows them', () => {
  const cli = commandLine();
  const path = cli.write('a.csv', asCsv(records((value) => (value - 35).toFixed(2))));
  const report = cli.json('run', path, '--features', 'all', '-k', 3, '--method', 'kmeans-flat');
  expect(report.scores.nmi).toBeGreaterThan(0.8);
  expect(cli.output('export', report.run, '--soft')).not.toContain('NaN');
  expect(firstRow(cli, report.run)).toEqual(near(rows[0].map((value) => value - 35)));
});

test('methods NAME gives the departures, the preset and the ablation', () => {
  const cli = commandLine();
  expect(cli.output('methods', 's4nmf')).toMatch(/Departures: .*60 neighbours.*preset=paper: .*Its own term off/s);
  expect(cli.json('methods', 'r2-nmf-hier').paper.options).toEqual({ score: 'printed' });
  expect(cli.run('methods', 'nope').stderr).toMatch(/no method "nope"/);
});
