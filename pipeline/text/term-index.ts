import { createAnalyser, type Analyser, type Analysis } from './analyser.js';
import { stopWordsOf } from './languages/stop-words.js';
import { LanguageVote } from './languages/vote.js';
import { IS_NUMBER, IS_UNUSUAL, Lexicon } from './lexicon.js';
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

/** The words that a tokeniser has met, by its own numbers: each one's number here, its ballot, and copies of its readings. */
interface Source {
  count: number;
  numbers: Int32Array;
  ballots: Int32Array;
  readings: Int32Array[];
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
  readonly #sources = new Map<number, Source>();
  /** The language whose plain words the kernel stems, or −1. */
  readonly #english: number;
  /** The words below this number are the languages' stop words. */
  #listed = 0;
  /** Per word: its key as the kernel gave it. */
  #plainKeys: Int32Array = new Int32Array(0);
  /** Per word, each one more than its number and 0 until known: the term it is the key of, and its readings. */
  #keyTerms: Int32Array = new Int32Array(0);
  readonly #readings: Int32Array[];
  /** The ballots of all plain words, and of all numbers. */
  readonly #plainBallots: (number | undefined)[] = [];

  constructor(analysis: Analysis) {
    const { languages, phrases, options } = analysis;
    this.#codes = languages;
    this.#analyser = createAnalyser(analysis);
    this.#vote = new LanguageVote(analysis);
    this.#readings = languages.map(() => new Int32Array(0));
    const hasOwnWords = phrases.length > 0 || options.stopWords.length > 0 || !!options.keepWords?.length;
    this.#english = options.forms === 'stems' && !hasOwnWords ? languages.indexOf('en') : -1;
    if (this.#english < 0) return;
    for (const word of languages.flatMap((code) => [...stopWordsOf(code)])) {
      this.#listed = Math.max(this.#listed, this.#lexicon.numberOf(word) + 1);
    }
  }

  /** Replaces each word with its reading, and gives each document's language. */
  read({ source: id, newWords, words, starts, languages: given }: Tokens): Uint8Array {
    const mustVote = !given && this.#codes.length > 1;
    const source = this.#sourceWith(id, newWords, mustVote);
    const languages = given ?? new Uint8Array(starts.length - 1);
    for (let document = 0; document < languages.length; document++) {
      const from = starts[document];
      const to = starts[document + 1];
      if (mustVote) languages[document] = this.#vote.winnerOf(words, source.ballots, from, to);
      // A spelled reading is the same in any language.
      const language = given ? 0 : languages[document];
      const own = (source.readings[language] = withRoom(source.readings[language], source.count));
      for (let at = from; (at = readKnown(words, own, at, to)) < to;) {
        const word = source.numbers[words[at]];
        own[words[at]] = this.#readings[language][word] ||= this.#learn(word, language, !!given) + 1;
      }
    }
    return languages;
  }

  #sourceWith(id: number, newWords: string, mustVote: boolean): Source {
    const none = () => new Int32Array(0);
    const source = this.#sources.get(id) ?? {
      count: 0,
      numbers: none(),
      ballots: none(),
      readings: this.#codes.map(none),
    };
    this.#sources.set(id, source);
    const withKeys = this.#english >= 0;
    const found = withKeys ? this.#lexicon.numbersAndKeysOf(newWords) : this.#lexicon.numbersOf(newWords);
    this.#admitNewWords();
    const count = source.count + found.length / (withKeys ? 2 : 1);
    source.numbers = withRoom(source.numbers, count);
    if (mustVote) source.ballots = withRoom(source.ballots, count);
    for (let at = 0; at < found.length; at++, source.count++) {
      const word = (source.numbers[source.count] = found[at]);
      const key = withKeys ? found[++at] : IS_UNUSUAL;
      this.#plainKeys[word] = word < this.#listed ? IS_UNUSUAL : key;
      if (mustVote) source.ballots[source.count] = this.#ballotOf(word);
    }
    return source;
  }

  #admitNewWords(): void {
    const words = this.#words;
    const lines = this.#limit.admit(this.#lexicon.takeNewWords()).split('\n');
    for (let line = 0; line + 1 < lines.length; line++) words.push(lines[line]);
    this.#plainKeys = withRoom(this.#plainKeys, words.length);
    this.#readings.forEach((readings, language) => (this.#readings[language] = withRoom(readings, words.length)));
  }

  #ballotOf(word: number): number {
    const key = this.#plainKeys[word];
    if (key === IS_UNUSUAL) return this.#vote.ballotOf(this.#words[word]);
    return (this.#plainBallots[key === IS_NUMBER ? 1 : 0] ??= this.#vote.ballotOf(this.#words[word]));
  }

  #learn(number: number, language: number, spelled: boolean): number {
    const word = this.#words[number];
    const plainKey = language === this.#english ? this.#plainKeys[number] : IS_UNUSUAL;
    if (plainKey >= 0) return this.#addReading(word, plainKey, this.#words[plainKey]);
    if (plainKey === IS_NUMBER) return WORD_FILTERS.indexOf('numbers');
    const term = spelled ? unspell(word) : this.#analyser.termOf(word, this.#codes[language]);
    if (typeof term === 'string') return WORD_FILTERS.indexOf(term);
    return this.#addReading(term.form, term.key === word ? number : this.#lexicon.numberOf(term.key), term.key);
  }

  #addReading(form: string, keyNumber: number, key: string): number {
    const reading = this.forms.push(form) - 1;
    this.#keyTerms = withRoom(this.#keyTerms, keyNumber + 1);
    this.terms = withRoom(this.terms, reading + 1);
    this.terms[reading] = (this.#keyTerms[keyNumber] ||= this.keys.push(key)) - 1;
    return reading;
  }
}

/** Replaces words with their readings up to the first that has none yet, and gives its place. */
function readKnown(words: Uint32Array, readings: Int32Array, from: number, to: number): number {
  let at = from;
  for (let reading; at < to && (reading = readings[words[at]]) !== 0; at++) words[at] = reading - 1;
  return at;
}
