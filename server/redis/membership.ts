import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Address } from './address.js';
import { connect, evictionWarning, explainRedis } from './connect.js';
import { channelOf, chunksOf, ownQueue, PREFIX, ROSTER, type JobData, type Answer } from './protocol.js';
import { codeVersion } from '../../pipeline/core/code-version.js';

/** A worker that is frozen or cut off keeps its connection, and is noticed by this. A coordinator may be busy longer. */
const WORKER_SILENCE_SECONDS = 15;
const FAREWELL_MS = 1500;

export interface Member {
  id: string;
  role: 'coordinator' | 'worker';
  name: string;
  version: string;
  threads: number;
}

export interface Logger {
  inform: (message: string) => void;
  warn: (message: string) => void;
}

/** One process's place among those that share a Redis: its connections, and who else is there. */
export class Membership {
  readonly #queues = new Map<string, Queue<JobData, Answer>>();
  readonly #refused = new Set<string>();

  private constructor(
    readonly self: Member,
    readonly redis: Redis,
    /** Subscribed to this member's channel. */
    readonly listener: Redis,
    private readonly logger: Logger,
  ) {}

  static async join(address: Address, { role, threads }: Pick<Member, 'role' | 'threads'>, logger: Logger) {
    const name = `${hostname()} (process ${process.pid})`;
    const self = { id: randomBytes(8).toString('hex'), role, name, version: codeVersion(), threads };
    const redis = await connect(address);
    const listener = redis.duplicate().on('error', () => {});
    try {
      await checkRights(redis, self.id);
      await listener.subscribe(channelOf(self.id));
      const warning = await evictionWarning(redis, address);
      if (warning) logger.warn(warning);
    } catch (error) {
      for (const connection of [redis, listener]) connection.disconnect();
      throw explainRedis(error, address);
    }
    return new Membership(self, redis, listener, logger);
  }

  queue(name: string): Queue<JobData, Answer> {
    if (!this.#queues.has(name)) {
      const queue = new Queue<JobData, Answer>(name, { connection: this.redis, prefix: PREFIX, skipMetasUpdate: true });
      this.#queues.set(
        name,
        queue.on('error', () => {}),
      );
    }
    return this.#queues.get(name)!;
  }

  /** Clears away what the dead left, says that this member is here, and gives the others that it can work with. */
  async look(): Promise<Member[]> {
    const { redis, self } = this;
    const [[clock], entries] = await Promise.all([redis.time(), redis.hgetall(ROSTER)]);
    const now = Number(clock);
    const others = Object.values(entries)
      .map((entry) => JSON.parse(entry) as Member & { at: number })
      .filter(({ id }) => id !== self.id)
      .sort((a, b) => (a.id < b.id ? -1 : 1));
    const listening = await this.listening(others.map(({ id }) => id));
    const present: Member[] = [];
    for (const other of others) {
      const isSilent = other.role === 'worker' && now - other.at > WORKER_SILENCE_SECONDS;
      if (listening.has(other.id) && !isSilent) present.push(other);
      else await this.clearAfter(other);
    }
    await redis.hset(ROSTER, self.id, JSON.stringify({ ...self, at: now }));
    return present.filter((other) => other.role !== self.role && this.#accepts(other));
  }

  /** Those of some members that are connected at this moment. */
  async listening(ids: string[]): Promise<Set<string>> {
    if (ids.length === 0) return new Set();
    const counts = await this.redis.pubsub('NUMSUB', ...ids.map(channelOf));
    return new Set(ids.filter((_, at) => Number(counts[2 * at + 1]) > 0));
  }

  /** Harmless if the member lives after all: whatever it misses is sent again. */
  async clearAfter({ id, role }: Pick<Member, 'id' | 'role'>): Promise<void> {
    if (role === 'worker') await this.queue(ownQueue(id)).obliterate({ force: true }).catch(unlessOvertaken);
    else await this.redis.unlink(chunksOf(id));
    await this.redis.hdel(ROSTER, id);
  }

  /** For a worker. Whoever took it for dead, and then died in the midst of clearing, has left its queue paused. */
  async reopenOwnQueue(): Promise<void> {
    const queue = this.queue(ownQueue(this.self.id));
    if (await queue.isPaused()) await queue.resume();
  }

  /** Tidies up as far as Redis answers in time. The others do the rest. */
  async leave(tidy: () => Promise<unknown>): Promise<void> {
    this.listener.disconnect();
    const tidying = tidy().then(() => this.clearAfter(this.self));
    await Promise.race([tidying.catch(() => {}), setTimeout(FAREWELL_MS, undefined, { ref: false })]);
    this.redis.disconnect();
  }

  #accepts(other: Member): boolean {
    const { self } = this;
    if (other.version === self.version) return true;
    if (!this.#refused.has(other.id)) {
      const refusal =
        self.role === 'worker' ? `Refused work from ${other.name}` : `Refused the worker on ${other.name}`;
      this.logger.warn(
        `${refusal}, which has version ${other.version}; this is ${self.version}. Install the same version on both.`,
      );
    }
    this.#refused.add(other.id);
    return false;
  }
}

/** Tries a command of each kind that the work needs, since a worker that is refused one later could only wait. */
async function checkRights(redis: Redis, id: string): Promise<void> {
  const key = chunksOf(id);
  await redis.eval("return redis.call('HDEL', KEYS[1], '')", 1, key);
  await redis.evalsha('0'.repeat(40), 1, key).catch((error: Error) => {
    if (!error.message.startsWith('NOSCRIPT')) throw error;
  });
  await redis.time();
  await redis.pubsub('NUMSUB', channelOf(id));
  await redis.publish(channelOf(id), '');
}

/** BullMQ pauses a queue and then wipes it. In between, another may have wiped it, or its worker reopened it. */
function unlessOvertaken(error: Error): void {
  if (!error.message.includes('non-paused queue')) throw error;
}
