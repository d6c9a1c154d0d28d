import { endingIn, InputError } from '../../pipeline/core/errors.js';
import { ExecutorError, Resident, type Executor, type JobOptions } from '../../pipeline/core/executor.js';
import type { GivenInput, JobKind, ResultOf } from '../../pipeline/core/executor.js';
import { parseAddress, type Address } from './address.js';
import { getChunk, MissingChunkError, Uploads } from './chunks.js';
import { explainRedis } from './connect.js';
import { Dispatcher } from './dispatcher.js';
import { WorkerMonitor, type CoordinatorLogger } from './worker-monitor.js';
import { Membership } from './membership.js';
import { addressesOf, pack, unpack, type Packed } from './chunk-manifest.js';
import { chunksOf, type JobData } from './protocol.js';

/** A job is lost with a worker that dies or a Redis that restarts. So many losses are no accident. */
const MAX_SENDINGS = 8;

type Held = Packed & { release: () => void };

/** A job on its way. */
interface Sending {
  data: JobData;
  /** What must be in Redis for it. */
  parts: () => Packed[];
  /** Loads its resident fields, for a worker that does not have them. */
  addResidents: () => void;
}

/** Runs `work` with the workers at a Redis URL, and leaves nothing of it there. */
export async function withRedisExecutor<Result>(
  url: string,
  logger: CoordinatorLogger,
  work: (executor: Executor) => Result | Promise<Result>,
): Promise<Result> {
  const address = parseAddress(url);
  const executor = new Coordinator(
    await Membership.join(address, { role: 'coordinator', threads: 0 }, logger),
    address,
    logger,
  );
  try {
    return await work(executor);
  } finally {
    await executor.close();
  }
}

/** The workers on other machines, as an executor. It keeps each job's input, so that Redis need lose nothing for good. */
class Coordinator implements Executor {
  readonly #monitor: WorkerMonitor;
  readonly #dispatcher: Dispatcher;
  readonly #uploads: Uploads;
  /** Packed when first needed. */
  readonly #kept = new Map<unknown, Held | undefined>();
  /** Those that some worker has been given. */
  readonly #delivered = new WeakSet<Resident<unknown>>();
  #closed = false;

  constructor(
    private readonly membership: Membership,
    private readonly address: Address,
    logger: CoordinatorLogger,
  ) {
    this.#monitor = new WorkerMonitor(membership, address, logger);
    this.#dispatcher = new Dispatcher(membership, this.#monitor);
    this.#uploads = new Uploads(membership.redis, chunksOf(membership.self.id));
  }

  /** With one to spare for each worker, so that none waits while a result is stored. */
  get capacity(): number {
    return this.#monitor.workers.reduce((total, { threads }) => total + threads + 1, 0) || 1;
  }

  keep(data: object): () => void {
    this.#kept.set(data, undefined);
    return () => {
      this.#kept.get(data)?.release();
      this.#kept.delete(data);
    };
  }

  run<Kind extends JobKind>(kind: Kind, input: GivenInput<Kind>, options: JobOptions = {}): Promise<ResultOf<Kind>> {
    const fields: [string, unknown][] = Object.entries(input);
    const kept = fields
      .filter(([, data]) => this.#kept.has(data))
      .map(([name, data]) => ({ name, ...this.#packKept(data) }));
    const residents = fields.filter((field): field is [string, Resident<unknown>] => field[1] instanceof Resident);
    const isPlain = (data: unknown) => !this.#kept.has(data) && !(data instanceof Resident);
    const rest = this.#hold(Object.fromEntries(fields.filter(([, data]) => isPlain(data))));
    const own = [rest];
    const job: Sending = {
      data: {
        kept: Object.fromEntries(kept.map(({ name, manifest }) => [name, manifest])),
        resident: Object.fromEntries(residents.map(([name, { key }]) => [name, { key }])),
        rest: rest.manifest,
      },
      parts: () => [...kept, ...own],
      addResidents: () => {
        for (const [name, resident] of residents) {
          if (job.data.resident[name].manifest) continue;
          own.push(this.#hold(resident.load()));
          job.data.resident[name].manifest = own.at(-1)!.manifest;
          this.#delivered.add(resident);
        }
      },
    };
    if (residents.some(([, resident]) => !this.#delivered.has(resident))) job.addResidents();
    return new Promise((resolve, reject) => {
      this.#monitor.once('failure', reject);
      void this.#sendUntilDone(kind, job, options)
        .then((result) => resolve(result as ResultOf<Kind>), reject)
        .finally(() => {
          this.#monitor.off('failure', reject);
          for (const { release } of own) release();
        });
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#monitor.stop();
    await this.membership.leave(() => this.#dispatcher.withdraw());
  }

  async #sendUntilDone(kind: JobKind, job: Sending, options: JobOptions): Promise<unknown> {
    for (let sending = 0; sending < MAX_SENDINGS && !this.#closed; sending++) {
      const outcome = await this.#send(kind, job, options).catch((error) => {
        if (error instanceof MissingChunkError) return { lost: true };
        throw explainRedis(error, this.address);
      });
      if ('done' in outcome) return outcome.done;
      if ('refusal' in outcome) throw endingIn(new InputError(outcome.refusal), outcome.cure);
      if ('failure' in outcome)
        throw new InputError(`A job failed each time that a worker tried it: ${outcome.failure}`);
      if ('lacksResident' in outcome) job.addResidents();
      else this.#uploads.forgetSent();
    }
    throw new ExecutorError(
      `A job was lost ${MAX_SENDINGS} times. Check that the workers and Redis have memory enough, ` +
        'then run the same command again; finished runs are kept.',
    );
  }

  async #send(kind: JobKind, { data, parts }: Sending, options: JobOptions) {
    const { redis, self } = this.membership;
    await this.#monitor.anyWorker();
    for (const part of parts()) await this.#uploads.send(part);
    const outcome = await this.#dispatcher.dispatch(kind, data, options);
    if (!('result' in outcome)) return outcome;
    const done = await unpack(outcome.result, (address) => getChunk(redis, chunksOf(self.id), address));
    this.#uploads.remove(addressesOf(outcome.result));
    return { done };
  }

  #packKept(data: unknown): Held {
    const held = this.#kept.get(data) ?? this.#hold(data);
    this.#kept.set(data, held);
    return held;
  }

  #hold(data: unknown): Held {
    const packed = pack(data);
    return { ...packed, release: this.#uploads.hold(packed) };
  }
}
