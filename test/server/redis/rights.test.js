import { describe, expect, test } from 'vitest';
import { hasRedis } from '../../support/has-redis.js';
import { startRedis } from '../../support/redis.js';

async function userWith(redis, ...rights) {
  await redis.client.acl('SETUSER', 'analyst', 'on', '>secret', '~*', '&*', '+@all', ...rights);
  return `redis://analyst:secret@127.0.0.1:${redis.port}`;
}

describe.skipIf(!hasRedis)("a Redis user's rights", () => {
  test.for(['-@scripting', '-evalsha', '-publish'])(
    'with %s, a worker ends at once with the cure',
    async (right, context) => {
      const redis = await startRedis(context.onTestFinished);
      const { status, stderr } = await redis.topictree(['worker', '--redis', await userWith(redis, right)]).ended;
      expect(stderr).toMatch(/^error: Redis at .* refused a command .* may write, publish and run scripts\.\n$/);
      expect(status).toBe(2);
    },
  );

  test('a worker says so when a right is taken away later', async ({ onTestFinished }) => {
    const redis = await startRedis(onTestFinished);
    const worker = await redis.worker({ flags: ['--redis', await userWith(redis)] });
    await userWith(redis, '-@scripting');
    await worker.says(/warning: Redis at .* refused a command/);
    expect(worker.stderr).not.toContain('secret');
  });
});
