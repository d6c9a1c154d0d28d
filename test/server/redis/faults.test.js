import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { hasRedis } from '../../support/has-redis.js';
import { until } from '../../support/until.js';
import { setUp, SLOW } from './support.js';

const COMPARISON = ['--methods', 'lda:sweeps=2000', '--seeds', 3];

/** With the corpus stored, so that the first job is a fit. */
async function ingested(whenDone, options) {
  const redis = await setUp(whenDone, options);
  await redis.output(...redis.command('ingest', []));
  return redis;
}

const jobsIn = async ({ client }, queue) => (await client.keys(`topictree:${queue}-*:*_*`)).length;
const runsIn = async ({ output }) => JSON.parse(await output('list', '--json')).corpora[0].runs.length;

// These mostly wait for time-outs, so they wait together.
describe.skipIf(!hasRedis).concurrent('on many machines', { timeout: 240_000 }, () => {
  test('a Redis that stays away ends the command, which can be run again', async ({ onTestFinished }) => {
    const redis = await ingested(onTestFinished);
    const run = await redis.onWorkers('run', '-k', 6, '--method', 'kmeans-flat').says(/Waiting for a worker/);
    await redis.kill();
    const { status, stderr } = await run.ended;
    expect([status, await runsIn(redis)]).toEqual([2, 0]);
    expect(stderr).toMatch(/error: Redis at .* has not answered for 30 seconds.* run the same command again/);
  });

  test("a killed worker's fit is done by another", async ({ onTestFinished }) => {
    const redis = await ingested(onTestFinished);
    const doomed = await redis.worker();
    const run = redis.onWorkers('run', ...SLOW);
    await until(redis.anyLock);
    doomed.kill('SIGKILL');
    const heir = await redis.worker();
    await redis.expectLocalRun(run, ...SLOW);
    expect((await heir.stop()).jobs).toBe(1);
  });

  test.for(['SIGKILL', 'SIGSTOP'])(
    "after %s, a worker's shards of a tree go to another",
    async (signal, { onTestFinished }) => {
      const redis = await ingested(onTestFinished);
      const doomed = await redis.worker();
      const run = redis.onWorkers('run', '-k', 6);
      await until(() => jobsIn(redis, 'for'));
      doomed.kill(signal);
      const heir = await redis.worker();
      await redis.expectLocalRun(run, '-k', 6);
      expect((await heir.stop()).jobs).toBeGreaterThan(20);
      expect(await redis.leftovers()).toEqual([]);
    },
  );

  test('a job that is delivered twice is stored once', async ({ onTestFinished }) => {
    const redis = await ingested(onTestFinished);
    const first = await redis.worker();
    const comparison = redis.onWorkers('compare', ...COMPARISON);
    const lock = await until(redis.anyLock);
    const token = await redis.client.get(lock);
    // While the coordinator is held, the job's input stays in Redis for both workers.
    for (const each of [first, comparison]) each.kill('SIGSTOP');
    await redis.client.del(lock);
    const second = await redis.worker();
    await until(async () => ![null, token].includes(await redis.client.get(lock)));
    first.kill('SIGCONT');
    const results = async () =>
      (await redis.client.hkeys((await redis.client.keys('topictree:chunks:*'))[0])).filter((address) =>
        address.startsWith(`${lock.split(':')[2]}:`),
      );
    await until(async () => (await results()).length === 2);
    comparison.kill('SIGCONT');
    await redis.expectLocalComparison(comparison, ...COMPARISON);
    expect((await first.stop()).jobs + (await second.stop()).jobs).toBeGreaterThan(3);
    expect([await runsIn(redis), await redis.leftovers()]).toEqual([3, []]);
  });

  test.for([
    ['a tree', ['-k', 6]],
    ['a fit', SLOW],
  ])('%s outlives a Redis that restarts empty', async ([, flags], { onTestFinished }) => {
    const redis = await ingested(onTestFinished);
    const worker = await redis.worker();
    const run = redis.onWorkers('run', ...flags);
    await until(redis.anyLock);
    await redis.kill();
    await worker.says(/does not answer/);
    expect(run.stdout).toBe('');
    await redis.start();
    await redis.expectLocalRun(run, ...flags);
  });

  test('a killed comparison is taken up where it stopped', async ({ onTestFinished }) => {
    const redis = await ingested(onTestFinished);
    const worker = await redis.worker();
    const killed = redis.onWorkers('compare', ...COMPARISON);
    // The third job goes out once the first is stored.
    await until(async () => (await redis.client.keys('topictree:all-*_3')).length);
    killed.kill('SIGKILL');
    await until(async () => (await redis.leftovers()).length === 0);
    const kept = await runsIn(redis);
    await worker.stop();
    const heir = await redis.worker();
    await redis.expectLocalComparison(redis.onWorkers('compare', ...COMPARISON), ...COMPARISON);
    expect([kept > 0, kept + (await heir.stop()).jobs, await runsIn(redis)]).toEqual([true, 3, 3]);
  });

  test('a Redis that is not there, does not answer, is full or would drop keys is reported', async ({
    onTestFinished,
  }) => {
    const redis = await setUp(onTestFinished, { settings: ['--maxmemory', 1, '--maxmemory-policy', 'volatile-lru'] });
    const full = await redis.onWorkers('ingest').ended;
    expect([full.status, full.stderr]).toEqual([2, expect.stringMatching(/noeviction[^]*out of memory/)]);

    await redis.kill();
    const absent = await redis.topictree(['worker', '--redis', redis.url]).ended;
    expect([absent.status, absent.stderr]).toEqual([
      2,
      expect.stringMatching(/^error: .* cannot be reached \(ECONNREFUSED\).*\n$/),
    ]);

    const mute = createServer((socket) => socket.resume().on('error', () => {})).listen(0, '127.0.0.1');
    onTestFinished(() => void mute.close());
    await once(mute, 'listening');
    const unanswered = await redis.topictree([
      'serve',
      '--no-open',
      '--port',
      0,
      '--redis',
      `redis://127.0.0.1:${mute.address().port}`,
    ]).ended;
    expect([unanswered.status, unanswered.stderr]).toEqual([
      2,
      expect.stringMatching(/cannot be reached \(no answer\)/),
    ]);
  });
});
