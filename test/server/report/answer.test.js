import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isoDay } from '../../../pipeline/browse/calendar.js';
import { exportHtml } from '../../../server/actions/export/html.js';
import { treeOfSome } from '../../../server/actions/export/html/scope-tree.js';
import { findRun } from '../../../server/actions/names.js';
import { openRun } from '../../../server/actions/open-run.js';
import { answerer } from '../../../server/report/answer.js';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, seeded, themedCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';

const random = seeded(3);
const noise = () => Array.from({ length: 60 }, () => random().toString(36).slice(2)).join('');
const records = [
  ...themedCorpus({ each: 100, words: 8 }),
  { text: 'Orbits of the café, 東京 comets and a mast </script>\u2028', label: 'astronomy' },
  { text: 'Sailors anchoring by the keel in stories of the tide', label: 'sailing' },
  { text: 'the of', label: '' },
].map(({ text, label }, at) => ({ text, label, date: isoDay(19_000 + at), note: noise() }));

const endings = [];
let server, report, leaves;
beforeAll(async () => {
  const whenDone = (ending) => endings.unshift(ending);
  const cli = commandLine(whenDone);
  const roles = ['--text', 'text', '--label', 'label', '--date', 'date', '--id', ''];
  report = cli.json('run', cli.write('themes.jsonl', asJsonLines(records)), '-k', 5, ...roles);
  leaves = report.nodes.filter(({ split }) => split === null);
  server = await startServer({ whenDone, db: cli.db });
});
afterAll(async () => {
  for (const ending of endings) await ending();
});

const pathOf = (path, query) => `/runs/${report.run}${path}?${new URLSearchParams(query)}`;
const online = (...request) => server.get(pathOf(...request));

async function exported({ cut, ...scope } = {}, mostBytes) {
  const opened = openRun(server.workspace, findRun(server.workspace, report.run), cut);
  const html = [...(await exportHtml(opened, scope, mostBytes))].join('');
  const parts = [...html.matchAll(/<script type="application\/gzip">([^<]*)</g)].map(([, part]) => part);
  const answer = answerer(parts);
  return {
    ...JSON.parse(/<script type="application\/json">([^<]*)</.exec(html)[1]),
    bytes: Buffer.byteLength(html),
    unpacked: parts.map((part) => gunzipSync(Buffer.from(part, 'base64'))).join(''),
    get: (path, query) => answer(`/api${pathOf(path, { ...query, revision: 7 })}`),
  };
}

test('a file with every document answers as the server does', async () => {
  const file = await exported();
  expect(file.note).toBe('This file carries all 303 documents.');
  // The last four are forms that no text has.
  const searches = [
    'orbit',
    '"comet orbit"',
    '"orbits"',
    'cafe 東京',
    'zebra',
    '?',
    'mastic',
    "tide's",
    'orbiting',
    'anchored',
    'story',
  ];
  const scopes = [
    {},
    ...[leaves[0].id, report.nodes[1].id, 'empty', 'outliers'].map((topic) => ({ topic })),
    ...searches.map((q) => ({ q })),
    { cut: 2, column: 'label', value: 'sailing', from: '2022-03', to: '2022-08-15' },
  ];
  const requests = [
    [''],
    ['/facets'],
    ...report.nodes.map(({ id }) => [`/topics/${id}`]),
    ...[0, 1, 300, 301, 302].flatMap((at) => [[`/documents/${at}`], [`/documents/${at}`, { cut: 2, q: 'tides' }]]),
    ...scopes.flatMap(({ topic, ...filter }) => {
      const scope = { ...filter, ...(topic && { topic }) };
      return [
        ['/matches', filter],
        ['/insights', filter],
        ['/documents', scope],
        ['/documents', { ...scope, offset: 30, limit: 7 }],
        ['/breakdown', { ...scope, by: 'label' }],
        ['/timeline', { ...scope, period: 'quarter' }],
      ];
    }),
  ];
  for (const request of requests)
    expect(await file.get(...request), pathOf(...request)).toEqual(await online(...request));
  await expect(file.get('/documents/303')).rejects.toThrow('no such document');
  await expect(file.get('/topics/constructor')).rejects.toThrow('no topic');
  await expect(file.get('/breakdown', { by: 'size' })).rejects.toThrow('no column "size"');
});

test('a file made at a cut has that tree', async () => {
  const file = await exported({ cut: 2 });
  for (const path of ['', '/documents', '/documents/4', '/matches']) {
    expect(await file.get(path)).toEqual(await online(path, { cut: 2 }));
  }
});

test.each([
  ['topic', () => ({ topic: leaves[0].id })],
  ['topic below the cut', () => ({ topic: leaves.at(-1).id, cut: 1 })],
  ['search', () => ({ q: '"comet orbit"' })],
  ['set of empty documents', () => ({ topic: 'empty' })],
])('the file of a %s holds and counts nothing else', async (_, scopeOf) => {
  const file = await exported(scopeOf());
  const { total, documents } = await online('/documents', { ...scopeOf(), limit: 200 });
  const ids = documents.map(({ id }) => id);
  expect((await file.get('/documents', { limit: 200 })).documents.map(({ id }) => id)).toEqual(ids);
  const held = records.flatMap(({ note }, at) => (file.unpacked.includes(note) ? String(at + 1) : []));
  expect(held.toSorted()).toEqual(ids.toSorted());
  expect(file.note).toContain(`${total} of 303 documents`);

  const [{ nodes, corpus }, matches] = await Promise.all([file.get(''), file.get('/matches')]);
  expect([corpus.documents, corpus.empty]).toEqual([total, matches.empty]);
  for (const { id, size } of nodes) {
    expect(matches.topics[id] ?? 0).toBe(size);
    const { sentences, terms } = await file.get(`/topics/${id}`);
    for (const { inTopic } of terms) expect(inTopic).toBeLessThanOrEqual(size);
    for (const { text, position } of sentences)
      expect((await file.get(`/documents/${position}`)).text.text).toContain(text);
  }
});

test("what does not fit is cut down to each leaf's best, in proportion, and the note says so", async () => {
  const mostBytes = (await exported()).bytes - 100_000;
  const file = await exported({}, mostBytes);
  expect(file.bytes).toBeLessThanOrEqual(mostBytes);
  const { total } = await file.get('/matches');
  expect(total).toBeGreaterThan(50);
  expect(file.sample).toEqual(await file.get('/matches'));
  expect(file.note).toContain(`carries ${total} of 303 documents`);
  expect((await file.get('')).nodes).toEqual(report.nodes);
  for (const { id: topic, size } of leaves) {
    const { documents } = await file.get('/documents', { topic, limit: 200 });
    expect(Math.abs(documents.length - (size * total) / 303)).toBeLessThan(2);
    const best = (await online('/documents', { topic, limit: documents.length })).documents;
    expect(documents.map(({ id }) => id)).toEqual(best.map(({ id }) => id));
    const [{ mix }, full] = await Promise.all([
      file.get(`/documents/${documents[0].position}`),
      online(`/documents/${best[0].position}`),
    ]);
    expect(mix[0]).toEqual({ topic, share: expect.closeTo(full.mix[0].share, 2) });
  }
});

test("a file with a sample gives the whole run's insights, and says when it cannot", async () => {
  const choices = { by: 'label', period: 'quarter' };
  const file = await exported({ choices }, (await exported()).bytes - 100_000);
  const whole = await online('/insights', choices);
  expect(await file.get('/insights')).toEqual(whole);
  expect(await file.get('/insights', { quotes: 0, period: 'quarter' })).toEqual(whole);
  for (const query of [{ cut: 2 }, { q: 'orbit' }, { period: 'month' }, { by: '' }]) {
    const { sampled, documents } = await file.get('/insights', query);
    expect([sampled, documents <= file.sample.total]).toEqual([true, true]);
  }
  await expect(exported({ choices: { score: 'label' } })).rejects.toThrow('cannot be a score');
});

test('a search that finds nothing is refused', () => expect(exported({ q: 'zebra' })).rejects.toThrow('No documents'));

test("a scope's tree drops topics that hold none of it or only lead to another, and their outliers move up", () => {
  const topics = [
    [4, null],
    [9, 4],
    [2, 9],
    [7, 4],
    [30, 7],
    [0, 7],
  ].map(([id, parent]) => ({ id, parent }));
  const tree = { topics, homes: Int32Array.of(2, 7, 30, -1, 9), nearest: Int32Array.of(2, 0, 30, -1, 2) };
  const some = treeOfSome(tree, Uint32Array.of(0, 1, 3, 4));
  expect(some.topics.map(({ id, size }) => [id, size])).toEqual([
    [4, 3],
    [2, 1],
  ]);
  expect([[...some.homes], [...some.nearest]]).toEqual([
    [2, 4, -1, -1, 4],
    [2, -1, -1, -1, 2],
  ]);
});

// Last, since it changes the run.
test('an edited tree is carried as it is served', async () => {
  const edits = [
    { edit: 'rename', topic: leaves[0].id, label: '</script><!--' },
    { edit: 'junk', topic: leaves[1].id },
    { edit: 'move', topic: leaves[2].id, under: leaves[3].id },
    { edit: 'assign', documents: [0, 1, 2], topic: 'outliers' },
  ];
  for (const [revision, edit] of edits.entries()) await server.post(`/runs/${report.run}/edits`, { ...edit, revision });
  const file = await exported();
  expect(await file.get('')).toEqual(await online(''));
  for (const path of ['/matches', '/documents', '/documents/1', '/documents/9', `/topics/${leaves[1].id}`]) {
    for (const query of [{}, { cut: 3 }]) expect(await file.get(path, query), path).toEqual(await online(path, query));
  }
  expect((await exported({ topic: leaves[0].id })).note).toContain('topic “</script><!--”');
});
