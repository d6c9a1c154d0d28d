import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readModel } from '../../../server/actions/classify/model-file.js';
import { commandLine } from '../../support/cli.js';
import { asCsv, THEMES, themedCorpus } from '../../support/corpora.js';
import { SYNONYMS, writeThemedEncoder } from '../../support/meaning.js';
import { earlierMonths, NEW_THEMES, nextMonth } from '../../support/next-month.js';

function fitted(...flags) {
  const cli = commandLine();
  cli.write('old.csv', asCsv(earlierMonths()));
  writeThemedEncoder(cli.path('tiny'));
  cli.output('run', 'old.csv', '-k', 3, ...flags);
  const add = (run, records) => (cli.write('new.csv', asCsv(records)), cli.json('add', run, 'new.csv'));
  return { ...cli, add, documents: (run) => cli.json('export', run).documents };
}
const shapeOf = ({ nodes }) => nodes.map(({ id, parent, shownUnder, label }) => [id, parent, shownUnder, label]);
const placesOf = (documents) => documents.map(({ id, topic }) => [id, topic]);

test('a new run keeps the edited tree, and its proposals are accepted and undone as one edit', () => {
  const cli = fitted();
  const [first, second] = cli.json('show', 'run-1').nodes.filter(({ split }) => split === null);
  cli.output('edit', 'run-1', 'rename', first.id, 'Mine');
  cli.output('edit', 'run-1', 'junk', second.id);
  cli.output('edit', 'run-1', 'ban', 'violin');
  const [before, documents] = [cli.json('show', 'run-1'), cli.documents('run-1')];

  const records = nextMonth('n', NEW_THEMES);
  const { run, proposals, topics } = cli.add('run-1', records);
  expect(cli.json('show', 'run-1')).toEqual(before);
  const after = cli.json('show', run);
  expect([shapeOf(after), after.banned, after.corpus.documents]).toEqual([shapeOf(before), ['violin'], 240]);
  expect(placesOf(cli.documents(run).slice(0, 180))).toEqual(placesOf(documents));
  expect(topics.find(({ label }) => label === 'Mine')).toMatchObject({
    before: { size: 60, share: 1 / 3 },
    added: { size: 12, share: 0.2 },
    after: { size: 72, share: 0.3 },
  });
  const classes = proposals.map(({ documents }) => documents.map((at) => records[at - 180].label));
  expect(classes.sort()).toEqual([Array(12).fill('music'), Array(12).fill('walrus')]);
  expect(proposals.map(({ label }) => label).join()).not.toContain('violin');

  cli.output('edit', run, 'accept');
  const accepted = cli.json('add', run).proposals.map(({ topic }) => topic);
  const { nodes } = cli.json('show', run);
  const made = accepted.map((topic) => nodes.find(({ id }) => id === topic));
  expect(made).toMatchObject(proposals.map(({ label }) => ({ label, size: 12 })));
  expect(made.flatMap(({ terms }) => terms)).toContain('tusk');
  expect(cli.run('edit', run, 'accept', 'p1').stderr).toContain('accepted already');
  cli.output('edit', run, 'undo');
  expect(cli.json('add', run).proposals).toEqual(proposals);

  cli.output('edit', run, 'accept');
  const later = cli.add(run, nextMonth('o', NEW_THEMES));
  expect(later.proposals).toEqual([]);
  expect(later.topics.filter(({ leaf }) => leaf).map(({ added }) => added.size)).toEqual([12, 12, 12, 12, 12]);
  expect(cli.json('refit', later.run).corpus.documents).toBe(300);
});

test('neither a usual month nor the growth of an old topic gets a proposal', () => {
  const cli = fitted();
  expect(cli.add('run-1', nextMonth('n')).proposals).toEqual([]);
  const surge = themedCorpus({ themes: { baking: THEMES.baking }, each: 80, words: 5, seed: 9 });
  expect(cli.add('run-1', surge).proposals).toEqual([]);
});

test('documents are not added twice, and other columns are lined up or refused', () => {
  const cli = fitted();
  const { run } = cli.add('run-1', nextMonth('n'));
  expect(cli.run('add', run, 'new.csv').stderr).toContain('holds every document of new.csv already');
  expect(cli.add(run, [...earlierMonths(), ...nextMonth('o')])).toMatchObject({
    documents: { added: 36 },
    warnings: ['Left out 180 documents that run-2 holds already.'],
  });

  const renamed = nextMonth('p').map(({ id, text }) => ({ message: text, ticket_id: id }));
  const other = cli.add('run-1', renamed);
  expect(other.warnings.join()).toContain('taken from "message"');
  expect(other.topics.filter(({ leaf }) => leaf).map(({ added }) => added.size)).toEqual([12, 12, 12]);

  cli.write('bare.csv', 'id,label\nx1,baking\nx2,sailing\n');
  expect(cli.run('add', 'run-1', 'bare.csv')).toMatchObject({ status: 2, stdout: '' });
  cli.write('blank.csv', 'id,text\nx1,no comment\nx2,the\n');
  expect(cli.run('add', 'run-1', 'blank.csv').stderr).toContain('None of the new documents has a usable word');
  expect(cli.run('export', run, '--out', 'old.csv').status).toBe(2);
});

test('with meaning, a document in other words goes to its topic', () => {
  const cli = fitted('--encoder', 'tiny');
  const { run } = cli.add('run-1', [{ id: 'new', text: SYNONYMS.baking.join(' ') }]);
  const documents = cli.documents(run);
  expect(documents.at(-1)).toMatchObject({ id: 'new', topic: documents[0].topic });
  expect(cli.json('show', run).meaning).toMatchObject({ encoder: 'tiny', encoded: 181 });
});

test("a run of the first release takes documents where it would classify them, under that release's rules", () => {
  const cli = commandLine();
  for (const name of ['workspace.db', 'new.csv'])
    cli.write(name, gunzipSync(readFileSync(new URL(`../../fixtures/0.1.0/${name}.gz`, import.meta.url))));
  const { rows } = cli.json('classify', 'run-1', 'new.csv');
  const { run } = cli.json('add', 'run-1', 'new.csv');
  expect(shapeOf(cli.json('show', run))).toEqual(shapeOf(cli.json('show', 'run-1')));
  const added = cli.json('export', run).documents.slice(-rows.length);
  expect(added.map(({ topic }) => topic)).toEqual(rows.map(({ topic }) => topic));
  cli.output('export', run, '--format', 'model', '--out', 'added.model');
  expect(readModel(cli.path('added.model')).analysis.rules).toBe(1);
});
