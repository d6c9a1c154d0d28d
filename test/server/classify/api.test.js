import { afterAll, beforeAll, expect, test } from 'vitest';
import { asCsv, smallCorpus, themedCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';

const MATRIX = {
  'matrix.mtx': '%%MatrixMarket matrix coordinate integer general\n2 4 4\n1 1 2\n1 2 1\n2 3 1\n2 4 3\n',
  'dictionary.txt': 'keel\nflour\n',
};
let server, run, close;
afterAll(() => close());
beforeAll(async () => {
  server = await startServer({ whenDone: (cleanUp) => (close = cleanUp) });
  run = await server.fit({ 'old.csv': asCsv(smallCorpus()) }, { k: 3 });
});

test('classifies texts', async () => {
  const { rows, topics, empty } = await server.post(`/runs/${run}/classify`, { texts: ['keel', 'mast', 'walrus'] });
  expect(rows.map(({ topic }) => topic)).toEqual([topics[0].id, topics[0].id, null]);
  expect([topics.length, topics[0].documents, empty]).toEqual([1, 2, 1]);
});

test('answers with the first rows of an upload, and gives them all as CSV', async () => {
  const upload = await server.upload({ 'new.csv': asCsv(themedCorpus({ each: 30, seed: 2 })) });
  const download = () => server.ask('GET', `/uploads/${upload}/classified`);
  expect((await download()).status).toBe(404);
  const { documents, rows, topics } = await server.post(`/runs/${run}/classify`, { upload, cut: 2 });
  expect([documents, rows.length, topics.map(({ documents }) => documents)]).toEqual([90, 50, [60, 30]]);
  const { headers, body } = await download();
  expect(headers['content-disposition']).toContain('new-classified.csv');
  expect(body.trim().split('\r\n')).toHaveLength(91);
});

test('refuses documents from no place or two, an unknown run, and a ready-made matrix', async () => {
  const refusal = async (name, body) => (await server.ask('POST', `/runs/${name}/classify`, body)).body.error;
  expect(await refusal(run, {})).toMatch(/either "texts" or "upload"/);
  expect(await refusal(run, { texts: ['keel'], upload: 'x' })).toMatch(/either "texts" or "upload"/);
  expect(await refusal('run-99', { texts: ['keel'] })).toMatch(/no run/);
  expect(await refusal(run, { upload: await server.upload(MATRIX) })).toMatch(/Matrix Market/);
  expect(await refusal(await server.fit(MATRIX, { k: 2 }), { texts: ['keel'] })).toMatch(/ready-made/);
});
