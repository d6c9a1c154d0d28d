import { readFileSync } from 'node:fs';
import { cure, flag } from '../core/cure.js';
import { builtFile } from '../core/built-file.js';
import { InputError } from '../core/errors.js';
import { MARKS, type Survey } from './clean/marks.js';
import { SUFFIX_RULES } from './languages/porter.js';
import { splitWords } from './words.js';

/** The exports of assembly/lexicon.ts. Lengths are in bytes. */
interface Kernel {
  memory: WebAssembly.Memory;
  found: { value: number };
  newWords: { value: number };
  start(salt: number): void;
  reserveText(length: number): number;
  reserveWord(length: number): number;
  numberWord(length: number): number;
  put(length: number): void;
  survey(length: number): number;
  scan(length: number): number;
  scanLines(length: number, withKeys: boolean): void;
  addRule(step: number, ending: number, replacement: number): void;
  takeFound(): number;
  takeNewWords(): number;
}

const MAX_BYTES_PER_UNIT = 3;
/** In place of a key's number: the word is a number, or one that the kernel cannot judge. */
export const [IS_NUMBER, IS_UNUSUAL] = [-1, -2];

let compiled: WebAssembly.Module | undefined;

export const FEWER_WORDS = cure`If a column of ids or codes is analysed, name only the text with ${flag('text')}; otherwise give a ${flag('memory')} so small that it is streamed`;

export const tooManyWords = (): InputError =>
  new InputError(
    'The text has more different words than fit in memory, which is some ten million.',
    cure`${FEWER_WORDS}.`,
  );

/**
 * Numbers words from 0 in the order they are met. It finds the words of `splitWords` in WebAssembly, where a word
 * that it has seen before costs no string. `WordScanner` does the same, more slowly, where a page has no kernel.
 */
export class Lexicon {
  readonly #kernel: Kernel;
  #bytes = Buffer.alloc(0);
  /** The text that lies in the kernel as it was written, with its bytes and marks. */
  #surveyed?: string;
  #length = 0;
  #marks = 0;

  constructor(wordsOf = splitWords) {
    compiled ??= new WebAssembly.Module(readFileSync(builtFile('pipeline/text/lexicon.wasm')));
    const split = (run: number, length: number) => {
      for (const word of wordsOf(this.#memory().toString('utf8', run, run + length))) this.put(word);
    };
    const outOfMemory = () => {
      throw tooManyWords();
    };
    this.#kernel = new WebAssembly.Instance(compiled, { lexicon: { split }, table: { outOfMemory } })
      .exports as unknown as Kernel;
    // Random, so that no input can be made to collide. Results never depend on it.
    this.#kernel.start(Math.random() * 2 ** 32);
    SUFFIX_RULES.forEach((rules, step) => {
      for (const [ending, replacement] of rules) {
        this.#writeWord(ending + replacement);
        this.#kernel.addRule(step, ending.length, replacement.length);
      }
    });
  }

  /** It costs nothing to ask again, or to scan that text next. */
  readonly survey: Survey = (text) => {
    if (text !== this.#surveyed) {
      this.#length = this.#writeText(text);
      this.#marks = this.#kernel.survey(this.#length);
      this.#surveyed = text;
    }
    return this.#marks;
  };

  /**
   * Adds a text's words to those found, and gives how many there now are. `withNames` is called only for a text that
   * may hold a name such as "C++", since the kernel can tell that far sooner.
   */
  scan(text: string, withNames?: (text: string) => string): number {
    const respelled = withNames && this.survey(text) & MARKS.name ? withNames(text) : text;
    const length = respelled === this.#surveyed ? this.#length : this.#writeText(respelled);
    this.#surveyed = undefined;
    return this.#kernel.scan(length);
  }

  /** Adds one word, as it is, to those found. It must not hold a line end. */
  put(word: string): void {
    this.#kernel.put(this.#writeWord(word));
  }

  /** The numbers of the words found since the last call. */
  takeFound(): Uint32Array {
    const count = this.#kernel.takeFound();
    return new Uint32Array(this.#kernel.memory.buffer, this.#kernel.found.value, count).slice();
  }

  /** The words first met since the last call, each with a line end. */
  takeNewWords(): string {
    const from = this.#kernel.newWords.value;
    return this.#memory().toString('utf8', from, from + this.#kernel.takeNewWords());
  }

  numberOf(word: string): number {
    return this.#kernel.numberWord(this.#writeWord(word));
  }

  /** This lexicon's numbers for the news of another. */
  numbersOf(newWords: string): Uint32Array {
    this.#kernel.scanLines(this.#writeText(newWords), false);
    return this.takeFound();
  }

  /** The same, each followed by the number of its key as an English word that no list names. */
  numbersAndKeysOf(newWords: string): Int32Array {
    this.#kernel.scanLines(this.#writeText(newWords), true);
    return new Int32Array(this.takeFound().buffer);
  }

  #writeText(text: string): number {
    this.#surveyed = undefined;
    const room = MAX_BYTES_PER_UNIT * text.length;
    const at = this.#kernel.reserveText(room);
    return this.#memory().write(text, at, room);
  }

  #writeWord(word: string): number {
    const room = MAX_BYTES_PER_UNIT * word.length;
    const at = this.#kernel.reserveWord(room);
    const bytes = this.#memory();
    // For a short ASCII word, a loop is quicker than a call into Node.
    for (let unit = 0; unit < word.length; unit++) {
      const code = word.charCodeAt(unit);
      if (code > 127) return bytes.write(word, at, room);
      bytes[at + unit] = code;
    }
    return word.length;
  }

  /** Growing the memory empties every view of it. */
  #memory(): Buffer {
    if (this.#bytes.length === 0) this.#bytes = Buffer.from(this.#kernel.memory.buffer);
    return this.#bytes;
  }
}
