import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { asJsonLines, smallCorpus } from '../../../support/corpora.js';
import { startServer } from '../../../support/server.js';

const documents = [
  { id: '007', text: 'comet orbit nebula', note: '-5' },
  { id: 'a,"b"', text: 'mast keel tide flour eclipse', note: '=SUM(A1:A9)' },
  { id: 'blank', text: '', note: '007' },
  ...smallCorpus().map((document, at) => ({ ...document, note: '茶', date: `${2020 + (at % 4)}-03-01` })),
];
const ids = (rows) => rows.map(({ id }) => id);

let server, run, nodes, close;
beforeAll(async () => {
  server = await startServer({ whenDone: (work) => (close = work) });
  run = await server.fit({ 'notes.jsonl': asJsonLines(documents) }, { k: 3 });
  ({ nodes } = await server.get(`/runs/${run}`));
});
afterAll(() => close());

const ask = (query) => fetch(`${server.url}api/runs/${run}/export?${new URLSearchParams(query)}`);
async function bytes(query) {
  const response = await ask(query);
  const content = Buffer.from(await response.arrayBuffer());
  expect(response.status, String(content)).toBe(200);
  return content;
}
const text = async (query) => String(await bytes(query));
const rows = async (query) => parse(await bytes(query), { columns: true, bom: true });
const json = async (query) => JSON.parse(await text({ format: 'json', ...query }));
const branch = () => nodes.find(({ parent, split }) => parent && split !== null);

test('one row per input, with the ids intact and the empty document flagged', async () => {
  const [{ data: sheet }, topics] = await readWorkbook(await bytes({ format: 'xlsx' }));
  const [header, ...cells] = sheet;
  const inSheet = cells.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
  const inCsv = await rows({});
  for (const exported of [inCsv, inSheet]) {
    expect(ids(exported)).toEqual(ids(documents));
    expect(ids(exported.filter(({ topic_status }) => topic_status === 'empty'))).toEqual(['blank']);
  }
  expect(inCsv.slice(0, 4).map(({ note }) => note)).toEqual(['-5', "'=SUM(A1:A9)", '007', '茶']);
  expect(inSheet.slice(0, 4).map(({ note }) => note)).toEqual([-5, '=SUM(A1:A9)', '007', '茶']);
  // Three leaves make one level, so each is its own branch.
  expect(inSheet.map(({ topic_branch }) => topic_branch)).toEqual(inSheet.map(({ topic_label }) => topic_label));
  expect([topics.sheet, topics.data.slice(1).map(([id]) => id)]).toEqual(['Topics', ids(nodes)]);

  const whole = await json();
  expect(whole.nodes).toEqual(nodes);
  expect(whole.documents.map(({ id, topic }) => [id, topic ?? ''])).toEqual(
    inCsv.map(({ id, topic_id }) => [id, topic_id]),
  );
  expect(whole.documents[1].columns).toMatchObject(documents[1]);
});

test('every format on offer is a named download', async () => {
  const { formats } = await server.get(`/runs/${run}/export/choices`);
  const names = new Set();
  for (const { name } of formats) {
    const response = await ask({ format: name });
    expect([name, response.status]).toEqual([name, 200]);
    expect((await response.arrayBuffer()).byteLength).toBeGreaterThan(100);
    names.add(/filename="(notes-run-1\S+)"/.exec(response.headers.get('content-disposition'))[1]);
  }
  expect(names.size).toBe(13);
  expect(await text({})).toMatch(/^\ufeffid,topic_id,/);
  expect(Object.keys(unzipSync(await bytes({ format: 'mtx' })))).toEqual([
    'matrix.mtx',
    'dictionary.txt',
    'documents.txt',
  ]);
});

test('a filter keeps its documents in input order', async () => {
  const kept = (wanted) => ids(documents.filter(wanted));
  expect(ids(await rows({ q: 'comet' }))).toEqual(kept(({ text }) => text.includes('comet')));
  expect(ids(await rows({ column: 'label', value: 'baking', from: '2022' }))).toEqual(
    kept(({ label, date }) => label === 'baking' && date > '2022'),
  );
  expect(ids(await rows({ topic: 'empty' }))).toEqual(['blank']);
  expect((await json({ q: 'zebra' })).documents).toEqual([]);
});

test('a topic with a filter gives its subtree, with the same counts in every format', async () => {
  const top = branch();
  const scope = { topic: top.id, from: '2023' };
  const below = nodes.filter(({ parent }) => parent === top.id);
  const kept = await rows(scope);
  const counts = below.map(({ id }) => kept.filter(({ topic_id }) => topic_id === id).length);
  expect([kept.length, counts]).toEqual([10, [5, 5]]);

  expect(
    (await rows({ format: 'topics', ...scope })).map((row) => [row.topic_id, row.parent, row.documents, row.share]),
  ).toEqual([[top.id, '', '10', '1'], ...below.map(({ id }) => [id, top.id, '5', '0.5'])]);
  expect((await json(scope)).nodes.map(({ size }) => size)).toEqual([10, 5, 5]);
  expect((await text({ format: 'newick', ...scope })).match(/(?<=documents=)\d+/g)).toEqual(['5', '5', '10']);
  for (const format of [{ format: 'markdown' }, { format: 'svg' }, { format: 'svg', view: 'splits' }]) {
    const written = await text({ ...format, ...scope });
    expect(written).toContain(`10 of ${top.size} documents in 2 topics: from 2023`);
    for (const { size } of below) expect(written).toContain(`5 of ${size}`);
  }
  const files = unzipSync(await bytes({ format: 'smallk', ...scope }));
  const topics = strFromU8(files['topics.txt']).split('\n');
  const assigned = strFromU8(files['assignments_2.csv']).trim().split(',');
  expect(assigned.map((number) => topics[number])).toEqual(kept.map(({ topic_id }) => topic_id));
});

test.each([2, 3])('soft weights at a cut of %i sum to 1, and the own leaf has the largest', async (cut) => {
  const [table, { documents: listed }] = await Promise.all([rows({ soft: true, cut }), json({ soft: true, cut })]);
  table.forEach((row, at) => {
    const shares = Object.entries(row).filter(([name]) => name.startsWith('topic_share_'));
    expect(shares).toHaveLength(cut);
    if (row.topic_status === 'empty')
      return expect([shares.map(([, share]) => share).join(''), listed[at].mix]).toEqual(['', []]);
    expect(shares.reduce((sum, [, share]) => sum + Math.abs(share), 0)).toBeCloseTo(1, 4);
    expect(shares.toSorted((a, b) => b[1] - a[1])[0][0]).toBe(`topic_share_${row.topic_id}`);
    expect(listed[at].mix[0]).toEqual({ topic: row.topic_id, share: Number(row[`topic_share_${row.topic_id}`]) });
  });
  expect(listed[1].mix[0].share).toBeLessThan(1);
});

test('what a format cannot do is refused, never ignored', async () => {
  const refusals = [
    [400, /whole run/, { format: 'mtx', q: 'comet' }],
    [400, /whole run/, { format: 'model', topic: 't1' }],
    [400, /xlsx, csv, json/, { format: 'newick', soft: true }],
    [400, /png or svg/, { view: 'splits' }],
    [400, /both the column and the value/, { column: 'label' }],
    [400, /cut folds/, { topic: branch().id, cut: 1 }],
    [400, /split in two/, { format: 'smallk', cut: 1 }],
    [400, /"format" in the query/, { format: 'pdf' }],
    [404, /no topic "t99"/, { topic: 't99' }],
  ];
  for (const [status, message, query] of refusals) {
    const response = await ask(query);
    expect([response.status, await response.json()]).toEqual([status, { error: expect.stringMatching(message) }]);
  }
});

test('an export has the edits, unless the run is asked for as fitted', async () => {
  const before = await text({});
  const leaf = nodes.at(-1).id;
  await server.post(`/runs/${run}/edits`, { revision: 0, edit: 'rename', topic: leaf, label: 'Sky' });
  await server.post(`/runs/${run}/edits`, { revision: 1, edit: 'junk', topic: leaf });
  expect(await rows({ format: 'topics', topic: leaf })).toMatchObject([{ topic_path: 'Junk > Sky', junk: 'yes' }]);
  for (const format of ['markdown', 'svg', 'newick', 'json']) expect(await text({ format })).toContain('Sky');
  expect((await server.get(`/runs/${run}/export/choices`)).edited).toBe(true);
  expect(await text({ fitted: true })).toBe(before);
  await server.post(`/runs/${run}/edits`, { revision: 2, edit: 'reset' });
});
