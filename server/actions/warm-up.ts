import type { Documents } from '../../data/documents.js';
import { resolveMemory, roomIn } from '../../pipeline/core/memory-budget.js';
import type { WorkContext } from '../../pipeline/core/progress.js';
import type { Reading } from '../../pipeline/read/read-corpus.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { EarlyTokens } from '../../pipeline/text/early-tokens.js';
import type { TextOptions } from '../../pipeline/text/options.js';
import { startTextThread, type TextThread } from '../../pipeline/text/text-thread.js';

/** A smaller corpus is counted before a thread could help. */
const MIN_CHARACTERS = 2_000_000;
/** In a smaller budget, in MB, there is no room for a thread before it is needed. */
const LEAST_MEMORY = 450;
/** More text than this share of the budget's room may well be streamed, and is not tokenised ahead. */
const SHARE_OF_ROOM = 0.3;

type Layout = Pick<Reading, 'columns' | 'roles'>;

export interface WarmUpContext extends WorkContext {
  /** Called once, while a new input is read, if it is large enough for another thread to help. */
  startThread?: () => TextThread;
}

const textPlaces = ({ columns, roles }: Layout) =>
  roles.features ? '' : roles.text.map((name) => columns.indexOf(name)).join();

/** Starts a thread while a large input is read, and has it tokenise the columns that look like the text so far. */
export class WarmUp {
  thread?: TextThread;
  #early?: { tokens: EarlyTokens; places: string; textOf: (cells: string[]) => string };
  #characters = 0;
  readonly #isAllowed: boolean;
  readonly #mostCharacters: number;

  constructor(
    private readonly documents: Documents,
    private readonly options: TextOptions,
    private readonly context: WarmUpContext,
  ) {
    const memory = resolveMemory(context.memory);
    this.#isAllowed = context.threads > 1 && memory >= LEAST_MEMORY;
    this.#mostCharacters = SHARE_OF_ROOM * roomIn(memory);
  }

  /** Call for each document, once `documents` has it. */
  add(cells: string[], guess: () => Layout | undefined): void {
    if (!this.#isAllowed) return;
    for (const cell of cells) this.#characters += cell?.length ?? 0;
    if (!this.thread) {
      if (this.#characters >= MIN_CHARACTERS) this.#start(guess);
    } else if (this.#characters > this.#mostCharacters) this.#drop();
    else if (this.#early?.tokens.isOpen) this.#early.tokens.add(this.#early.textOf(cells));
  }

  /** What was tokenised ahead, if the columns were the right ones. */
  finish(layout: Layout): EarlyTokens | undefined {
    if (this.#early?.places !== textPlaces(layout)) this.#drop();
    this.#early?.tokens.close();
    return this.#early?.tokens;
  }

  #start(guess: () => Layout | undefined): void {
    const { startThread = startTextThread, executor } = this.context;
    this.thread = startThread();
    const layout = executor || this.options.phrases ? undefined : guess();
    if (!layout || textPlaces(layout) === '') return;
    const tokens = new EarlyTokens(this.thread, this.options);
    const textOf = cellReader(layout.columns, layout.roles).analysed;
    for (const cells of this.documents) tokens.add(textOf(cells));
    this.#early = { tokens, places: textPlaces(layout), textOf };
  }

  #drop(): void {
    this.#early?.tokens.drop();
    this.#early = undefined;
  }
}
