import { createAnalyser, type Analyser, type Analysis } from './analyser.js';
import { LanguageVote } from './languages/vote.js';
import { Lexicon } from './lexicon.js';
import { WordLimit } from './size-limit.js';
import { WORD_FILTERS } from './terms.js';
import { unspell, type Tokens } from './tokeniser.js';

/** The array, or a longer copy if it has fewer than `length` cells. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

/**
 * Works out what each word of a corpus counts as, once, whichever thread met it. A reading is what a word counts as in
 * one language; the first readings are the filters.
 */
export class TermIndex {
  /** Per term. */
  readonly keys: string[] = [];
  /** Per reading: the real word, and its term's number, or −1 for a filter. */
  readonly forms: string[] = WORD_FILTERS.map(() => '');
  terms: Int32Array = new Int32Array(WORD_FILTERS.length).fill(-1);

  readonly #codes: string[];
  readonly #analyser: Analyser;
  readonly #vote: LanguageVote;
  /** Numbers words and keys alike, since most keys are words. */
  readonly #lexicon = new Lexicon();
  readonly #words: string[] = [];
  readonly #limit = new WordLimit();
  /** Per tokeniser: how many words it has met, and the number here of each. */
  readonly #sources = new Map<number, { count: number; numbers: Int32Array }>();
  /** Per word, each one more than its number and 0 until known: its ballot, the term it is the key of, its readings. */
  #ballots: Int32Array = new Int32Array(0);
  #keyTerms: Int32Array = new Int32Array(0);
  readonly #readings: Int32Array[];
  #cast: Int32Array = new Int32Array(0);

  constructor(analysis: Analysis) {
    this.#codes = analysis.languages;
    this.#analyser = createAnalyser(analysis);
    this.#vote = new LanguageVote(analysis);
    this.#readings = this.#codes.map(() => new Int32Array(0));
  }

  /** Replaces each word with its reading, and gives each document's language. */
  read({ source, newWords, words, starts, languages: given }: Tokens): Uint8Array {
    this.#renumber(words, this.#numbersOf(source, newWords));
    const languages = given ?? new Uint8Array(starts.length - 1);
    const mustVote = !given && this.#codes.length > 1;
    for (let document = 0; document < languages.length; document++) {
      const from = starts[document];
      const to = starts[document + 1];
      if (mustVote) languages[document] = this.#languageOf(words, from, to);
      this.#toReadings(words, from, to, languages[document], !!given);
    }
    return languages;
  }

  #numbersOf(source: number, newWords: string): Int32Array {
    const known = this.#sources.get(source) ?? { count: 0, numbers: new Int32Array(0) };
    this.#sources.set(source, known);
    const numbers = this.#lexicon.numbersOf(newWords);
    (known.numbers = withRoom(known.numbers, known.count + numbers.length)).set(numbers, known.count);
    known.count += numbers.length;

    const words = this.#words;
    const lines = this.#limit.admit(this.#lexicon.takeNewWords()).split('\n');
    for (let line = 0; line + 1 < lines.length; line++) words.push(lines[line]);
    this.#ballots = withRoom(this.#ballots, words.length);
    this.#readings.forEach((readings, language) => (this.#readings[language] = withRoom(readings, words.length)));
    return known.numbers;
  }

  #renumber(words: Uint32Array, numbers: Int32Array): void {
    for (let at = 0; at < words.length; at++) words[at] = numbers[words[at]];
  }

  #languageOf(words: Uint32Array, from: number, to: number): number {
    const ballots = this.#ballots;
    const cast = (this.#cast = withRoom(this.#cast, to - from));
    for (let at = from; at < to; at++) {
      const word = words[at];
      cast[at - from] = (ballots[word] ||= this.#vote.ballotOf(this.#words[word]) + 1) - 1;
    }
    return this.#vote.winner(cast, to - from);
  }

  #toReadings(words: Uint32Array, from: number, to: number, language: number, spelled: boolean): void {
    // A spelled reading is the same in any language.
    const readings = this.#readings[spelled ? 0 : language];
    for (let at = from; at < to; at++) {
      const word = words[at];
      words[at] = (readings[word] ||= this.#learn(word, language, spelled) + 1) - 1;
    }
  }

  #learn(number: number, language: number, spelled: boolean): number {
    const word = this.#words[number];
    const term = spelled ? unspell(word) : this.#analyser.termOf(word, this.#codes[language]);
    if (typeof term === 'string') return WORD_FILTERS.indexOf(term);
    const key = term.key === word ? number : this.#lexicon.numberOf(term.key);
    const reading = this.forms.push(term.form) - 1;
    this.#keyTerms = withRoom(this.#keyTerms, key + 1);
    this.terms = withRoom(this.terms, reading + 1);
    this.terms[reading] = (this.#keyTerms[key] ||= this.keys.push(term.key)) - 1;
    return reading;
  }
}
