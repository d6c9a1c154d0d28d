import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_ENCODERS, isAtHand } from '../../../pipeline/encoder/encoders.js';
import { openEncoder } from '../../../pipeline/encoder/open-encoder.js';
import { scratch } from '../../support/scratch.js';
import { writeTinyEncoder } from '../../support/tiny-encoder.js';

const [NAME, REVISION, BLOBS] = ['acme/tiny', 'a'.repeat(40), 'hub/models--acme--tiny/blobs'];
const told = { inform: vi.fn(), progress: vi.fn() };
const open = (name = NAME) => openEncoder(name, told);
let home, source;

beforeEach(() => {
  [home, source] = [scratch(), scratch()];
  writeTinyEncoder(source.folder, [['cat']]);
  for (const name of [
    'hf_hub_cache',
    'huggingface_hub_cache',
    'hf_hub_offline',
    'hf_token',
    'http_proxy',
    'https_proxy',
    'all_proxy',
    'no_proxy',
  ])
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, undefined);
  vi.stubEnv('HF_HOME', home.folder);
});
afterEach(() => vi.unstubAllEnvs());

/** `sendModel` answers for the ONNX file. */
async function mockHub(sendModel = (response, bytes) => response.end(bytes)) {
  const requests = [];
  const siblings = readdirSync(source.folder).map((rfilename) => {
    const bytes = readFileSync(source.path(rfilename));
    return { rfilename, size: bytes.length, lfs: { sha256: createHash('sha256').update(bytes).digest('hex') } };
  });
  const server = createServer((request, response) => {
    requests.push(request);
    if (!request.url.includes(NAME)) return response.writeHead(404).end();
    if (request.url.includes('/api/')) return response.end(JSON.stringify({ sha: REVISION, siblings }));
    const bytes = readFileSync(source.path(request.url.split('/').at(-1)));
    return request.url.endsWith('.onnx') ? sendModel(response, bytes) : response.end(bytes);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  vi.stubEnv('HF_ENDPOINT', url);
  return { url, requests };
}

test('two downloads at once fill the cache, which then serves alone', async () => {
  const { requests } = await mockHub();
  const [first, second] = await Promise.all([open(), open()]);
  expect(told.inform).toHaveBeenCalledWith(expect.stringContaining('(1 MB)'));
  expect(told.progress).toHaveBeenLastCalledWith(1);
  requests.length = 0;
  const snapshot = await open(home.path(`hub/models--acme--tiny/snapshots/${REVISION}`));
  for (const encoder of [second, snapshot, await open(), await open(source.folder)])
    expect(encoder.digest).toBe(first.digest);
  expect([isAtHand(NAME), requests]).toEqual([true, []]);
});

test.each([
  ['answered 404', (response) => response.writeHead(404).end()],
  ['wrong checksum', (response, bytes) => response.end(bytes.reverse())],
  [
    'was cut',
    (response, bytes) =>
      response.writeHead(200, { 'content-length': bytes.length }).write('half', () => response.destroy()),
  ],
])('"%s" leaves no half file, and the next try works', async (cause, sendModel) => {
  await mockHub(sendModel);
  await expect(open()).rejects.toThrow(new RegExp(`${cause}.*by hand`));
  expect([isAtHand(NAME), readdirSync(home.path(BLOBS)).length]).toEqual([false, 2]);
  await mockHub();
  expect((await open()).maxTokens).toBe(64);
});

test('a redirect is followed, and the token stays with the hub', async () => {
  vi.stubEnv('HF_TOKEN', 'secret');
  const store = await mockHub();
  const hub = await mockHub((response) =>
    response.writeHead(302, { location: `${store.url}/${NAME}/model.onnx` }).end(),
  );
  await open();
  const tokens = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))];
  expect([tokens(hub), tokens(store)]).toEqual([['Bearer secret'], [undefined]]);
});

test('a proxy is used', async () => {
  const [proxy, hub] = [await mockHub(), await mockHub()];
  vi.stubEnv('HTTP_PROXY', proxy.url);
  await open();
  expect([proxy.requests[0].url.startsWith(hub.url), hub.requests]).toEqual([true, []]);
});

test('offline, one message says which files to bring', async () => {
  const { requests } = await mockHub();
  vi.stubEnv('HF_HUB_OFFLINE', '1');
  await expect(open(DEFAULT_ENCODERS.english.name)).rejects.toThrow(
    /OFFLINE.*tokenizer.json and .*model_quantized.onnx.*--encoder/,
  );
  expect(requests).toEqual([]);
});
