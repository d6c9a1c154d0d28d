import { copyFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Workspace } from '../../../data/workspace.js';
import { codeLargeColumn } from '../../../pipeline/browse/large-column.js';
import { ownProfilesInShards } from '../../../pipeline/browse/sharded-vectors.js';
import { ownProfilesIn } from '../../../pipeline/browse/topic-sums.js';
import { denseSums } from '../../../pipeline/describe/profiles.js';
import { tfIdf } from '../../../pipeline/vectors/tf-idf.js';
import { showDocument } from '../../../server/actions/browse/documents.js';
import { findInsights } from '../../../server/actions/browse/insights.js';
import { browsable } from '../../../server/actions/browse/stored.js';
import { showTopic } from '../../../server/actions/browse/topic.js';
import { exportRun } from '../../../server/actions/export/export-run.js';
import { openRun } from '../../../server/actions/open-run.js';
import * as counts from '../../../server/query/counts.js';
import * as insights from '../../../server/query/insights.js';
import { muddledCorpus } from '../../support/corpora.js';
import { NO_ROOM, scratchWorkspace } from '../../support/workspace.js';
import Database from '../../support/sqlite.js';

const DOCUMENTS = muddledCorpus().map((document, at) => ({
  ...document,
  text: at === 7 ? '' : `${document.text.replace(/^((?:\w+ ){20})/, '$1. ')}${at % 4 ? '' : ' refund'}`,
  price: at % 50 ? `${((at * 37) % 600) + (at % 6) / 8}` : 'n/a',
  tags: at % 3 ? 'red' : `red; blue; tag${at}`,
  region: at % 4 ? 'north' : 'south',
}));

/** A streamed run, and the same tree in a workspace where it does not count as streamed. */
async function twins(config) {
  const { workspace, fitDocuments, path } = scratchWorkspace();
  await fitDocuments(DOCUMENTS, { k: 6, ...config }, { memory: NO_ROOM });
  const database = new Database(workspace.file);
  database.pragma('wal_checkpoint(TRUNCATE)');
  database.close();
  copyFileSync(workspace.file, path('twin.db'));
  const other = new Workspace(path('twin.db'));
  onTestFinished(() => other.close());
  const run = workspace.runs.get(1);
  const load = vi.spyOn(workspace.matrices, 'load');
  onTestFinished(() => expect(load).not.toHaveBeenCalled());
  return { streamed: openRun(workspace, run), whole: openRun(other, { ...run, streamed: undefined }) };
}

const exported = async ({ workspace, run }, request) => {
  const { content, files = [['', content]] } = await exportRun(workspace, run, request);
  return Promise.all(files.map(([, pieces]) => text(pieces)));
};

test('a streamed run gives the answers and files of one in memory, without loading its matrix', async () => {
  const { streamed, whole } = await twins({ themes: true });
  const termsOf = async (opened, filter) => {
    const { terms, rankings } = await showTopic(opened, 't1', filter);
    return rankings[5].slice(0, 3).map((at) => terms[at].inTopic);
  };
  for (const ask of [
    (opened) => showDocument(opened, 599),
    (opened) => showDocument(opened, 7),
    (opened) => findInsights(opened, { count: 'mentions' }),
    (opened) => termsOf(opened),
    (opened) => termsOf(opened, { q: 'refund' }),
    (opened) => exported(opened, { format: 'mtx' }),
    (opened) => exported(opened, { format: 'csv', soft: true, cut: 4 }),
  ])
    expect(await ask(streamed)).toEqual(await ask(whole));
  const [page] = await exported(streamed, { format: 'html', q: 'refund' });
  expect(page).toContain('This file carries all 150 documents');
  const [json] = await exported(streamed, { format: 'json' });
  expect(JSON.parse(json).streamed).toEqual(streamed.run.streamed);
});

test('sums made in several passes over the shards are those of the whole matrix', async () => {
  const { workspace, tree } = (await twins()).whole;
  const matrix = tfIdf(workspace.matrices.load(1).counts);
  const ids = tree.topics.map(({ id }) => id).reverse();
  const dense = (profiles) => Array.from(profiles(ids), (profile) => [profile.size, denseSums(profile, matrix.terms)]);
  const inShards = ownProfilesInShards(workspace.matrices.open(1).counts, tree.homes, 24 * matrix.terms);
  expect(dense(inShards)).toEqual(dense(ownProfilesIn(matrix, tree.homes)));
});

test('where the budget allows only a sample, the answers and the summary say so', async () => {
  const { streamed } = await twins();
  const tight = openRun(streamed.workspace, { ...streamed.run, streamed: { memory: 2, sample: 300 } });
  const { similar, similarAmong } = await showDocument(tight, 0);
  expect([similar.length, similarAmong]).toEqual([5, 200]);
  for (const filter of [{}, { where: '{"price":{"below":280}}' }]) {
    const { wordSample, warnings, topics, answered } = await findInsights(tight, filter);
    expect(wordSample).toBeGreaterThanOrEqual(199);
    expect(warnings).toEqual([expect.stringContaining(`a sample of ${wordSample} documents`)]);
    expect(topics.reduce((sum, { leaf, size }) => sum + leaf * size, 0)).toBeGreaterThan(0.95 * answered);
  }
  expect((await exported(tight, { format: 'summary' }))[0]).toMatch(/single words come from a sample of/);
});

test('a column with too many values to list is still filtered and averaged exactly', async () => {
  const whole = browsable((await twins()).streamed);
  const column = async (name) => {
    const cells = DOCUMENTS.map((document) => document[name]);
    return codeLargeColumn(cells, 40);
  };
  const run = { ...whole, column };
  for (const filter of [
    ...['d0', 'd1', 'd599', 'nobody'].flatMap((id) => [{ column: 'id', value: id }, { where: { id: [id, 'd5'] } }]),
    ...['blue', 'tag300', 'red'].map((tags) => ({ where: { tags } })),
    ...[{ from: 100, below: 300.5 }, '37.125', 'n/a'].map((price) => ({ where: { price } })),
  ]) {
    const asked = { ...filter, where: JSON.stringify(filter.where) };
    expect(await counts.countMatches(run, asked)).toEqual(await counts.countMatches(whole, asked));
  }
  const scores = async (run) =>
    (await insights.findInsights(run, { score: 'price', weightColumn: 'price', by: '' })).topics;
  expect(await scores(run)).toEqual(await scores(whole));

  const paging = { offset: 0, limit: 200 };
  for (const grouped of [false, true])
    expect(await counts.breakDown(run, {}, 'id', paging, grouped)).toMatchObject({ distinct: 40, unlisted: 560 });
  const { values, unlisted = 0 } = await counts.breakDown(run, {}, 'price', paging, true);
  expect(values.reduce((sum, { inScope }) => sum + inScope, unlisted)).toBe(600);
  for (const { value, from, below = Infinity, inCorpus } of values.filter(({ from }) => from !== undefined)) {
    const { total } = await counts.countMatches(run, { where: JSON.stringify({ price: value }) });
    const expected = DOCUMENTS.filter(({ price }) => price >= from && price < below).length;
    expect([inCorpus, total]).toEqual([expected, expected]);
  }
  expect((await insights.findInsights(run, { by: 'tags' })).warnings).toEqual([
    expect.stringMatching(/too many values/),
  ]);
});
