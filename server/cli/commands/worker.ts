import { resolveThreads } from '../../../pipeline/core/thread-count.js';
import { counted } from '../../../pipeline/core/wording.js';
import { parseAddress } from '../../redis/address.js';
import { RedisWorker } from '../../redis/redis-worker.js';
import { Membership } from '../../redis/membership.js';
import type { CommonFlags } from '../flags.js';
import { untilStopped } from '../stop-signals.js';
import { Terminal } from '../terminal.js';

const MB = 2 ** 20;
const DEFAULT_CACHE_MB = 1024;

export default async function worker(_: string[], flags: CommonFlags & { redis: string; cache?: number }) {
  const terminal = new Terminal(flags);
  const [address, threads] = [parseAddress(flags.redis), resolveThreads(flags.threads)];
  const membership = await Membership.join(address, { role: 'worker', threads }, terminal.logger);
  const cacheBytes = (flags.cache ?? DEFAULT_CACHE_MB) * MB;
  const redisWorker = new RedisWorker(membership, { address, cacheBytes }, terminal.logger);
  const stopped = untilStopped();
  terminal.inform(`Working for Redis at ${address.shown} on ${counted(threads, 'thread')}. Press Ctrl-C to stop.`);
  await stopped;
  terminal.result(
    await redisWorker.stop(),
    ({ jobs, fetchedBytes, sentBytes }) =>
      `Did ${counted(jobs, 'job')}, fetched ${(fetchedBytes / MB).toFixed(1)} MB and sent ${(sentBytes / MB).toFixed(1)} MB.`,
  );
  // BullMQ would go on trying to reach a Redis that is down.
  setTimeout(() => process.exit(), 100).unref();
}
