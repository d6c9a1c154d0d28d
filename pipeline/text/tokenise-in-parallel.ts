import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../built-file.js';
import { InputError } from '../errors.js';
import { createTokeniser, type Tokens, type TokenSettings } from './tokeniser.js';

const SHARD_CHARACTERS = 1_000_000;
/** Enough to keep a worker busy while this thread tokenises a shard and counts a few. */
const SHARDS_PER_WORKER = 4;
/** What the workers get to go on with while this thread does something else. */
const HEAD_START_SHARDS = 16;
/** This thread fetches and counts every shard, and cannot keep up with more. */
const MOST_WORKERS = 3;

interface Job {
  tokens?: Tokens;
  done: Promise<unknown>;
}

/** Tokenises texts on up to `threads` threads, this one included. Call `stop` when done. */
export class ParallelTokeniser {
  readonly #workers: TokenWorker[];
  readonly #shards: Iterator<string[], undefined>;
  /** This thread's own, which it has done before a worker could have started. */
  readonly #first: string[][];
  #next: string[] | undefined;
  readonly #jobs: Job[] = [];
  #settings?: TokenSettings;

  constructor(texts: Iterable<string>, threads: number) {
    this.#shards = cutIntoShards(texts);
    this.#first = [this.#shards.next().value, this.#shards.next().value].filter((shard) => shard !== undefined);
    this.#next = this.#shards.next().value;
    const length = this.#next ? Math.min(threads - 1, MOST_WORKERS) : 0;
    this.#workers = Array.from({ length }, () => new TokenWorker());
  }

  /** Sets the workers going. */
  start(settings: TokenSettings): void {
    this.#settings = settings;
    for (const worker of this.#workers) worker.start(settings);
    this.#handOut(Math.ceil(HEAD_START_SHARDS / this.#workers.length));
  }

  /** The shards, in order. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Tokens> {
    // No worker's id is 0.
    const tokenise = createTokeniser(this.#settings!, 0);
    for (const shard of this.#first.splice(0)) yield tokenise(shard);
    const jobs = this.#jobs;
    while (this.#next || jobs.length > 0) {
      await setImmediate();
      this.#handOut(SHARDS_PER_WORKER);
      const canHelp = this.#next && !jobs[0]?.tokens && jobs.length < 2 * HEAD_START_SHARDS;
      if (canHelp) jobs.push({ tokens: tokenise(this.#take()), done: Promise.resolve() });
      else {
        const job = jobs.shift()!;
        await job.done;
        yield job.tokens!;
      }
    }
  }

  stop(): void {
    for (const worker of this.#workers) worker.stop();
  }

  #handOut(mostEach: number): void {
    while (this.#next && this.#jobs.length < 2 * HEAD_START_SHARDS) {
      const [idlest] = this.#workers.toSorted((a, b) => a.load - b.load);
      if (!idlest || idlest.load >= mostEach) return;
      const job: Job = { done: idlest.tokenise(this.#take()).then((tokens) => (job.tokens = tokens)) };
      // A failure is reported when the shard's turn comes, and must not count as unhandled before then.
      job.done.catch(() => {});
      this.#jobs.push(job);
    }
  }

  #take(): string[] {
    const shard = this.#next!;
    this.#next = this.#shards.next().value;
    return shard;
  }
}

function* cutIntoShards(texts: Iterable<string>): Generator<string[], undefined> {
  let shard: string[] = [];
  let characters = 0;
  for (const text of texts) {
    if (characters >= SHARD_CHARACTERS) {
      yield shard;
      shard = [];
      characters = 0;
    }
    shard.push(text);
    characters += text.length + 1;
  }
  yield shard;
}

class TokenWorker {
  readonly #worker = new Worker(builtFile('pipeline/text/tokenise-worker.js'), { execArgv: [] });
  readonly #waiting: { resolve: (tokens: Tokens) => void; reject: (error: Error) => void }[] = [];
  #failure?: Error;

  constructor() {
    const fail = (error: Error) => {
      this.#failure ??= error;
      for (const { reject } of this.#waiting.splice(0)) reject(error);
    };
    this.#worker.on('error', fail).on('message', (answer: Tokens | string) => {
      if (typeof answer === 'string') fail(new InputError(answer));
      else this.#waiting.shift()?.resolve(answer);
    });
  }

  get load(): number {
    return this.#waiting.length;
  }

  start(settings: TokenSettings): void {
    this.#worker.postMessage(settings);
  }

  tokenise(texts: string[]): Promise<Tokens> {
    if (this.#failure) throw this.#failure;
    this.#worker.postMessage(texts);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
