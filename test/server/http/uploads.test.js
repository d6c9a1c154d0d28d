import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join, posix, win32 } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { safeNames } from '../../../server/http/uploads/safe-names.js';
import { asCsv, smallCorpus, themedCorpus } from '../../support/corpora.js';
import { scratch } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

/** A server with a temporary folder of its own, and the contents of the files in it. */
async function watchedServer(options) {
  const { folder: temp } = scratch();
  const server = await startServer(options);
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temp);
  const stored = () =>
    readdirSync(temp, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== 'lock')
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'))
      .sort();
  return { ...server, temp, stored };
}

test("a folder gives the corpus its name and classes, and messages show the user's names", async () => {
  const server = await watchedServer();
  const upload = await server.upload({ 'reports/broken.pdf': '%PDF-1.4 and no more' });
  await Promise.all(smallCorpus().map(({ id, text, label }) => server.put(upload, `reports/${label}/${id}.txt`, text)));
  const preview = await server.post(`/uploads/${upload}/preview`);
  expect(preview).toMatchObject({ name: 'reports', documents: 60, complete: true, roles: { label: 'folder' } });
  expect(preview.skipped).toMatchObject([{ source: join('reports', 'broken.pdf') }]);
  expect(JSON.stringify(preview)).not.toContain('topictree-');

  await server.waitFor(await server.post('/jobs', { upload, k: 3, name: preview.name }));
  const [corpus] = (await server.get('/corpora')).corpora;
  expect(corpus).toMatchObject({ name: 'reports', documents: 60, runs: [{ scores: { nmi: expect.closeTo(1) } }] });
  expect(readdirSync(server.temp)).toEqual([]);
});

test('a preview shows the start of a table, and takes corrections', async () => {
  const server = await startServer();
  const text = `Le café est très bon et nous le buvons dans la cuisine avec les enfants. `.repeat(6);
  const records = themedCorpus({ each: 150 }).map((record) => ({ ...record, text }));
  const upload = await server.upload({ 'avis.csv': Buffer.from(asCsv(records, ';'), 'latin1') });
  const preview = (choices) => server.post(`/uploads/${upload}/preview`, choices);
  const guessed = await preview();
  expect(guessed).toMatchObject({
    name: 'avis',
    documents: 450,
    complete: true,
    findings: { encoding: 'windows-1252', separator: ';' },
    languages: [{ code: 'fr', documents: 300 }],
  });
  expect(guessed.rows[0]).toEqual(['d1', expect.stringMatching(/^Le café.*…$/), 'baking']);

  const corrected = await preview({ read: { encoding: 'windows-1251', label: '' }, text: { language: 'Russian' } });
  expect([corrected.rows[0][1].slice(0, 7), corrected.languages[0].code]).toEqual(['Le cafй', 'ru']);
  expect(corrected.roles.label).toBeUndefined();
  await expect(preview({ read: { text: ['absent'] } })).rejects.toThrow(/400.*absent/);

  const large = await server.upload({ 'many.txt': 'a line of text\n'.repeat(50_001) });
  expect(await server.post(`/uploads/${large}/preview`, {})).toMatchObject({ documents: 50_000, complete: false });
});

test('odd, clashing and repeated names all arrive, inside the upload, and are all read', async () => {
  const server = await watchedServer();
  const names = [
    '../../up.txt',
    join(server.folder, 'root.txt'),
    '..\\..\\back.txt',
    'C:\\a.txt',
    '..',
    '-',
    'a\0b.txt',
  ];
  names.push('same.txt', 'same.txt', 'SAME.txt', 'x', 'x/y.txt', 'z/y.txt', 'z', 'NUL.txt', 'what?.txt', '50%.txt');
  names.push(`${'é'.repeat(400)}.txt`, `${'deep/'.repeat(1000)}a.txt`);
  const texts = names.map((_, at) => `This is the text of file ${at}.`);
  const upload = await server.upload({});
  const answers = await Promise.all(names.map((name, at) => server.put(upload, name, texts[at])));
  expect(answers.map(({ status }) => status)).toEqual(names.map(() => 200));
  expect(server.stored()).toEqual(texts.sort());
  expect(await server.post(`/uploads/${upload}/preview`)).toMatchObject({ documents: names.length, skipped: [] });
  await server.ask('DELETE', `/uploads/${upload}`);
  expect(readdirSync(server.temp)).toEqual([]);
});

test('any path stays below its folder, and suits Windows there', () => {
  const piece = fc.constantFrom('..', '.', '/', '\\', ' ', 'C:', 'con', 'a', '*', '\0', 'é'.repeat(150));
  const property = fc.property(fc.string({ unit: piece }), fc.boolean(), (path, windows) => {
    const { folders, file } = safeNames(path, windows);
    const [system, root] = windows ? [win32, 'D:\\up'] : [posix, '/up'];
    expect(system.resolve(root, ...folders, file)).toBe([root, ...folders, file].join(system.sep));
    for (const name of [...folders, file]) {
      expect(Buffer.byteLength(name)).toBeLessThan(240);
      if (windows) expect(name).not.toMatch(/[:*]|[. ]$|^con *(\.|$)/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('too many bytes or files get a 413, and what came before is kept', async () => {
  const server = await watchedServer({ uploadLimits: { bytes: 2 ** 20, files: 2 } });
  const upload = await server.upload({ 'a.txt': 'one' });
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    const refused = await server.put(upload, 'large.txt', Buffer.alloc(2 ** 23), headers);
    expect(refused).toMatchObject({ status: 413, body: { error: expect.stringContaining('1 MB') } });
  }
  expect((await server.put(upload, 'b.txt', 'two')).body).toEqual({ upload, files: 2, bytes: 6 });
  expect((await server.put(upload, 'c.txt', '')).status).toBe(413);
  expect(server.stored()).toEqual(['one', 'two']);
});

test('a file that is still arriving holds up a job, and leaves nothing if it breaks off', async () => {
  const server = await watchedServer();
  const upload = await server.upload({ 'a.txt': 'whole' });
  const sending = request(`${server.url}api/uploads/${upload}/files?path=b.txt`, { method: 'PUT' });
  sending.on('error', () => {}).write('half');
  await expect.poll(server.stored).toEqual(['half', 'whole']);
  expect((await server.ask('POST', '/jobs', { upload })).status).toBe(409);
  sending.destroy();
  await expect.poll(server.stored).toEqual(['whole']);
});

test('uploads are removed after some hours, and when the server closes', async () => {
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  const server = await watchedServer();
  const old = await server.upload({ 'a.txt': 'old' });
  vi.advanceTimersByTime(5 * 3_600_000);
  await server.upload({ 'a.txt': 'new' });
  vi.advanceTimersByTime(2 * 3_600_000);
  await expect.poll(server.stored).toEqual(['new']);
  expect((await server.put(old, 'b.txt', 'late')).status).toBe(404);
  await server.close();
  expect(readdirSync(server.temp)).toEqual([]);
});
