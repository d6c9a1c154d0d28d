import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { asCsv, smallCorpus, themedCorpus } from '../../support/corpora.js';
import { scratch } from '../../support/scratch.js';
import { clientOf, startServer } from '../../support/server.js';
import Database from '../../support/sqlite.js';

const word = (number) => `q${[...String(number)].map((digit) => 'bcdfghklmn'[digit]).join('')}o`;
const themes = Object.fromEntries(
  Array.from({ length: 100 }, (_, theme) => [theme, Array.from({ length: 60 }, (_, at) => word(theme * 20 + at))]),
);
const small = { 'small.csv': asCsv(smallCorpus()) };
const large = { 'large.csv': asCsv(themedCorpus({ themes, each: 200, words: 20 })) };
const SLOW = { method: 'r2-nmf-hier', k: 5000, options: { tolerance: 0 } };

const corporaOf = async (server) => (await server.get('/corpora')).corpora.map(({ name }) => name);
const isSaving = ({ stage }) => stage === 'saving';

/** The processes that this one starts from now on. */
function watchChildren() {
  const children = [];
  const note = ({ process }) => children.push(process);
  subscribe('child_process', note);
  onTestFinished(() => void unsubscribe('child_process', note));
  return children;
}

/** Holds the workspace's write lock, as the command line does while it saves, and gives a way to let it go. */
function lock(file) {
  const database = new Database(file).exec('BEGIN IMMEDIATE');
  onTestFinished(() => void database.close());
  return () => database.close();
}

test('during a long fit an older run answers, progress moves, others wait, and cancel leaves nothing', async () => {
  const server = await startServer();
  const older = await server.fit(small, { k: 3 });
  const upload = await server.upload(large);
  const long = await server.post('/jobs', { upload, ...SLOW });
  const [dropped, next] = [
    await server.post('/jobs', { corpus: 'small' }),
    await server.post('/jobs', { corpus: 'small' }),
  ];

  const { fraction } = await server.waitFor(long, ({ stage }) => stage === 'fitting');
  expect((await server.get(`/runs/${older}`)).corpus.documents).toBe(60);
  expect(await server.waitFor(long, (job) => job.fraction > fraction)).toMatchObject({
    state: 'running',
    stage: 'fitting',
  });
  for (const path of [`/uploads/${upload}`, '/corpora/small'])
    expect((await server.ask('DELETE', path)).status).toBe(409);
  expect((await server.put(upload, 'more.txt', 'more')).status).toBe(409);

  expect((await server.ask('DELETE', `/jobs/${dropped.job}`)).body.state).toBe('cancelled');
  expect((await server.get(`/jobs/${next.job}`)).state).toBe('waiting');
  expect((await server.ask('DELETE', `/jobs/${long.job}`)).body).toMatchObject({ state: 'cancelled', run: null });
  expect((await server.waitFor(next)).state).toBe('done');
  expect((await server.get('/corpora')).corpora).toMatchObject([{ name: 'small', runs: { length: 2 } }]);
  expect((await server.ask('DELETE', `/uploads/${upload}`)).body.files).toBe(1);
});

test('an ingest on the command line that is killed half way gives no error and no corpus', async () => {
  const cli = commandLine();
  const server = await startServer({ db: cli.db });
  const run = await server.fit(small, { k: 3 });
  // While the lock is held the ingest cannot finish, so the kill always comes in time.
  const release = lock(cli.db);
  const ingest = cli.start('ingest', cli.write('large.csv', large['large.csv']));
  const ended = once(ingest, 'close');
  for (let page = 0; page < 40; page++) {
    expect((await server.get(`/runs/${run}`)).run).toBe(run);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  ingest.kill('SIGKILL');
  expect((await ended)[1]).toBe('SIGKILL');
  release();
  expect(await corporaOf(server)).toEqual(['small']);
});

test('while another process holds the write lock, pages answer, cancel works, and writes wait their turn', async () => {
  const server = await startServer();
  const run = await server.fit(small, { k: 3 });
  const release = lock(server.db);
  const removal = server.ask('DELETE', `/runs/${run}`);
  const first = await server.waitFor(await server.post('/jobs', { corpus: 'small' }), isSaving);
  expect((await server.get(`/runs/${run}/documents?q=comet`)).total).toBeGreaterThan(0);
  expect((await server.ask('DELETE', `/jobs/${first.job}`)).body.state).toBe('cancelled');
  const second = await server.waitFor(await server.post('/jobs', { corpus: 'small' }), isSaving);
  release();
  expect((await removal).body.runs).toEqual([run]);
  const { run: added } = await server.waitFor(second);
  expect((await server.get('/corpora')).corpora[0].runs).toMatchObject([{ run: added }]);
});

test('a refused fit and a crashed one fail with a message, and their upload can be fitted again', async () => {
  const server = await startServer();
  const upload = await server.upload(small);
  const refused = await server.waitFor(await server.post('/jobs', { upload, k: 61 }));
  expect(refused).toMatchObject({ state: 'failed', error: expect.stringContaining('from 2 to 60') });

  const children = watchChildren();
  const doomed = await server.post('/jobs', { upload });
  process.kill(children[0].pid, 'SIGKILL');
  expect(await server.waitFor(doomed)).toMatchObject({ state: 'failed', error: expect.stringContaining('SIGKILL') });
  expect(await corporaOf(server)).toEqual([]);
  expect((await server.waitFor(await server.post('/jobs', { upload, name: 'Mine' }))).title).toBe('Mine');
});

test('closing the server ends the running job, and starts none that waited', async () => {
  const server = await startServer();
  const upload = await server.upload(large);
  const children = watchChildren();
  for (const seed of [1, 2]) await server.post('/jobs', { upload, ...SLOW, seed });
  await server.close();
  expect(children.map(({ signalCode }) => signalCode)).toEqual(['SIGKILL']);
});

test('a job ends even when its server is killed', async () => {
  vi.stubEnv('TMPDIR', scratch().folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const cli = commandLine();
  const serving = cli.start('serve', '--port', 0, '--no-open');
  const server = clientOf((await once(createInterface({ input: serving.stdout }), 'line'))[0]);
  lock(cli.db);
  expect(
    (await server.waitFor(await server.post('/jobs', { upload: await server.upload(small) }), isSaving)).state,
  ).toBe('running');
  serving.kill('SIGKILL');
  // The job shares the server's standard error, which therefore closes only when both have ended.
  await once(serving, 'close');
});
