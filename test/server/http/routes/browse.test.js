import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isoDay } from '../../../../pipeline/browse/calendar.js';
import * as schemas from '../../../../server/schemas/browse.js';
import { commandLine } from '../../../support/cli.js';
import { asJsonLines, THEMES, themedCorpus } from '../../../support/corpora.js';
import { startServer } from '../../../support/server.js';
import Database from '../../../support/sqlite.js';

// Few words to a document make many equal weights, and the long notes put the preparations on threads.
const records = [...themedCorpus({ each: 250, words: 5 }), { id: 'blank', text: 'the of', label: '' }].map(
  (record, at) => ({
    ...record,
    shop: [' north', 'north ', 'south', ''][at % 4],
    date: at === 7 ? '1900-01-01' : isoDay(19_000 + at).slice(0, at % 50 === 0 ? 7 : 10),
    note: `${'long '.repeat(100)}${at % 5}`,
  }),
);
const ROLES = ['--text', 'text', '--id', 'id', '--label', 'label', '--date', 'date'];
const endings = [];
let server, cli, report, leaves;
const pathOf = (path, query, run = report.run) => `/runs/${run}${path}?${new URLSearchParams(query)}`;
const get = (...request) => server.get(pathOf(...request));

beforeAll(async () => {
  const whenDone = (ending) => endings.unshift(ending);
  cli = commandLine(whenDone);
  report = cli.json('run', cli.write('shops.jsonl', asJsonLines(records)), '-k', 3, ...ROLES);
  leaves = report.nodes.filter(({ split }) => split === null);
  server = await startServer({ whenDone, db: cli.db });
});
afterAll(async () => {
  for (const ending of endings) await ending();
});

test('paging through a leaf of 250 gives each document once, best first, ties in input order', async () => {
  const seen = [];
  for (let offset = 0; offset < 280; offset += 40) {
    seen.push(
      ...schemas.documentPage.parse(await get('/documents', { topic: leaves[0].id, offset, limit: 40 })).documents,
    );
  }
  expect(new Set(seen.map(({ id }) => id)).size).toBe(250);
  expect(seen).toHaveLength(250);
  expect(seen.every(({ weight }, at) => at === 0 || weight <= seen[at - 1].weight)).toBe(true);
  const text = seen.find((one) => seen.some((other) => other !== one && other.excerpt.text === one.excerpt.text));
  const twins = seen.filter(({ excerpt }) => excerpt.text === text.excerpt.text).map(({ position }) => position);
  expect(twins).toEqual(twins.toSorted((a, b) => a - b));
  expect(seen[0].excerpt.marks).toHaveLength(5);
});

test('a cut is reported as the command line reports it', async () => {
  expect(await get('', { cut: 2 })).toEqual(cli.json('show', report.run, '--cut', 2));
});

test('with no filter, the matches are the sizes', async () => {
  const topics = Object.fromEntries(report.nodes.map(({ id, size }) => [id, size]));
  expect(await get('/matches')).toEqual({ total: 751, topics, outliers: 0, empty: 1, nonAnswers: 0 });
  expect((await get('/documents', { topic: 'empty', q: 'the' })).documents).toMatchObject([{ id: 'blank' }]);
});

test('filters combine as a plain scan says', async () => {
  const filters = fc.record({
    q: fc.constantFrom('', 'comet', 'mast keel', 'oven'),
    value: fc.constantFrom('north', 'south', '', 'west'),
    from: fc.constantFrom('1800', '2022-06', '2023'),
    to: fc.constantFrom('2022', '2023-02', '2030'),
  });
  const property = fc.asyncProperty(filters, async ({ q, value, from, to }) => {
    const holds = ({ text, shop, date }) =>
      q.split(' ').every((word) => text.includes(word)) && shop.trim() === value && date >= from && date <= `${to}~`;
    expect((await get('/matches', { q, column: 'shop', value, from, to })).total).toBe(records.filter(holds).length);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('whatever is typed is a query', async () => {
  const typed = fc.string({ unit: fc.constantFrom(...'"“\'*()\\:^-%_[ a大\0', 'AND', 'comet') });
  const property = fc.asyncProperty(typed, async (q) => {
    expect((await get('/documents', { q })).total).toBe((await get('/matches', { q })).total);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each(['', 'week', 'year'])('each point of a timeline by "%s" lists exactly its documents', async (period) => {
  const topic = leaves[0].id;
  const { points } = schemas.timeline.parse(await get('/timeline', { topic, period }));
  expect(points[0].from > '2021').toBe(true);
  for (const { from, to, inScope } of points) {
    expect((await get('/documents', { topic, from, to, limit: 1 })).total).toBe(inScope);
  }
});

test('each value of a breakdown, however long, filters to its documents', async () => {
  const { columns, dates } = await get('/facets');
  expect(columns.slice(0, 3).map(({ name }) => name)).toEqual(['label', 'note', 'shop']);
  expect(dates.first).toBe('1900-01-01');
  for (const [by, distinct] of Object.entries({ shop: 3, note: 5 })) {
    const { values } = schemas.breakdown.parse(await get('/breakdown', { by, q: 'comet' }));
    expect(values).toHaveLength(distinct);
    for (const { value, inScope } of values) {
      expect(value.length).toBeLessThanOrEqual(160);
      expect((await get('/matches', { q: 'comet', column: by, value })).total).toBe(inScope);
    }
  }
});

test('a document comes with its columns, its leaf first in its mix, and others of its theme', async () => {
  const document = schemas.documentDetail.parse(await get('/documents/0', { cut: 2 }));
  expect(document.columns).toContainEqual({ name: 'shop', value: ' north' });
  expect(document.mix[0].topic).toBe(document.topic);
  expect(document.similar.map(({ position }) => position > 0 && records[position].label)).toEqual(
    Array(5).fill('baking'),
  );
  expect(await get('/documents/750')).toMatchObject({ status: 'empty', mix: [], similar: [] });
});

test("a topic's rankings hold its theme's words, and the root has rankings too", async () => {
  const { terms, rankings, sentences } = schemas.topicDetail.parse(
    await get(`/topics/${(await get('/documents/0')).topic}`),
  );
  expect(rankings).toHaveLength(11);
  expect(rankings[10].map((at) => terms[at].word).sort()).toEqual(THEMES.baking.toSorted());
  expect(records[sentences[0].position].label).toBe('baking');
  expect((await get('/topics/t0')).rankings[10]).toHaveLength(12);
});

test.each([
  ['/topics/t99', {}, 404],
  ['/documents/751', {}, 404],
  ['/documents/1e1', {}, 404],
  ['/breakdown', { by: 'nothing' }, 400],
  ['/matches', { from: '2023-02-30' }, 400],
])('%s %o is refused with %i', async (path, query, status) => {
  expect((await server.ask('GET', pathOf(path, query))).status).toBe(status);
});

test('a run is browsed while another program holds the write lock, and is gone once removed', async () => {
  const { run } = cli.json('run', report.corpus.name, '-k', 2, '--stop-words', 'comet');
  const writer = new Database(cli.db).exec('BEGIN IMMEDIATE');
  const { total } = await get('/matches', { q: 'comets' }, run).finally(() => writer.close());
  expect(total).toBe(records.filter(({ text }) => text.includes('comet')).length);
  cli.output('remove', run);
  expect((await server.ask('GET', pathOf('/matches', { q: 'comets' }, run))).status).toBe(404);
});
