import { createAnalyser, type Analyser, type Analysis } from './analyser.js';
import { LanguageVote } from './languages/vote.js';
import { WORD_FILTERS, type Term, type WordFilter } from './terms.js';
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
  /** Per language of the analysis: the number of its documents. */
  languages: number[];
}

const MOST_REPEATS = 0xffff;

/**
 * Counts terms, shard after shard, and remembers what it has worked out about each word. A reading is what a word
 * counts as in one language; the first readings are the filters.
 */
export class ShardCounter {
  readonly #analysis: Analysis;
  readonly #analyser: Analyser;
  readonly #vote: LanguageVote;
  readonly #scanner = new WordScanner();
  readonly #termNumbers = new Map<string, number>();
  readonly #keys: string[] = [];
  /** Per language and word: its reading, or −1 until it is met. */
  readonly #wordReadings: number[][];
  readonly #ballots: number[] = [];
  /** With phrases, readings go by their key and form. */
  readonly #spelledReadings = new Map<string, number>();
  /** Per reading: its term's number, or −1 for a filter. */
  readonly #readingTerms: number[] = WORD_FILTERS.map(() => -1);
  readonly #readingForms: string[] = WORD_FILTERS.map(() => '');
  /** Scratch, all zero between uses. */
  readonly #readingCounts: number[] = WORD_FILTERS.map(() => 0);
  readonly #termCounts: number[] = [];
  /** Scratch for a shard's entries, which plain arrays would have to grow into again for every shard. */
  #entries = new Uint32Array(1 << 12);
  #counts = new Uint16Array(1 << 12);

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    this.#analyser = createAnalyser(analysis);
    this.#vote = new LanguageVote(analysis);
    this.#wordReadings = analysis.languages.map(() => []);
  }

  count(texts: string[]): ShardCounts {
    const readingTerms = this.#readingTerms;
    const readingCounts = this.#readingCounts;
    const termCounts = this.#termCounts;
    const seen: number[] = [];
    const starts = new Uint32Array(texts.length + 1);
    const languages = this.#analysis.languages.map(() => 0);

    texts.forEach((raw, document) => {
      const text = this.#analyser.clean(raw);
      const words = this.#scanner.scan(text);
      const language = languages.length > 1 ? this.#languageOf(words) : 0;
      languages[language]++;
      const withPhrases = this.#analysis.phrases.length > 0;
      const readings = withPhrases ? this.#readingsWithPhrases(text, language) : this.#toReadings(words, language);
      let end = starts[document];
      if (end + readings.length > this.#entries.length) this.#makeRoom(2 * (end + readings.length));
      const entries = this.#entries;
      const counts = this.#counts;
      for (let at = 0; at < readings.length; at++) {
        const reading = readings[at];
        if (readingCounts[reading]++ === 0) seen.push(reading);
        const term = readingTerms[reading];
        if (term >= 0 && termCounts[term]++ === 0) entries[end++] = term;
      }
      for (let entry = starts[document]; entry < end; entry++) {
        counts[entry] = Math.min(termCounts[entries[entry]], MOST_REPEATS);
        termCounts[entries[entry]] = 0;
      }
      starts[document + 1] = end;
    });
    const entries = this.#entries.subarray(0, starts[texts.length]);
    return { starts, counts: this.#counts.slice(0, entries.length), languages, ...this.#renumber(entries, seen) };
  }

  #makeRoom(size: number): void {
    const [entries, counts] = [this.#entries, this.#counts];
    (this.#entries = new Uint32Array(size)).set(entries);
    (this.#counts = new Uint16Array(size)).set(counts);
  }

  #languageOf(words: Int32Array): number {
    const ballots = this.#ballots;
    const known = this.#scanner.words;
    while (ballots.length < known.length) ballots.push(this.#vote.ballotOf(known[ballots.length]));
    const cast = new Int32Array(words.length);
    for (let at = 0; at < words.length; at++) cast[at] = ballots[words[at]];
    return this.#vote.winner(cast);
  }

  /** Replaces each word with its reading. */
  #toReadings(words: Int32Array, language: number): Int32Array {
    const readings = this.#wordReadings[language];
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      words[at] = word < readings.length && readings[word] >= 0 ? readings[word] : this.#learn(word, language);
    }
    return words;
  }

  #learn(word: number, language: number): number {
    const readings = this.#wordReadings[language];
    while (readings.length <= word) readings.push(-1);
    const term = this.#analyser.termOf(this.#scanner.words[word], this.#analysis.languages[language]);
    return (readings[word] = this.#newReading(term));
  }

  #readingsWithPhrases(text: string, language: number): Int32Array {
    return Int32Array.from(this.#analyser.termsOf(text, this.#analysis.languages[language]), (term) => {
      const spelling = typeof term === 'string' ? term : `${term.key}\n${term.form}`;
      let reading = this.#spelledReadings.get(spelling);
      if (reading === undefined) this.#spelledReadings.set(spelling, (reading = this.#newReading(term)));
      return reading;
    });
  }

  #newReading(term: Term | WordFilter): number {
    if (typeof term === 'string') return WORD_FILTERS.indexOf(term);
    this.#readingCounts.push(0);
    this.#readingForms.push(term.form);
    return this.#readingTerms.push(this.#termNumber(term.key)) - 1;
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
  #renumber(entries: Uint32Array, seen: number[]): Omit<ShardCounts, 'starts' | 'counts' | 'languages'> {
    const local = new Int32Array(this.#keys.length).fill(-1);
    const keys: string[] = [];
    const indices = new Uint32Array(entries.length);
    for (let entry = 0; entry < entries.length; entry++) {
      const term = entries[entry];
      if (local[term] < 0) local[term] = keys.push(this.#keys[term]) - 1;
      indices[entry] = local[term];
    }

    const [numbers, length, stopWords] = this.#readingCounts;
    const readings = seen.filter((reading) => this.#readingTerms[reading] >= 0);
    const forms = readings.map((reading) => this.#readingForms[reading]);
    const formTerms = new Uint32Array(readings.map((reading) => local[this.#readingTerms[reading]]));
    const formCounts = new Uint32Array(readings.map((reading) => this.#readingCounts[reading]));
    for (const reading of seen) this.#readingCounts[reading] = 0;
    return { keys, indices, forms, formTerms, formCounts, filtered: { numbers, length, stopWords } };
  }
}
