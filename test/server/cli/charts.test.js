import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { DomUtils, parseDocument } from 'htmlparser2';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { placeLabels } from '../../../pipeline/charts/place-labels.js';
import { topicsAt } from '../../../pipeline/charts/levels.js';
import { commandLine } from '../../support/cli.js';
import { asCsv } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';
import { ODD_REGION, tickets } from '../../support/tickets.js';

const records = tickets();
const endings = [];
let cli, server;
beforeAll(async () => {
  const whenDone = (ending) => endings.unshift(ending);
  cli = commandLine(whenDone);
  cli.json('run', cli.write('tickets.csv', asCsv(records)), '-k', 3);
  server = await startServer({ whenDone, db: cli.db });
});
afterAll(async () => {
  for (const ending of endings) await ending();
});

const ask = (query) => fetch(`${server.url.replace(/\/$/, '')}/api/runs/run-1/export?${new URLSearchParams(query)}`);
const chart = async (chart, format, more) => (await ask({ chart, format, ...more })).text();
const textsOf = (svg) =>
  DomUtils.getElementsByTagName('text', parseDocument(svg, { xmlMode: true })).map(DomUtils.textContent);

test.each(['time', 'stacked', 'heatmap', 'score'])('the chart %s names every topic and its source', async (kind) => {
  const svg = await chart(kind, 'svg', { weightColumn: 'weight', from: '2024-01' });
  const { topics } = await server.get('/runs/run-1/insights');
  expect(textsOf(svg)).toEqual(
    expect.arrayContaining([
      ...topics.map(({ label }) => label),
      'tickets: 600 documents (from 2024-01). Weighted by weight.',
    ]),
  );
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
});

test("the heat map's numbers are the file's, and its text stays text", async () => {
  const rows = parse(await chart('heatmap', 'csv'), { columns: true, bom: true });
  const marked = rows.filter(({ significant, value }) => significant === 'true' && value === `'${ODD_REGION}`);
  const inRegion = records.filter(({ region }) => region === ODD_REGION);
  const own = inRegion.filter(({ message }) => /comet|orbit|nebula|telescope|planet|eclipse/.test(message));
  expect(marked.map((row) => [Number(row.documents), Number(row.documents_with_value)])).toEqual([
    [own.length, inRegion.length],
  ]);
  expect(textsOf(await chart('heatmap', 'svg'))).toContain(ODD_REGION);
});

test('a partial period is marked, and a whole one is not', async () => {
  const rows = parse(await chart('time', 'csv', { period: 'month' }), { columns: true, bom: true });
  expect([...new Set(rows.filter(({ partial }) => partial === 'true').map(({ period }) => period))]).toEqual([
    'Jan 2024',
  ]);
  for (const kind of ['time', 'stacked']) {
    expect(await chart(kind, 'svg', { period: 'month' })).toMatch(/partial month/i);
    expect(await chart(kind, 'svg', { period: 'month', from: '2024-02' })).not.toMatch(/partial/i);
  }
});

test('the command draws what the route does, in the format of the name', async () => {
  cli.output('export', 'run-1', '--chart', 'score', '--score', 'weight', '--out', 'score.svg');
  expect(readFileSync(cli.path('score.svg'), 'utf8')).toBe(await chart('score', 'svg', { score: 'weight' }));
  cli.output('export', 'run-1', '--chart', 'stacked', '--level', 1, '--out', 'stacked.png');
  expect(readFileSync(cli.path('stacked.png')).readUInt32BE(16)).toBe(1920);
});

test.each([
  [{ chart: 'score', score: '' }, 'needs a score'],
  [{ chart: 'heatmap', by: '' }, 'needs a column of segments'],
  [{ chart: 'time', from: '2024-03-05', to: '2024-03-05' }, 'two different dates'],
  [{ chart: 'time', q: 'zebra' }, 'None of these documents'],
  [{ chart: 'time', format: 'xlsx' }, 'svg, png or csv'],
  [{ level: 1 }, 'only a chart has one'],
])('%o is refused', async (query, message) => {
  const response = await ask(query);
  expect([response.status, (await response.json()).error]).toEqual([400, expect.stringContaining(message)]);
});

test('every level holds each document once', () => {
  const topics = [
    ['a', 'root', false, 5],
    ['a1', 'a', true, 2],
    ['a2', 'a', true, 3],
    ['b', 'root', true, 4],
    ['none', 'root', true, 0],
  ].map(([id, shownUnder, leaf, size]) => ({ id, shownUnder, leaf, size, share: size / 9 }));
  const idsAt = (level) =>
    topicsAt({ topics }, level)
      .map(({ id }) => id)
      .join(' ');
  expect([1, 2, 9, undefined].map(idsAt)).toEqual(['a b', 'b a2 a1', 'b a2 a1', 'b a2 a1']);
});

test('labels of one point go to different places, until there is none', () => {
  const places = placeLabels(Array(30).fill({ x: 100, y: 40, width: 80 }), { x: 0, y: 0, width: 200, height: 80 }, []);
  const found = places.filter(Boolean).map(({ side, middle }) => `${side} ${middle}`);
  expect(found.length).toBeGreaterThan(2);
  expect(new Set(found).size).toBe(found.length);
  expect(places.at(-1)).toBeUndefined();
});
