import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { decoderFor } from '../../../pipeline/read/encodings/decoders.js';
import { asCsv, smallCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';

const files = { 'notes.csv': asCsv(smallCorpus()) };

test('from upload to removal, every answer satisfies the OpenAPI description', async () => {
  const server = await startServer();
  const { openapi, paths } = await server.get('/openapi.json');
  expect(openapi).toBe('3.1.0');
  const check = (method, path, { status, body }) => {
    expect(status, body.error).toBe(200);
    const { schema } = paths[path][method].responses[200].content['application/json'];
    return z.fromJSONSchema(schema).parse(body);
  };
  const call = async (method, path, name, body) =>
    check(method, path, await server.ask(method, path.replace(/\{\w+\}/, name), body));

  const { upload } = await call('post', '/uploads');
  check('put', '/uploads/{upload}/files', await server.put(upload, 'notes.csv', files['notes.csv']));
  await call('post', '/uploads/{upload}/preview', upload);
  const started = await call('post', '/jobs', '', { upload, k: 3 });
  const { run } = await server.waitFor(started);
  expect(await call('get', '/jobs/{job}', started.job)).toMatchObject({ state: 'done', title: 'notes', run });
  expect((await call('delete', '/jobs/{job}', started.job)).state).toBe('done');
  const again = await server.waitFor(await server.post('/jobs', { corpus: 'notes', k: 2 }));
  expect((await call('get', '/jobs')).jobs.map(({ run }) => run)).toEqual([again.run, run]);
  expect((await call('get', '/corpora')).corpora).toMatchObject([
    { name: 'notes', runs: [{ leaves: 2 }, { leaves: 3 }] },
  ]);

  expect((await server.ask('DELETE', '/runs/notes')).status).toBe(404);
  expect(await call('delete', '/runs/{run}', run)).toEqual({ corpus: null, runs: [run] });
  expect(await call('delete', '/corpora/{corpus}', 'notes')).toEqual({ corpus: 'notes', runs: [again.run] });
  expect(await call('get', '/corpora')).toEqual({ corpora: [] });
  await call('delete', '/uploads/{upload}', (await call('post', '/uploads/sample')).upload);

  const { encodings } = await call('get', '/choices');
  for (const { code } of encodings) expect((await decoderFor(code)).name).toBe(code);
  expect(paths['/uploads/{upload}/files'].put.parameters).toMatchObject([
    { name: 'upload', in: 'path' },
    { name: 'path', in: 'query', required: true },
  ]);
});

test('every refusal is one line of JSON with the right status', async () => {
  const server = await startServer();
  const upload = await server.upload(files);
  const job = (choices) => ['POST', '/api/jobs', JSON.stringify(choices)];
  const refusals = [
    [400, /not valid JSON/, 'POST', '/api/jobs', '{"k":'],
    [413, /too large/, ...job({ name: 'x'.repeat(2 ** 21) })],
    [400, /percent/, 'GET', '/api/jobs/%E0%A4%A'],
    [400, /percent/, 'GET', '/%E0%A4%A'],
    [400, /percent/, 'PUT', `/api/uploads/${upload}/files?path=caf%E9.txt`],
    [404, /nothing at this address/, 'GET', '/api/nothing'],
    [405, /Use POST or GET/, 'PUT', '/api/jobs'],
    [400, /"path" in the query/, 'PUT', `/api/uploads/${upload}/files`],
    [400, /"upload".*"corpus"/, ...job({})],
    [400, /"paths"/, ...job({ paths: [server.db] })],
    [400, /"dictionary"/, ...job({ upload, read: { dictionary: server.db } })],
    [400, /"k" in the body/, ...job({ upload, k: 'three' })],
    [400, /at least 2/, ...job({ upload, k: 1 })],
    [400, /no method "magic"/, ...job({ upload, method: 'magic' })],
    [400, /no option "speed"/, ...job({ upload, options: { speed: 1 } })],
    [400, /Elvish/i, ...job({ upload, text: { language: 'Elvish' } })],
    [400, /another name/, ...job({ upload, name: 'run-1' })],
    [400, /empty/, ...job({ upload: await server.upload({}) })],
    [404, /no corpus/, ...job({ corpus: server.db })],
    [404, /no longer here/, ...job({ upload: server.folder })],
    [404, /no such job/, 'DELETE', '/api/jobs/1'],
    [404, /no corpus/, 'DELETE', '/api/corpora/run-1'],
    [404, /no run/, 'DELETE', '/api/runs/run-1'],
  ];
  for (const [status, message, method, path, body] of refusals) {
    const answer = await server.send(method, path, { body });
    expect([answer.status, answer.body], `${message}`).toEqual([status, { error: expect.stringMatching(message) }]);
    expect(answer.body.error).not.toContain('\n');
  }
  expect(await server.get('/jobs')).toEqual({ jobs: [] });
});

test('a fault goes to the terminal, and its details stay out of the answer', async () => {
  const server = await startServer();
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(server.workspace.corpora, 'list').mockImplementation(() => {
    throw new Error(`Broken at ${server.db}`);
  });
  const { status, body } = await server.ask('GET', '/corpora');
  expect([status, body]).toEqual([500, { error: expect.not.stringContaining('Broken') }]);
  expect(logged).toHaveBeenCalledOnce();
  logged.mockRestore();
});
