import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { resolveFitConfig } from '../../../../pipeline/fit/fit-config.js';
import { forEachConcurrently } from '../../../../pipeline/core/executor.js';
import { ThreadExecutor } from '../../../../pipeline/fit/distributed/thread-executor.js';
import { drawCorpus } from '../../matrix/generate.js';

test('an executor is kept as full as it is large, also when it grows', async () => {
  const executor = { capacity: 2 };
  const counts = [];
  let underWay = 0;
  await forEachConcurrently(executor, Array(12).keys(), async (item) => {
    counts.push(++underWay);
    if (item === 5) executor.capacity = 4;
    await setImmediate();
    underWay--;
  });
  expect([Math.max(...counts.slice(0, 6)), Math.max(...counts), counts.length, underWay]).toEqual([2, 4, 12, 0]);
});

test('a failure is thrown while other work is still under way, and no more is started', async () => {
  const started = [];
  const work = (item) => (started.push(item) === 2 ? Promise.reject(new Error('broken')) : new Promise(() => {}));
  await expect(forEachConcurrently({ capacity: 2 }, [1, 2, 3], work)).rejects.toThrow('broken');
  expect(started).toEqual([1, 2]);
});

test('a job that is stopped gives up its thread to the next', async () => {
  const threads = new ThreadExecutor(1);
  onTestFinished(() => threads.close());
  const { matrix } = drawCorpus({ groups: 3 });
  const methodInput = { matrix, counts: { ...matrix, values: matrix.values.map(() => 200) } };
  const job = (config) => ({ methodInput, sideInputs: {}, config: resolveFitConfig({ k: 3, ...config }) });
  const stopper = new AbortController();
  const options = { signal: stopper.signal, progress: () => stopper.abort() };
  const endless = threads.run('fit', job({ method: 'lda', options: { sweeps: 100_000 } }), options);
  const next = threads.run('fit', job({}));
  await expect(endless).rejects.toThrow(/abort/);
  expect((await next).fit.nodes).toHaveLength(5);
});
