import type { Cleaning } from './clean/clean.js';
import type { TextOptions } from './options.js';
import { TEXT_RULES } from './rules.js';
import type { TextThread } from './text-thread.js';
import type { Tokens, TokenSettings } from './tokeniser.js';

export const SHARD_CHARACTERS = 1_000_000;
/** These bound the memory that is taken by tokens, and by texts on their way to the thread. */
const [MOST_SHARDS, MOST_PENDING] = [100, 32];

/** The tokens of the texts from one position up to another. */
export interface EarlyShard {
  from: number;
  to: number;
  tokens: Promise<Tokens>;
}

/**
 * Has a thread tokenise a corpus's first texts while the rest are read. It must guess at their boilerplate, and takes
 * out copyright notices alone, which is right for most corpora.
 */
export class EarlyTokens {
  readonly #thread: TextThread;
  readonly #settings: Cleaning;
  readonly #dropped = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  readonly #shards: EarlyShard[] = [];
  #texts: string[] = [];
  #characters = 0;
  #isOpen = true;

  constructor(thread: TextThread, options: TextOptions) {
    this.#thread = thread;
    this.#settings = { rules: TEXT_RULES, options, boilerplate: { passages: [], copyright: !options.keepBoilerplate } };
    void thread.request('start', this.#settings);
  }

  /** Whether it takes more texts. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  add(text: string): void {
    this.#texts.push(text);
    if ((this.#characters += text.length + 1) >= SHARD_CHARACTERS) this.#send();
  }

  /** Call after the last `add`. */
  close(): void {
    if (this.#texts.length > 0) this.#send();
    this.#isOpen = false;
  }

  /** The thread passes over the shards that it has not come to. */
  drop(): void {
    Atomics.store(this.#dropped, 0, 1);
    this.#shards.length = this.#texts.length = 0;
    this.#isOpen = false;
  }

  /** Hands over the shards if they were made with these settings, copyright notices aside. */
  takeFor(settings: TokenSettings): EarlyShard[] {
    const { rules, options, boilerplate } = settings;
    if (rules !== this.#settings.rules || options !== this.#settings.options || boilerplate.passages.length > 0)
      this.drop();
    return this.#shards.splice(0);
  }

  #send(): void {
    const from = this.#shards.at(-1)?.to ?? 0;
    const tokens = this.#thread.request('tokeniseEarly', { texts: this.#texts, dropped: this.#dropped });
    this.#shards.push({ from, to: from + this.#texts.length, tokens });
    this.#texts = [];
    this.#characters = 0;
    this.#isOpen = this.#shards.length < MOST_SHARDS && this.#thread.pending < MOST_PENDING;
  }
}
