import { builtFile } from '../../core/built-file.js';
import { Resident, type Executor } from '../../core/executor.js';
import type { GivenInput, JobKind, JobOptions, ResultOf } from '../../core/executor.js';
import { Thread } from '../../core/thread.js';
import type { JobHandlers, ThreadJob } from './job-worker.js';

type JobThread = Thread<JobHandlers>;

/** Runs jobs on this machine, one to a thread. Those that find no thread free wait their turn. */
export class ThreadExecutor implements Executor {
  readonly #idle: JobThread[] = [];
  readonly #all = new Set<JobThread>();
  readonly #waiting: (() => void)[] = [];
  #busy = 0;
  #closed = false;

  constructor(readonly capacity: number) {}

  /** The large arrays are in shared memory, and never travel. */
  keep(): () => void {
    return () => {};
  }

  /** The signal ends the job's thread. */
  async run<Kind extends JobKind>(
    kind: Kind,
    given: GivenInput<Kind>,
    { progress, signal }: JobOptions & { signal?: AbortSignal } = {},
  ): Promise<ResultOf<Kind>> {
    if (this.#busy < this.capacity) this.#busy++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      signal?.throwIfAborted();
      if (this.#closed) return await new Promise(() => {});
      const fields = Object.entries<unknown>(given).map(([name, data]): [string, unknown] => [
        name,
        data instanceof Resident ? data.load() : data,
      ]);
      const input: unknown = Object.fromEntries(fields);
      return (await this.#onThread({ kind, input, threads: this.capacity }, progress, signal)) as ResultOf<Kind>;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy--;
    }
  }

  /** Ends the threads that have no job, and so frees their memory. */
  async rest(): Promise<void> {
    await Promise.all(this.#idle.splice(0).map((thread) => this.#end(thread)));
  }

  /** A job that is under way, or is asked for later, never settles. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#all].map((thread) => this.#end(thread)));
  }

  async #onThread(job: ThreadJob, progress: JobOptions['progress'], signal?: AbortSignal): Promise<unknown> {
    const thread: JobThread = this.#idle.pop() ?? new Thread(builtFile('pipeline/fit/distributed/job-worker.js'));
    this.#all.add(thread);
    let abort = () => {};
    try {
      return await new Promise((resolve, reject) => {
        abort = () => reject(signal!.reason as Error);
        signal?.addEventListener('abort', abort);
        thread.request('run', job, progress).then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', abort);
      if (thread.hasCrashed || thread.pending > 0) void this.#end(thread);
      else this.#idle.push(thread);
    }
  }

  #end(thread: JobThread): Promise<unknown> {
    this.#all.delete(thread);
    return thread.stop();
  }
}
