import { Worker, type Job } from 'bullmq';
import { InputError } from '../../pipeline/core/errors.js';
import type { JobKind } from '../../pipeline/core/executor.js';
import { ThreadExecutor } from '../../pipeline/fit/distributed/thread-executor.js';
import { counted } from '../../pipeline/core/wording.js';
import type { Address } from './address.js';
import { MissingChunkError, putChunk } from './chunks.js';
import { explainRedis } from './connect.js';
import type { Membership, Logger } from './membership.js';
import { InputCache } from './input-cache.js';
import { bytesOf, pack } from './chunk-manifest.js';
import { ResidentStore } from './resident-store.js';
import * as protocol from './protocol.js';
import type { Answer, JobData, Notice } from './protocol.js';

/** Jobs run on threads, so this one is always free to renew their locks, and the locks can be short. */
const LOCKS = { lockDuration: 10_000, stalledInterval: 2000, maxStalledCount: 3 };
/** A thread keeps the memory of its largest job until it is ended. */
const TICKS_TO_REST = 30;

/** What `topictree worker` runs: it takes jobs from the common queue and from its own, and does them on threads. */
export class RedisWorker {
  readonly #threads: ThreadExecutor;
  readonly #cache: InputCache;
  readonly #residents = new ResidentStore();
  readonly #takers: Worker<JobData, Answer>[];
  readonly #running = new Map<AbortController, string>();
  readonly #timer = setInterval(() => void this.#tick(), protocol.TICK_MS);
  readonly #address: Address;
  #hasComplained = false;
  #ticking = false;
  #stopping = false;
  #idleTicks = 0;
  #jobs = 0;
  #sentBytes = 0;

  constructor(
    private readonly membership: Membership,
    { address, cacheBytes }: { address: Address; cacheBytes: number },
    private readonly logger: Logger,
  ) {
    const { redis, self } = membership;
    this.#address = address;
    this.#threads = new ThreadExecutor(self.threads);
    this.#cache = new InputCache(redis, cacheBytes);
    const options = { connection: redis, prefix: protocol.PREFIX, concurrency: self.threads, ...LOCKS };
    this.#takers = [protocol.commonQueue(self.version), protocol.ownQueue(self.id)].map((queue) =>
      new Worker<JobData, Answer>(queue, (job) => this.#take(job), options)
        .on('completed', (job) => this.#tell({ job: job.id! }))
        .on('failed', (job, error) => {
          logger.warn(`A job failed: ${error.message}`);
          if (job) this.#tell({ job: job.id! });
        })
        .on('error', (error) => this.#complain(error)),
    );
    let isLost = false;
    const say = (lost: boolean, news: string) => () => {
      if (lost !== isLost) logger.inform(`Redis at ${address.shown} ${news}`);
      isLost = lost;
    };
    redis.on('reconnecting', say(true, 'does not answer. Trying again.')).on('ready', say(false, 'is back.'));
    void this.#tick();
  }

  /** Gives back the jobs under way, for other workers to do. */
  async stop(): Promise<{ jobs: number; fetchedBytes: number; sentBytes: number }> {
    this.#stopping = true;
    clearInterval(this.#timer);
    const closing = this.#takers.map((taker) => taker.close());
    for (const stopper of this.#running.keys()) stopper.abort();
    await this.membership.leave(() => Promise.all(closing));
    await this.#threads.close();
    return { jobs: this.#jobs, fetchedBytes: this.#cache.fetchedBytes, sentBytes: this.#sentBytes };
  }

  async #take(job: Job<JobData, Answer>): Promise<Answer> {
    const owner = protocol.ownerOf(job.id!);
    const stopper = new AbortController();
    this.#running.set(stopper, owner);
    try {
      if (this.#stopping || !(await this.membership.listening([owner])).has(owner)) return { lost: true };
      return await this.#work(job, owner, stopper.signal);
    } catch (error) {
      if (stopper.signal.aborted || error instanceof MissingChunkError) return { lost: true };
      if (error instanceof InputError) return { refusal: error.message, cure: error.cure };
      throw error;
    } finally {
      this.#running.delete(stopper);
      this.#idleTicks = 0;
    }
  }

  async #work({ id, name, data }: Job<JobData, Answer>, owner: string, signal: AbortSignal): Promise<Answer> {
    const { redis, self } = this.membership;
    const input: Record<string, unknown> = {};
    for (const [field, { key, manifest }] of Object.entries(data.resident)) {
      input[field] = manifest ? await this.#cache.fetch(owner, manifest) : this.#residents.get(owner, key);
      if (input[field] === undefined) return { lacksResident: true };
      this.#residents.put(owner, key, input[field]);
    }
    Object.assign(input, await this.#cache.fetch(owner, data.rest));
    for (const [field, manifest] of Object.entries(data.kept)) input[field] = await this.#cache.get(owner, manifest);
    const progress = (fraction: number) => this.#tell({ job: id!, fraction });
    const result = await this.#threads.run(name as JobKind, input as never, { progress, signal });

    // Under the job's id, since the coordinator removes a result as soon as it has read it.
    const { manifest, chunks } = pack(result, `${id}:`);
    for (const [address, chunk] of chunks) await putChunk(redis, protocol.chunksOf(owner), address, chunk);
    // Had the coordinator just been cleared away, nobody would know to clear these.
    await redis.hsetnx(protocol.ROSTER, owner, JSON.stringify({ ...self, id: owner, role: 'coordinator' }));
    this.#jobs++;
    this.#sentBytes += bytesOf(manifest);
    return { result: manifest };
  }

  /** Says once that a command is not allowed. BullMQ and the coordinator recover from a lost connection or lock. */
  #complain(error: Error): void {
    if (this.#hasComplained || !/^NOPERM|ACL failure|can't run this command/.test(error.message)) return;
    this.#hasComplained = true;
    this.logger.warn(explainRedis(error, this.#address).message);
  }

  #tell(notice: Notice): void {
    const channel = protocol.channelOf(protocol.ownerOf(notice.job));
    this.membership.redis.publish(channel, JSON.stringify(notice)).catch(() => {});
  }

  async #tick(): Promise<void> {
    if (++this.#idleTicks > TICKS_TO_REST) void this.#threads.rest();
    if (this.#ticking) return;
    this.#ticking = true;
    try {
      await this.#dropOrphans();
      await this.#cache.prune();
      if (!this.#stopping) await this.membership.reopenOwnQueue();
      if (!this.#stopping) await this.membership.look();
    } catch (error) {
      this.#complain(error as Error);
    } finally {
      this.#ticking = false;
    }
  }

  /** A coordinator cancels by leaving, whether it was asked to or was killed. */
  async #dropOrphans(): Promise<void> {
    const { membership } = this;
    const [running, keeping] = [[...this.#running], this.#residents.owners];
    const queues = this.#takers.map(({ name }) => membership.queue(name));
    const ended = await Promise.all(queues.map((queue) => queue.getRanges(['completed', 'failed'], 0, -1)));
    const owners = [...running.map(([, owner]) => owner), ...ended.flat().map(protocol.ownerOf), ...keeping];
    const alive = await membership.listening([...new Set(owners)]);

    for (const owner of keeping) if (!alive.has(owner)) this.#residents.drop(owner);
    const orphans = running.filter(([stopper, owner]) => !alive.has(owner) && this.#running.has(stopper));
    for (const [stopper] of orphans) stopper.abort();
    if (orphans.length > 0) this.logger.inform(`Dropped ${counted(orphans.length, 'job')} that nobody waits for.`);
    for (const [at, queue] of queues.entries()) {
      for (const id of ended[at]) if (!alive.has(protocol.ownerOf(id))) await queue.remove(id);
      // BullMQ keeps a log of events, which nothing here reads.
      await queue.trimEvents(0);
    }
  }
}
