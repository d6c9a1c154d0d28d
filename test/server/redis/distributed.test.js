import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { asJsonLines, muddledCorpus } from '../../support/corpora.js';
import { freePort } from '../../support/free-port.js';
import { hasRedis } from '../../support/has-redis.js';
import { until } from '../../support/until.js';
import { scratch } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';
import { ENDLESS, setUp } from './support.js';

const ROOT = join(import.meta.dirname, '../../..');

describe.skipIf(!hasRedis)('with --redis', () => {
  test('a run waits for workers, is shared among them, gives the local result and leaves nothing', async ({
    onTestFinished,
  }) => {
    const redis = await setUp(onTestFinished);
    const run = await redis.onWorkers('run', '-k', 6).says(/Waiting for a worker/);
    run.kill('SIGSTOP');
    const workers = await Promise.all([redis.worker(), redis.worker()]);
    run.kill('SIGCONT');
    await redis.expectLocalRun(run, '-k', 6);
    expect(await redis.leftovers()).toEqual([]);
    for (const worker of workers) {
      expect((await worker.stop()).jobs).toBeGreaterThan(20);
      expect(readdirSync(worker.folder)).toEqual([]);
    }
  });

  test('a comparison gives the local table, and its matrix travels once', async ({ onTestFinished }) => {
    const redis = await setUp(onTestFinished);
    await redis.output(...redis.command('ingest', []));
    const worker = await redis.worker();
    const flags = ['--methods', 'tree,kmeans-flat,csnmf', '--seeds', 3];
    await redis.expectLocalComparison(redis.onWorkers('compare', ...flags), ...flags);
    const { jobs, fetchedBytes } = await worker.stop();
    // The matrix has under 24,000 entries, each with a term, a weight and a count.
    expect([jobs, Math.round(fetchedBytes / (24_000 * 12))]).toEqual([9, 1]);
    expect(await redis.leftovers()).toEqual([]);
  });

  test("ingest counts on a worker, and a method's refusal comes back in its own words", async ({ onTestFinished }) => {
    const redis = await setUp(onTestFinished);
    const worker = await redis.worker();
    expect(JSON.parse((await redis.onWorkers('ingest').ended).stdout).corpus).toMatchObject({
      documents: 600,
      terms: 360,
    });
    const flags = ['-k', 6, '--method', 'sbcd', '--set', 'steps=newton', '--set', 'divergence=frobenius'];
    const [there, here] = await Promise.all([
      redis.onWorkers('run', ...flags).ended,
      redis.topictree(redis.command('run', flags)).ended,
    ]);
    expect(here.stderr).toMatch(/error: Newton steps/);
    expect([there.status, there.stderr.split('\n').at(-2)]).toEqual([2, here.stderr.split('\n').at(-2)]);
    expect((await worker.stop()).jobs).toBe(1);
  });

  test("a server's job shows that it waits, is done by a worker, and is cancelled there", async ({
    onTestFinished,
  }) => {
    const redis = await setUp(onTestFinished);
    const server = await startServer({ whenDone: onTestFinished, redis: redis.url });
    const upload = await server.upload({ 'texts.jsonl': asJsonLines(muddledCorpus()) });
    const first = await server.post('/jobs', { upload, k: 6, method: 'kmeans-flat' });
    expect((await server.waitFor(first, ({ stage }) => stage === 'waiting')).stage).toBe('waiting');
    const worker = await redis.worker();
    const { state, title } = await server.waitFor(first);
    expect(state).toBe('done');

    const endless = await server.post('/jobs', { corpus: title, k: 6, method: 'lda', options: { sweeps: 100_000 } });
    await server.waitFor(endless, ({ stage, fraction }) => stage === 'fitting' && fraction > 0);
    expect((await server.ask('DELETE', `/jobs/${endless.job}`)).body.state).toBe('cancelled');
    await worker.says(/Dropped 1 job/);
    await until(async () => (await redis.leftovers()).length === 0);
  });

  test('Ctrl-C reaches the worker, which clears up and takes other work', async ({ onTestFinished }) => {
    const redis = await setUp(onTestFinished);
    await redis.output(...redis.command('ingest', []));
    const worker = await redis.worker();
    const run = redis.onWorkers('run', ...ENDLESS);
    await until(redis.anyLock);
    run.kill('SIGINT');
    await worker.says(/Dropped 1 job/);
    await until(async () => (await redis.leftovers()).length === 0);
    expect((await redis.onWorkers('run', '-k', 6, '--method', 'kmeans-flat').ended).status).toBe(0);
  });

  test('a worker of another version gets no work, and both sides say why', async ({ onTestFinished }) => {
    const redis = await setUp(onTestFinished);
    const other = scratch(onTestFinished);
    for (const part of ['command', 'fingerprint'])
      cpSync(join(ROOT, 'dist', part), other.path(`dist/${part}`), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), other.path('node_modules'), 'junction');
    other.write(
      'package.json',
      JSON.stringify({ ...JSON.parse(readFileSync(join(ROOT, 'package.json'))), version: '99.0.0' }),
    );
    const stranger = await redis.worker({ bin: other.path('dist/command/main.js') });
    const ingest = await redis
      .onWorkers('ingest')
      .says(/Refused the worker on .* version 99\.0\.0[^]*Waiting for a worker/);
    await stranger.says(/Refused work from/);
    await redis.worker();
    expect((await ingest.ended).status).toBe(0);
    expect((await stranger.stop()).jobs).toBe(0);
  });

  test('a password and TLS work through the URL, and no message shows the password', async ({ onTestFinished }) => {
    const [password, port, keys] = ['hunter2/#@', await freePort(), scratch(onTestFinished)];
    const [key, certificate] = ['key.pem', 'certificate.pem'].map(keys.path);
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
    const settings = [
      '--tls-port',
      port,
      '--tls-key-file',
      key,
      '--tls-cert-file',
      certificate,
      '--tls-auth-clients',
      'no',
    ];
    const redis = await setUp(onTestFinished, { password, settings });
    const url = `rediss://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
    const env = { NODE_EXTRA_CA_CERTS: certificate };
    const worker = await redis.worker({ flags: ['--redis', url], env });
    const ingest = (url, env) => redis.topictree([...redis.command('ingest', []), '--redis', url], { env }).ended;
    const ended = await Promise.all([
      ingest(url, env),
      ingest(url),
      ingest(redis.url.replace('hunter2', 'hunter22')),
      redis.topictree(['list', `--redis=${url}`]).ended,
      redis.topictree(['run', url]).ended,
    ]);
    expect(ended.map(({ status }) => status)).toEqual([0, 2, 2, 2, 2]);
    expect(ended[1].stderr).toMatch(/certificate that is not trusted.*NODE_EXTRA_CA_CERTS/);
    expect(ended[2].stderr).toMatch(/refused the user name or password/);
    expect((await worker.stop()).jobs).toBe(1);
    for (const { stdout, stderr } of [...ended, worker]) expect(stdout + stderr).not.toContain('hunter2');
    expect(readFileSync(redis.db, 'latin1')).not.toContain('hunter2');
  });
});
