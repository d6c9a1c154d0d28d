import { setImmediate } from 'node:timers/promises';
import { findLanguages, type FoundLanguages } from './languages/detect.js';
import { cutIntoShards } from './text-shards.js';
import { startTextThread, type TextThread } from './text-thread.js';
import { createTokeniser, type Tokens, type TokenSettings } from './tokeniser.js';

const SHARD_CHARACTERS = 1_000_000;
/** Enough to keep a worker busy while this thread tokenises a shard and counts a few. */
const SHARDS_PER_WORKER = 4;
const MAX_WAITING_SHARDS = 32;
/** This thread is done with so few before a worker could have started. */
const FEW_SHARDS = 2;
/** This thread fetches and counts every shard, and cannot keep up with more. */
const MAX_WORKERS = 3;

interface Job {
  tokens: Tokens | Promise<Tokens>;
  isDone: boolean;
}

/** Tokenises texts on up to `threads` threads, this one included. Call `stop` when done. */
export class ParallelTokeniser {
  readonly #workers: TextThread[];
  readonly #shards: Iterator<string[], undefined>;
  /** The next few shards; none when all have been taken. */
  readonly #ahead: string[][] = [];
  readonly #jobs: Job[] = [];
  #tokenise?: (texts: string[]) => Tokens;

  /** `warm` is a thread that has started already. */
  constructor(texts: Iterable<string>, threads: number, warm?: TextThread) {
    this.#shards = cutIntoShards(texts, SHARD_CHARACTERS);
    for (let shard = 0; shard <= FEW_SHARDS; shard++) this.#readAhead();
    this.#workers = warm ? [warm] : [];
    const wanted = this.#ahead.length > FEW_SHARDS ? Math.min(threads - 1, MAX_WORKERS) : 0;
    while (this.#workers.length < wanted) this.#workers.push(startTextThread());
  }

  start(settings: TokenSettings): void {
    // No worker's id is 0.
    this.#tokenise = createTokeniser(settings, 0);
    for (const worker of this.#workers) void worker.request('start', settings);
  }

  /** On a worker if there is one, while this thread makes a start on the texts. */
  async findLanguages(sample: string[]): Promise<FoundLanguages> {
    if (this.#workers.length === 0) return findLanguages(sample);
    const found = this.#workers[0].request('findLanguages', sample);
    const search = watched(found);
    while (!search.isDone && this.#tokenise && this.#canTake()) {
      this.#takeHere();
      this.#handOut();
      await setImmediate();
    }
    return found;
  }

  /** The shards, in order. Call `start` first. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Tokens> {
    const jobs = this.#jobs;
    while (this.#ahead.length > 0 || jobs.length > 0) {
      if (!jobs[0]?.isDone && this.#canTake()) this.#takeHere();
      else yield await jobs.shift()!.tokens;
      await setImmediate();
      this.#handOut();
    }
  }

  stop(): void {
    for (const worker of this.#workers) void worker.stop();
  }

  #canTake(): boolean {
    return this.#ahead.length > 0 && this.#jobs.length < MAX_WAITING_SHARDS;
  }

  #takeHere(): void {
    this.#jobs.push({ tokens: this.#tokenise!(this.#take()), isDone: true });
  }

  #handOut(): void {
    while (this.#canTake()) {
      const [idlest] = this.#workers.toSorted((a, b) => a.pending - b.pending);
      if (!idlest || idlest.pending >= SHARDS_PER_WORKER) return;
      const tokens = idlest.request('tokenise', this.#take());
      this.#jobs.push(Object.assign(watched(tokens), { tokens }));
    }
  }

  #take(): string[] {
    this.#readAhead();
    return this.#ahead.shift()!;
  }

  #readAhead(): void {
    const { value } = this.#shards.next();
    if (value) this.#ahead.push(value);
  }
}

function watched(promise: Promise<unknown>): { isDone: boolean } {
  const state = { isDone: false };
  const end = () => (state.isDone = true);
  promise.then(end, end);
  return state;
}
