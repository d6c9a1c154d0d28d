import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../core/built-file.js';
import { Arena } from './arena.js';
import { TaskQueue, TASK_QUEUE_BYTES } from './task-queue.js';
import type { Kernels } from './kernels.js';

/** To read so few takes less time than to pass the sums and tables between the caches of two cores. */
const FEW_ENTRIES = 200_000;

let compiled: WebAssembly.Module | undefined;

/**
 * Threads that run kernels over one shared memory. The calling thread works too, and the others join in once they
 * have started, so nobody waits for them. Which thread does a task never changes a result.
 */
export class KernelPool {
  /** How many tasks the other threads have done. */
  delegated = 0;
  readonly #queue: TaskQueue;

  constructor(
    readonly threads: number,
    readonly arena = new Arena(),
  ) {
    compiled ??= new WebAssembly.Module(readFileSync(builtFile('pipeline/matrix/kernels.wasm')));
    const parts = { module: compiled, memory: this.arena.memory, buffer: new SharedArrayBuffer(TASK_QUEUE_BYTES) };
    this.#queue = new TaskQueue(parts);
    for (let thread = 1; thread < threads; thread++) {
      new Worker(builtFile('pipeline/matrix/kernel-worker.js'), { workerData: parts, execArgv: [] })
        .on('error', (error) => process.emitWarning(`A worker thread could not take part: ${String(error)}`))
        .unref();
    }
  }

  /**
   * Calls the kernel once for each task from 0 up to `tasks`, and returns when all are done. If they are known to read
   * few `entries`, this thread does them all.
   */
  run<Name extends keyof Kernels>(kernel: Name, tasks: number, values: Kernels[Name], entries = Infinity): void {
    const numbers = values.map(numberFor);
    if (tasks === 1 || this.threads <= 1 || entries < FEW_ENTRIES) this.#queue.runAlone(kernel, tasks, numbers);
    else this.delegated += this.#queue.run(kernel, tasks, numbers);
  }

  /** This thread, and those that have started so far. */
  get readyThreads(): number {
    return 1 + this.#queue.serving;
  }

  /** Lets the threads end. */
  close(): void {
    this.#queue.close();
  }
}

/** An array goes as its address. */
function numberFor(value: ArrayBufferView | number | undefined): number {
  if (typeof value === 'number') return value;
  if (!value) return 0;
  if (value.buffer instanceof SharedArrayBuffer) return value.byteOffset;
  throw new TypeError("A kernel can only read arrays from its pool's arena.");
}

/** Below this many entries, a fit is over before a second thread has started. */
const ENTRIES_PER_THREAD = 25_000;

/** As many of the allowed threads as a matrix of that many entries can keep busy. */
export const poolFor = (threads: number, entries: number, arena?: Arena): KernelPool =>
  new KernelPool(Math.min(threads, Math.ceil(entries / ENTRIES_PER_THREAD)), arena);

export function withPool<Result>(
  threads: number,
  entries: number,
  work: (pool: KernelPool) => Result,
  arena?: Arena,
): Result {
  const pool = poolFor(threads, entries, arena);
  try {
    return pool.arena.scoped(() => work(pool));
  } finally {
    pool.close();
  }
}
