import type { TextOptions } from './options.js';
import { startTextThread, type TextThread } from './text-thread.js';

/** A smaller corpus is counted before a thread could help. */
const MIN_CHARACTERS = 2_000_000;
const MAX_DOCUMENTS = 100;
const LONGEST_TEXT = 2000;

/**
 * Warms a thread while the rest of a large input is read. It looks for the languages of the first documents, and so
 * loads what `inferAnalysis` is likely to need. Its answer is not used.
 */
export class WarmUp {
  thread?: TextThread;
  #sample?: string[];
  readonly #detects: boolean;
  #characters = 0;

  constructor(
    { language }: TextOptions,
    threads: number,
    private readonly startThread = startTextThread,
  ) {
    if (threads > 1) this.#sample = [];
    this.#detects = language === 'auto';
  }

  add(cells: string[]): void {
    if (!this.#sample) return;
    const longest = cells.reduce((most, cell) => (cell.length > most.length ? cell : most), '');
    if (this.#sample.length < MAX_DOCUMENTS) this.#sample.push(longest.slice(0, LONGEST_TEXT));
    if ((this.#characters += longest.length) < MIN_CHARACTERS) return;
    this.thread = this.startThread();
    if (this.#detects) void this.thread.request('findLanguages', this.#sample);
    this.#sample = undefined;
  }
}
