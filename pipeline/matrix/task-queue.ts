/** The cells of a queue's state. */
const UNCLAIMED = 0;
const UNFINISHED = 16; // On a cache line of its own.
const TASKS = 32;
const KERNEL = 33;
const ARGUMENT_COUNT = 34;
const PAGES = 35;
const FAILURE_LENGTH = 36;
const SERVING = 37;
const STATE_CELLS = 48;

const CLOSED = -1;
const MAX_ARGUMENTS = 24;
const FAILURE_BYTES = 512;
/** Jobs follow each other within microseconds, and waking a thread takes longer, so threads spin before they sleep. */
const SPINS = 60_000;
/** Tasks take well under a second. A thread that was killed outright cannot say so, and is noticed by this. */
const PATIENCE_SECONDS = 120;

/** What a thread needs to join a queue. */
export interface TaskQueueParts {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  buffer: SharedArrayBuffer;
}

export const TASK_QUEUE_BYTES = 4 * STATE_CELLS + 8 * MAX_ARGUMENTS + FAILURE_BYTES;

/**
 * One thread's view of the shared queue in which a job is posted: a kernel, its arguments and a number of tasks.
 * A job stays there until all its tasks are finished, so whoever has claimed a task may read it without a lock.
 */
export class TaskQueue {
  readonly #state: Int32Array;
  readonly #arguments: Float64Array;
  readonly #failure: Uint8Array;
  readonly #memory: WebAssembly.Memory;
  readonly #names: string[];
  readonly #kernels: ((...values: number[]) => void)[];
  #pages = 0;

  constructor({ module, memory, buffer }: TaskQueueParts) {
    this.#state = new Int32Array(buffer, 0, STATE_CELLS);
    this.#arguments = new Float64Array(buffer, this.#state.byteLength, MAX_ARGUMENTS);
    this.#failure = new Uint8Array(buffer, TASK_QUEUE_BYTES - FAILURE_BYTES);
    this.#memory = memory;
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    this.#names = Object.keys(exports);
    this.#kernels = Object.values(exports) as (() => void)[];
  }

  /** Does a job without posting it. */
  runAlone(kernel: string, tasks: number, values: number[]): void {
    const call = this.#kernels[this.#names.indexOf(kernel)];
    for (let task = 0; task < tasks; task++) call(task, ...values);
  }

  /** Posts a job, works on it, and returns when it is finished, with the number of tasks that other threads did. */
  run(kernel: string, tasks: number, values: number[]): number {
    const state = this.#state;
    this.#arguments.set(values);
    state[ARGUMENT_COUNT] = values.length;
    state[KERNEL] = this.#names.indexOf(kernel);
    state[TASKS] = tasks;
    state[PAGES] = this.#memory.buffer.byteLength / 65_536;
    Atomics.store(state, UNFINISHED, tasks);
    Atomics.store(state, UNCLAIMED, tasks);
    Atomics.notify(state, UNCLAIMED, tasks - 1);
    const done = this.#work();
    this.#awaitOthers();
    return tasks - done;
  }

  /** Works on every job that is posted, until the queue closes. */
  serve(): void {
    Atomics.add(this.#state, SERVING, 1);
    while (Atomics.load(this.#state, UNCLAIMED) !== CLOSED) {
      this.#work();
      this.#waitWhile(UNCLAIMED, 0, Infinity);
    }
  }

  /** How many threads have begun to serve. */
  get serving(): number {
    return Atomics.load(this.#state, SERVING);
  }

  close(): void {
    Atomics.store(this.#state, UNCLAIMED, CLOSED);
    Atomics.notify(this.#state, UNCLAIMED);
  }

  #work(): number {
    const state = this.#state;
    for (let done = 0; ;) {
      const unclaimed = Atomics.load(state, UNCLAIMED);
      if (unclaimed <= 0) return done;
      if (Atomics.compareExchange(state, UNCLAIMED, unclaimed, unclaimed - 1) !== unclaimed) continue;
      try {
        this.#runTask(state[TASKS] - unclaimed);
      } catch (error) {
        const message = new TextEncoder().encode(`${this.#names[state[KERNEL]]}: ${String(error)}`);
        const length = Math.min(message.length, FAILURE_BYTES);
        if (Atomics.compareExchange(state, FAILURE_LENGTH, 0, length) === 0) {
          this.#failure.set(message.subarray(0, length));
        }
      }
      done++;
      if (Atomics.sub(state, UNFINISHED, 1) === 1) Atomics.notify(state, UNFINISHED);
    }
  }

  #runTask(task: number): void {
    const state = this.#state;
    if (this.#pages !== state[PAGES]) {
      // A thread hears of another's growing the memory only at its next interrupt, unless it asks.
      this.#memory.grow(0);
      this.#pages = state[PAGES];
    }
    const values = [task];
    for (let index = 0; index < state[ARGUMENT_COUNT]; index++) values.push(this.#arguments[index]);
    this.#kernels[state[KERNEL]](...values);
  }

  #awaitOthers(): void {
    // Counting short waits, not reading a clock, forgives a laptop that slept.
    for (let seconds = 0, unfinished; (unfinished = Atomics.load(this.#state, UNFINISHED)) > 0;) {
      if (this.#waitWhile(UNFINISHED, unfinished, 1000)) seconds = 0;
      else if (++seconds === PATIENCE_SECONDS) throw new Error('A worker thread stopped in the middle of its task.');
    }
    const length = Atomics.exchange(this.#state, FAILURE_LENGTH, 0);
    if (length > 0) throw new Error(`A kernel failed in ${new TextDecoder().decode(this.#failure.slice(0, length))}`);
  }

  /** False if the time ran out. */
  #waitWhile(cell: number, value: number, milliseconds: number): boolean {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.#state, cell) !== value) return true;
    return Atomics.wait(this.#state, cell, value, milliseconds) !== 'timed-out';
  }
}
