import { expect, test } from 'vitest';
import { hasRedis } from '../../support/has-redis.js';
import { asNpy } from '../../support/meaning.js';
import { muddledCorpus, seeded } from '../../support/corpora.js';
import { setUp } from './support.js';

test.skipIf(!hasRedis)('a run with meaning on workers gives the local result', async ({ onTestFinished }) => {
  const redis = await setUp(onTestFinished);
  const random = seeded(2);
  const rowAt = (_, at) => Array.from({ length: 8 }, (_, axis) => Number(axis === at % 6) + random());
  redis.write('own.npy', asNpy(muddledCorpus().map(rowAt)));
  const worker = await redis.worker();
  const flags = ['-k', 6, '--vectors', 'own.npy'];
  await redis.expectLocalRun(redis.onWorkers('run', ...flags), ...flags);
  expect((await worker.stop()).jobs).toBeGreaterThan(0);
});
