import { setImmediate } from 'node:timers/promises';
import { SHARD_CHARACTERS, type EarlyShard, type EarlyTokens } from './early-tokens.js';
import type { Texts } from './infer-analysis.js';
import { findLanguages, type FoundLanguages } from './languages/detect.js';
import { cutIntoShards } from './text-shards.js';
import { startTextThread, type TextThread } from './text-thread.js';
import { createTokeniser, type Tokens, type TokenSettings } from './tokeniser.js';

/** Enough to keep a worker busy while this thread tokenises a shard and counts a few. */
const SHARDS_PER_WORKER = 4;
const MAX_WAITING_SHARDS = 32;
/** This thread is done with so few before a worker could have started. */
const FEW_SHARDS = 2;
/** This thread fetches and counts every shard, and cannot keep up with more. */
const MAX_WORKERS = 3;

/** Apart from this thread's, 0, and the workers', which are their ids. */
const REDONE_SOURCE = -2;

interface Job {
  tokens: Tokens | Promise<Tokens>;
  isDone: boolean;
  isEarly?: boolean;
  /** Makes the tokens again, for a shard that may have lost what is no boilerplate in this corpus. */
  redo?: () => Tokens;
}

/** What was begun while the texts were read. */
export interface HeadStart {
  thread?: TextThread;
  /** Made on that thread. The texts must then be `Texts`. */
  early?: EarlyTokens;
}

/** Tokenises texts on up to `threads` threads, this one included. Call `stop` when done. */
export class ParallelTokeniser {
  readonly #texts: Iterable<string>;
  readonly #workers: TextThread[];
  readonly #early?: EarlyTokens;
  #shards: Iterator<string[], undefined>;
  /** The next few shards; none when all have been taken. */
  readonly #ahead: string[][] = [];
  readonly #jobs: Job[] = [];
  #tokenise?: (texts: string[]) => Tokens;
  #isAhead = false;

  constructor(texts: Iterable<string>, threads: number, { thread, early }: HeadStart = {}) {
    this.#texts = texts;
    this.#early = early;
    this.#shards = cutIntoShards(texts, SHARD_CHARACTERS);
    if (!early) this.#fillAhead();
    this.#workers = thread ? [thread] : [];
    const wanted = early || this.#ahead.length > FEW_SHARDS ? Math.min(threads - 1, MAX_WORKERS) : 0;
    while (this.#workers.length < wanted) this.#workers.push(startTextThread());
  }

  start(settings: TokenSettings): void {
    this.#tokenise = lazyTokeniser(settings, 0);
    const early = this.#early?.takeFor(settings) ?? [];
    this.#isAhead = early.length > 0;
    if (this.#isAhead) this.#goOnFrom(early, settings);
    else if (this.#early) this.#fillAhead();
    this.#workers.forEach((worker, at) => {
      void worker.request(this.#isAhead && at === 0 ? 'change' : 'start', settings);
    });
  }

  /** On a worker if one is free, while this thread makes a start on the texts. */
  async findLanguages(sample: string[]): Promise<FoundLanguages> {
    if (this.#workers.length === 0 || this.#isAhead) return findLanguages(sample);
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
      else yield* await resultsOf(jobs.shift()!);
      await setImmediate();
      this.#handOut();
    }
  }

  stop(): void {
    for (const worker of this.#workers) void worker.stop();
  }

  #goOnFrom(early: EarlyShard[], settings: TokenSettings): void {
    const texts = this.#texts as Texts;
    const tokeniseAgain = lazyTokeniser(settings, REDONE_SOURCE);
    for (const { from, to, tokens } of early) {
      const redo = settings.boilerplate.copyright ? undefined : () => tokeniseAgain([...between(texts, from, to)]);
      this.#jobs.push(Object.assign(watched(tokens), { tokens, redo, isEarly: true }));
    }
    const { to } = early.at(-1)!;
    if (to === texts.length) return;
    this.#shards = cutIntoShards(between(texts, to, texts.length), SHARD_CHARACTERS);
    this.#fillAhead();
  }

  #fillAhead(): void {
    for (let shard = 0; shard <= FEW_SHARDS; shard++) this.#readAhead();
  }

  #canTake(): boolean {
    return this.#ahead.length > 0 && this.#jobs.filter(({ isEarly }) => !isEarly).length < MAX_WAITING_SHARDS;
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

async function resultsOf({ tokens: coming, redo }: Job): Promise<Tokens[]> {
  const tokens = await coming;
  if (!redo || !tokens.hadBoilerplate) return [tokens];
  // Its words keep their numbers in the shards that follow.
  return [{ ...tokens, words: new Uint32Array(0), starts: new Uint32Array(1), nonAnswers: [] }, redo()];
}

function* between(texts: Texts, from: number, to: number): Generator<string> {
  for (let position = from; position < to; position++) yield texts.at(position)!;
}

function lazyTokeniser(settings: TokenSettings, source: number): (texts: string[]) => Tokens {
  let tokenise: ReturnType<typeof createTokeniser> | undefined;
  return (texts) => (tokenise ??= createTokeniser(settings, source))(texts);
}

function watched(promise: Promise<unknown>): { isDone: boolean } {
  const state = { isDone: false };
  const end = () => (state.isDone = true);
  promise.then(end, end);
  return state;
}
