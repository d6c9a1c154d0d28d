import { describe, expect, test } from 'vitest';
import { parseAddress } from '../../../server/redis/address.js';
import { Membership } from '../../../server/redis/membership.js';
import { ownQueue, ROSTER } from '../../../server/redis/protocol.js';
import { hasRedis } from '../../support/has-redis.js';
import { until } from '../../support/until.js';
import { setUp } from './support.js';

async function joined(redis, whenDone) {
  const logger = { inform() {}, warn() {} };
  const membership = await Membership.join(parseAddress(redis.url), { role: 'coordinator', threads: 0 }, logger);
  whenDone(() => membership.leave(async () => {}));
  return membership;
}

describe.skipIf(!hasRedis)('the queue of a worker that seems lost', () => {
  test('can be cleared away several times at once', async ({ onTestFinished }) => {
    const redis = await setUp(onTestFinished);
    const membership = await joined(redis, onTestFinished);
    await membership.queue(ownQueue('lost')).add('shard', {});
    await Promise.all([1, 2, 3].map(() => membership.clearAfter({ id: 'lost', role: 'worker' })));
    expect(await redis.client.keys('*lost*')).toEqual([]);
  });

  test('works again if the worker lives and the clearing was cut short', async ({ onTestFinished }) => {
    const redis = await setUp(onTestFinished);
    await redis.worker();
    const worker = await until(async () => (await redis.client.hkeys(ROSTER))[0]);
    await (await joined(redis, onTestFinished)).queue(ownQueue(worker)).pause();
    await redis.expectLocalRun(redis.onWorkers('run', '-k', 3), '-k', 3);
  });
});
