// Requests to a worker thread and their replies. The worker's script calls `serveThread`; its owner makes a `Thread`.
import { parentPort, Worker, type Transferable, type WorkerOptions } from 'node:worker_threads';
import { cureOf, InputError } from './errors.js';

export interface RequestContext {
  progress: (fraction: number) => void;
  /** Hands buffers of the result over instead of copying them. The worker cannot use them afterwards. */
  transfer: (buffers: ArrayBuffer[]) => void;
}

/** What a worker can be asked, by name. Inputs and results are plain data. */
type Handlers = Record<string, (input: never, context: RequestContext) => unknown>;

type Request = { name: string; input: unknown };
type Failure = Pick<InputError, 'name' | 'message' | 'stack' | 'cure'>;
type Reply = { fraction: number } | { result: unknown } | { failure: Failure };

interface Pending {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
  progress?: RequestContext['progress'];
}

/** A worker thread, which answers requests in the order in which they were made. */
export class Thread<Served extends Handlers> {
  readonly #worker: Worker;
  readonly #pending: Pending[] = [];
  #crash?: Error;

  /** Give the script as `builtFile('….js')`, which is how the build finds it. */
  constructor(script: URL, options: Pick<WorkerOptions, 'workerData' | 'transferList'> = {}) {
    this.#worker = new Worker(script, { ...options, execArgv: [] })
      .on('message', (reply: Reply) => this.#hear(reply))
      .on('error', (error: Error) => this.#fail(error));
  }

  /** The number of requests that have no reply yet. */
  get pending(): number {
    return this.#pending.length;
  }

  /** The thread died, as when its heap was full, and fails every request. */
  get hasCrashed(): boolean {
    return this.#crash !== undefined;
  }

  request<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    progress?: RequestContext['progress'],
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    const reply = new Promise<never>((resolve, reject) => {
      if (this.#crash) return reject(this.#crash);
      this.#worker.postMessage({ name, input } satisfies Request);
      this.#pending.push({ resolve, reject, progress });
    });
    // Callers ask ahead and await later, and a failure must not count as unhandled before then.
    reply.catch(() => {});
    return reply;
  }

  /** Lets the process end while the thread is at work. */
  unref(): this {
    this.#worker.unref();
    return this;
  }

  ref(): void {
    this.#worker.ref();
  }

  /** Ends the thread. A request that has no reply yet never settles. */
  stop(): Promise<unknown> {
    this.#pending.length = 0;
    return this.#worker.terminate();
  }

  #hear(reply: Reply): void {
    if ('fraction' in reply) this.#pending[0]?.progress?.(reply.fraction);
    else if ('result' in reply) this.#pending.shift()?.resolve(reply.result as never);
    else this.#pending.shift()?.reject(errorFrom(reply.failure));
  }

  #fail(error: Error): void {
    this.#crash = error;
    for (const { reject } of this.#pending.splice(0)) reject(error);
  }
}

/** An error loses its class on the way between threads. */
const errorFrom = (failure: Failure): Error =>
  Object.assign(failure.name === 'InputError' ? new InputError() : new Error(), failure);

const PROGRESS_EVERY_MS = 100;

/** Answers the requests of the thread that started this one. */
export function serveThread(handlers: Handlers): void {
  const send = (reply: Reply, buffers?: Transferable[]) => parentPort!.postMessage(reply, buffers);
  let lastProgress = 0;
  const progress = (fraction: number) => {
    if (performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
    lastProgress = performance.now();
    send({ fraction });
  };
  const answer = async ({ name, input }: Request) => {
    let buffers: ArrayBuffer[] = [];
    try {
      const result = await handlers[name](input as never, { progress, transfer: (given) => (buffers = given) });
      send({ result }, buffers);
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      send({ failure: { name: error.name, message: error.message, stack: error.stack, cure: cureOf(error) } });
    }
  };
  let turn = Promise.resolve();
  parentPort!.on('message', (request: Request) => void (turn = turn.then(() => answer(request))));
}
