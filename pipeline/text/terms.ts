import type { Language } from './languages.js';
import type { TextOptions } from './options.js';

/** The filters that can take a word, in the order they apply. */
export const WORD_FILTERS = ['numbers', 'length', 'stopWords'] as const;
export type WordFilter = (typeof WORD_FILTERS)[number];

export interface Term {
  /** What the word's forms share: its stem, as a rule. */
  key: string;
  /** The real word. */
  form: string;
}

const LONGEST_WORD = 40;
/** Bare numbers, ordinals, and amounts with their unit. "3d" and "mp3" are words. */
const NUMBER = /^(?:[\p{N}']+$|\p{N}{2}|\d(?:st|nd|rd|th|er|e)$)/u;
/** One character is a whole word in these scripts. */
const WORD_SIGN = /[\p{sc=Han}\p{sc=Hangul}]/u;

/** Gives the term that a folded word counts as, or the filter that takes it. */
export function termFinder(language: Language, options: TextOptions): (word: string) => Term | WordFilter {
  const keyOf = (form: string) => (options.forms === 'stems' && !/\d/.test(form) ? language.stem(form) : form);
  // By key, so that the user's "newsletter" takes "newsletters" too.
  const ownStopWords = new Set(options.stopWords.map((word) => keyOf(language.withoutClitics(word))));

  return (word) => {
    if (NUMBER.test(word)) return 'numbers';
    if (word.length > LONGEST_WORD) return 'length';
    const form = word.includes("'") ? language.withoutClitics(word) : word;
    if (form.length === 1 && !WORD_SIGN.test(form)) return 'length';
    if (form === '' || language.stopWords.has(form) || language.stopWords.has(word)) return 'stopWords';
    if (form !== word && NUMBER.test(form)) return 'numbers';
    const key = keyOf(form);
    return ownStopWords.has(key) ? 'stopWords' : { key, form };
  };
}
