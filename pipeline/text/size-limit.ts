import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { HEAP_ROOM, safely, tooLargeForHeap } from '../core/heap-limit.js';
import { counted } from '../core/wording.js';
import { FEWER_WORDS, tooManyWords } from './lexicon.js';

/** At 8 bytes each, and with room to work in, a fit of more would not go into WebAssembly's 4 GB. */
const MAX_ENTRIES = 400_000_000;
const MAX_WORDS = 10_000_000;
/** In the heap: a word, its stem, and their places in lists. */
const [WORD_BYTES, WORD_CHARACTER_BYTES] = [120, 3];
/** Looking for phrases makes objects of every word and of its neighbours. */
const PHRASE_CHARACTER_BYTES = 40;

/** Refuses a corpus as soon as the part of it that has been counted is too large. */
export function checkSize({ documents, entries }: { documents: number; entries: number }, all: number): void {
  if (entries <= MAX_ENTRIES) return;
  const gigabytes = (8 * entries * all) / documents / 2 ** 30;
  const fitting = safely((documents * MAX_ENTRIES) / entries);
  throw new InputError(
    `The terms of these ${counted(all, 'document')} would take about ${gigabytes.toFixed(1)} GB, and a fit must ` +
      `have them and its own work in 4 GB. Run a sample of up to ${counted(fitting, 'document')}, ` +
      'then place the rest with "topictree classify".',
  );
}

/** Refuses a corpus whose different words are too many, before they become strings. */
export class WordLimit {
  #words = 0;
  #characters = 0;

  constructor(private readonly room = HEAP_ROOM) {}

  /** Takes new words, each with a line end, and gives them back. */
  admit(newWords: string): string {
    for (let at = newWords.indexOf('\n'); at >= 0; at = newWords.indexOf('\n', at + 1)) this.#words++;
    this.#characters += newWords.length;
    if (this.#words > MAX_WORDS) throw tooManyWords();
    const bytes = WORD_BYTES * this.#words + WORD_CHARACTER_BYTES * this.#characters;
    if (bytes <= this.room) return newWords;
    throw tooLargeForHeap(
      `The text's first ${counted(this.#words, 'different word')}`,
      (bytes * MAX_WORDS) / this.#words,
      FEWER_WORDS,
    );
  }
}

/** Refuses texts that are too long to be searched for phrases at once. */
export function checkRoomForPhrases(texts: Iterable<string>): void {
  let characters = 0;
  for (const text of texts) characters += text.length;
  const bytes = PHRASE_CHARACTER_BYTES * characters;
  if (bytes <= HEAP_ROOM) return;
  throw tooLargeForHeap(
    `The phrases of ${counted(characters, 'character')}`,
    bytes,
    cure`Leave out ${flag('phrases')}`,
  );
}
