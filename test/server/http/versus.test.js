import { expect, test } from 'vitest';
import { fit } from '../../../server/actions/fit.js';
import { ingest } from '../../../server/actions/ingest.js';
import { untangle } from '../../../server/actions/versus/untangle.js';
import { asJsonLines, seeded, smallCorpus, themedCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';
import { scratchWorkspace } from '../../support/workspace.js';

const DOCUMENTS = [
  ...smallCorpus(),
  { id: 'blank', text: '', label: 'baking' },
  { id: 'odd', text: 'keel tide mast', label: '' },
];

/** run-1 finds the three themes, and run-2 has to join two of them. */
async function twoRuns() {
  const place = scratchWorkspace();
  await place.fitDocuments(DOCUMENTS, { k: 3 });
  await place.fitDocuments(DOCUMENTS, { k: 2 });
  return { ...place, server: await startServer({ db: place.workspace.file }) };
}

const topicsOf = async (server, run) =>
  new Map((await server.get(`/runs/${run}/documents?limit=200`)).documents.map((it) => [it.id, it.topic ?? it.status]));

test('flows, agreement and documents follow from where each run put each document', async () => {
  const { server } = await twoRuns();
  const [first, second] = [await topicsOf(server, 'run-1'), await topicsOf(server, 'run-2')];
  const { left, right, flows, documents, agreed, nmi } = await server.get('/versus?left=run-1&right=run-2');
  const list = (query) => server.get(`/versus/documents?left=run-1&right=run-2&${query}`);
  expect(documents).toBe(62);
  expect(left.groups.at(-1)).toMatchObject({ id: 'empty', size: 1 });
  expect(flows.map(({ matched }) => matched).sort()).toEqual([false, true, true, true]);
  expect(nmi).toBeGreaterThan(0.6);
  expect(nmi).toBeLessThan(0.9);

  for (const flow of flows.slice(0, -1)) {
    const [from, to] = [left.groups[flow.left].id, right.groups[flow.right].id];
    const expected = [...first.keys()].filter((id) => first.get(id) === from && second.get(id) === to).sort();
    const ends = `leftTopic=${from}&rightTopic=${to}&limit=200`;
    expect(flow.documents).toBe(expected.length);
    expect((await list(`${ends}&which=shared`)).documents.map(({ id }) => id).sort()).toEqual(expected);
    const isJoined = flows.filter(({ right }) => right === flow.right).length > 1;
    expect((await list(ends)).total).toBe(isJoined ? 20 : 0);
  }

  const all = await list('');
  expect([agreed, all.total]).toEqual([42, 20]);
  for (const { id, left, right } of all.documents) expect([left, right]).toEqual([first.get(id), second.get(id)]);
  expect((await list('offset=5&limit=3')).documents).toEqual(all.documents.slice(5, 8));
});

test('a run is compared as it was fitted, at the cut asked for', async () => {
  const { server } = await twoRuns();
  const before = await server.get('/versus?left=run-1&right=run-1&rightCut=2');
  expect([before.left.groups.length, before.right.groups.length, before.right.leaves]).toEqual([4, 3, 3]);
  const topics = before.left.groups.slice(0, 2).map(({ id }) => id);
  await server.post('/runs/run-1/edits', { revision: 0, edit: 'merge', topics });
  const after = await server.get('/versus?left=run-1&right=run-1&rightCut=2');
  expect(after).toMatchObject({ flows: before.flows, left: { edits: 1, groups: before.left.groups } });
  expect(await server.get('/versus?left=run-1&right=run-1')).toMatchObject({ agreed: 62, nmi: 1 });
});

test('after an append, the documents that both runs cover are compared', async () => {
  const { server, context, write } = await twoRuns();
  const more = themedCorpus({ each: 3, seed: 9 }).map((document) => ({ ...document, id: `new-${document.id}` }));
  await ingest({ paths: [write('more.jsonl', asJsonLines(more))], name: 'corpus', append: true }, context);
  await fit({ corpus: 'corpus', config: { k: 3 } }, context);
  for (const pair of ['left=run-1&right=run-3', 'left=run-3&right=run-1']) {
    const { documents, agreed, left, right } = await server.get(`/versus?${pair}`);
    expect([documents, agreed, left.documents + right.documents]).toEqual([62, 62, 62 + 71]);
    expect((await server.get(`/versus/documents?${pair}`)).total).toBe(0);
  }
});

test('the class table has its diagonal first, and each cell counts what its link lists', async () => {
  const { server } = await twoRuns();
  const { column, groups, classes, counts, unclassed } = await server.get('/runs/run-1/classes');
  expect(counts.slice(0, 3)).toEqual([
    [20, 0, 0],
    [0, 20, 0],
    [0, 0, 20],
  ]);
  expect([unclassed, groups.map(({ size }) => size)]).toEqual([1, [20, 20, 20, 1]]);
  for (const [row, { id }] of groups.entries()) {
    for (const [at, { name }] of classes.entries()) {
      const { total } = await server.get(`/runs/run-1/documents?topic=${id}&column=${column}&value=${name}`);
      expect(counts[row][at]).toBe(total);
    }
  }
});

test('what cannot be compared is refused with the reason', async () => {
  const { server, context, write } = await twoRuns();
  const unclassed = smallCorpus().map(({ text }) => ({ text }));
  await fit({ paths: [write('other.jsonl', asJsonLines(unclassed))], config: { k: 2 } }, context);
  expect(await server.get('/runs/run-3/classes')).toMatchObject({ column: null, counts: [] });
  for (const [path, status, reason] of [
    ['/versus?left=run-1&right=run-3', 400, /run-3 is on "other".*same corpus/],
    ['/versus?left=run-1&right=run-9', 404, /no run "run-9"/],
    ['/versus/documents?left=run-1&right=run-2&leftTopic=t0', 404, /run-1 has no leaf "t0"/],
    ['/versus/documents?left=run-1&right=run-2&which=shared', 400, /Give both/],
  ]) {
    expect(await server.ask('GET', path)).toMatchObject({ status, body: { error: expect.stringMatching(reason) } });
  }
});

test('a shuffled staircase is ordered so that nothing crosses', () => {
  const random = seeded(3);
  const shuffled = () =>
    Array.from({ length: 40 }, (_, at) => [random(), at])
      .sort(([a], [b]) => a - b)
      .map(([, at]) => at);
  const [steps, landings] = [shuffled(), shuffled()];
  const table = steps.map((step) =>
    landings.map((at) => (at === step || at === step + 1 ? Math.ceil(50 * random()) : 0)),
  );
  const { rows, columns } = untangle(table);
  const arrivals = rows.flatMap((row) => columns.flatMap((column, at) => (table[row][column] > 0 ? at : [])));
  expect(arrivals).toHaveLength(79);
  expect(arrivals).toEqual(arrivals.toSorted((a, b) => a - b));
});
