import { describe, expect, test } from 'vitest';
import { fit } from '../../../server/actions/fit.js';
import { findRun } from '../../../server/actions/names.js';
import { withRedisExecutor } from '../../../server/redis/coordinator.js';
import { ROSTER } from '../../../server/redis/protocol.js';
import { asJsonLines, muddledCorpus } from '../../support/corpora.js';
import { hasRedis } from '../../support/has-redis.js';
import { startRedis } from '../../support/redis.js';
import { NO_ROOM, scratchWorkspace } from '../../support/workspace.js';

const logger = { inform() {}, warn() {}, waiting() {} };

/** Fits one corpus on the workers and locally. `watch` sees each job before it is sent. */
async function fitBothWays(redis, watch) {
  const treeOf = async (executor) => {
    const { workspace, context, write } = scratchWorkspace();
    const paths = [write('texts.jsonl', asJsonLines(muddledCorpus(1200)))];
    const request = { paths, text: { language: 'en' }, config: { k: 6 } };
    const { run } = await fit(request, { ...context, memory: NO_ROOM, executor });
    return workspace.runs.tree(findRun(workspace, run).id);
  };
  const there = await withRedisExecutor(redis.url, logger, (executor) => {
    const run = executor.run.bind(executor);
    executor.run = async (kind, input, options) => {
      await watch(kind, input);
      return run(kind, input, options);
    };
    return treeOf(executor);
  });
  return { there, here: await treeOf() };
}

/** Counts how often each shard is read for sending. */
function loadCounter() {
  const loads = new Map();
  const watch = ({ shard }) => {
    if (!shard || loads.has(shard)) return;
    const { load } = shard;
    loads.set(shard, 0);
    shard.load = () => (loads.set(shard, loads.get(shard) + 1), load());
  };
  return { watch, counts: () => [...loads.values()] };
}

describe.skipIf(!hasRedis)('a streamed run with --redis', () => {
  test('is the local one, and each shard travels once for all the passes', async ({ onTestFinished }) => {
    const redis = await startRedis(onTestFinished);
    await Promise.all([redis.worker(), redis.worker()]);
    // A worker that joins later would take over some shards.
    await expect.poll(() => redis.client.hlen(ROSTER)).toBe(2);
    const [loads, kinds] = [loadCounter(), []];
    const { there, here } = await fitBothWays(redis, (kind, input) => (kinds.push(kind), loads.watch(input)));
    expect(there).toEqual(here);
    expect(new Set(kinds)).toEqual(new Set(['countForDisk', 'fit', 'choose', 'dots']));
    expect(loads.counts().length).toBeGreaterThan(3);
    expect(kinds.filter((kind) => kind === 'choose').length).toBeGreaterThanOrEqual(3 * loads.counts().length);
    expect(new Set(loads.counts())).toEqual(new Set([1]));
    await expect.poll(redis.leftovers).toEqual([]);
  });

  test("sends a lost worker's shards again", async ({ onTestFinished }) => {
    const redis = await startRedis(onTestFinished);
    const doomed = await redis.worker();
    const loads = loadCounter();
    let replaced;
    const { there, here } = await fitBothWays(redis, async (kind, input) => {
      loads.watch(input);
      if (kind === 'choose' && !input.isFirst) await (replaced ??= doomed.stop().then(() => redis.worker()));
    });
    expect(there).toEqual(here);
    expect(new Set(loads.counts())).toEqual(new Set([2]));
  });
});
