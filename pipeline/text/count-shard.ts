import { clean } from './clean.js';
import { loadLanguage } from './languages.js';
import type { TextOptions } from './options.js';
import { termFinder, WORD_FILTERS, type WordFilter } from './terms.js';
import { WordScanner } from './word-scanner.js';

/** The term counts of some documents, with a numbering of its own, so that any thread can make it. */
export interface ShardCounts {
  keys: string[];
  /** Each real word that was seen, its term, and how often it occurs. */
  forms: string[];
  formTerms: Uint32Array;
  formCounts: Uint32Array;
  starts: Uint32Array;
  indices: Uint32Array;
  counts: Uint16Array;
  /** How many words each filter took. */
  filtered: Record<WordFilter, number>;
}

const MOST_REPEATS = 0xffff;

/** Counts terms, shard after shard, and remembers what it has worked out about each word. */
export class ShardCounter {
  readonly #scanner = new WordScanner();
  readonly #findTerm;
  readonly #termNumbers = new Map<string, number>();
  readonly #keys: string[] = [];
  /** Per word: its term's number, or −1 less the number of the filter that takes it. */
  readonly #wordTerms: number[] = [];
  readonly #wordForms: string[] = [];
  /** Scratch, all zero between uses. */
  readonly #wordCounts: number[] = [];
  readonly #termCounts: number[] = [];

  constructor(options: TextOptions) {
    this.#findTerm = termFinder(loadLanguage(), options);
  }

  count(texts: string[]): ShardCounts {
    const wordTerms = this.#wordTerms;
    const wordCounts = this.#wordCounts;
    const termCounts = this.#termCounts;
    const seenWords: number[] = [];
    const entries: number[] = [];
    const counts: number[] = [];
    const starts = new Uint32Array(texts.length + 1);

    const visit = (word: number) => {
      while (word >= wordTerms.length) this.#learnNextWord();
      if (wordCounts[word]++ === 0) seenWords.push(word);
      const term = wordTerms[word];
      if (term >= 0 && termCounts[term]++ === 0) entries.push(term);
    };
    texts.forEach((text, document) => {
      this.#scanner.scan(clean(text), visit);
      for (let entry = counts.length; entry < entries.length; entry++) {
        counts.push(Math.min(termCounts[entries[entry]], MOST_REPEATS));
        termCounts[entries[entry]] = 0;
      }
      starts[document + 1] = entries.length;
    });
    return { starts, counts: new Uint16Array(counts), ...this.#renumber(entries, seenWords) };
  }

  #learnNextWord(): void {
    const term = this.#findTerm(this.#scanner.words[this.#wordTerms.length]);
    this.#wordCounts.push(0);
    this.#wordForms.push(typeof term === 'string' ? '' : term.form);
    this.#wordTerms.push(typeof term === 'string' ? -1 - WORD_FILTERS.indexOf(term) : this.#termNumber(term.key));
  }

  #termNumber(key: string): number {
    let number = this.#termNumbers.get(key);
    if (number === undefined) {
      this.#termNumbers.set(key, (number = this.#keys.push(key) - 1));
      this.#termCounts.push(0);
    }
    return number;
  }

  /** Numbers the shard's terms from 0, in the order they were met. */
  #renumber(entries: number[], seenWords: number[]): Omit<ShardCounts, 'starts' | 'counts'> {
    const local = new Int32Array(this.#keys.length).fill(-1);
    const keys: string[] = [];
    const indices = new Uint32Array(entries.length);
    for (let entry = 0; entry < entries.length; entry++) {
      const term = entries[entry];
      if (local[term] < 0) local[term] = keys.push(this.#keys[term]) - 1;
      indices[entry] = local[term];
    }

    const filtered = { numbers: 0, length: 0, stopWords: 0 };
    const words: number[] = [];
    for (const word of seenWords) {
      if (this.#wordTerms[word] >= 0) words.push(word);
      else filtered[WORD_FILTERS[-1 - this.#wordTerms[word]]] += this.#wordCounts[word];
    }
    const forms = words.map((word) => this.#wordForms[word]);
    const formTerms = new Uint32Array(words.map((word) => local[this.#wordTerms[word]]));
    const formCounts = new Uint32Array(words.map((word) => this.#wordCounts[word]));
    for (const word of seenWords) this.#wordCounts[word] = 0;
    return { keys, indices, forms, formTerms, formCounts, filtered };
  }
}
