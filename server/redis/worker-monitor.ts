import { EventEmitter, once } from 'node:events';
import { ExecutorError } from '../../pipeline/core/executor.js';
import { counted } from '../../pipeline/core/wording.js';
import type { Address } from './address.js';
import { explainRedis } from './connect.js';
import type { Member, Membership, Logger } from './membership.js';
import { CHUNKS_EXPIRE_SECONDS, chunksOf, TICK_MS } from './protocol.js';

/** Counting ticks, not reading a clock, forgives a long computation and a laptop that slept. */
const TICKS_TO_WARN = 4;
const TICKS_TO_GIVE_UP = 30;

export interface CoordinatorLogger extends Logger {
  /** Called now and then while there is work and no worker. */
  waiting?: () => void;
}

/** A coordinator's watch on Redis and on the workers. */
export class WorkerMonitor extends EventEmitter<{ looked: []; failure: [ExecutorError] }> {
  workers: Member[] = [];
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);
  #looking = false;
  #silentTicks = 0;
  #isWaiting = false;

  constructor(
    private readonly membership: Membership,
    private readonly address: Address,
    private readonly logger: CoordinatorLogger,
  ) {
    super();
    this.setMaxListeners(0);
    void this.#look();
  }

  /** Resolves once there is a worker. */
  async anyWorker(): Promise<void> {
    while (this.workers.length === 0) {
      await once(this, 'looked');
      this.sayIfWaiting();
    }
  }

  /** For a caller that has work to be done. */
  sayIfWaiting(): void {
    const { workers, logger } = this;
    const isWaiting = workers.length === 0;
    if (isWaiting) logger.waiting?.();
    if (isWaiting === this.#isWaiting) return;
    this.#isWaiting = isWaiting;
    logger.inform(
      isWaiting
        ? `Waiting for a worker at ${this.address.shown}. Start one with "topictree worker --redis" and the same URL.`
        : `${counted(workers.length, 'worker')} joined.`,
    );
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #tick(): void {
    const at = `Redis at ${this.address.shown}`;
    this.#silentTicks++;
    if (this.#silentTicks === TICKS_TO_WARN) this.logger.inform(`${at} does not answer. Trying again.`);
    if (this.#silentTicks >= TICKS_TO_GIVE_UP) {
      const cure = 'Once it is back, run the same command again; finished runs are kept.';
      this.emit('failure', new ExecutorError(`${at} has not answered for ${TICKS_TO_GIVE_UP} seconds. ${cure}`));
    }
    if (!this.#looking) void this.#look();
  }

  async #look(): Promise<void> {
    const { membership } = this;
    this.#looking = true;
    try {
      this.workers = await membership.look();
      await membership.redis.expire(chunksOf(membership.self.id), CHUNKS_EXPIRE_SECONDS);
      this.#silentTicks = 0;
      this.emit('looked');
    } catch (error) {
      this.emit('failure', explainRedis(error, this.address));
    } finally {
      this.#looking = false;
    }
  }
}
