import { isFunctionWord, withoutClitics } from './languages/function-words.js';
import { lemmaOf, loadStemmer } from './languages/stemmers.js';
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

export type TermFinder = (word: string) => Term | WordFilter;

const LONGEST_WORD = 40;
/** Bare numbers, ordinals, amounts with their unit, and hashes. "3d" and "mp3" are words. */
const NUMBER = /^(?:[\p{N}']+$|\p{N}{2}|\d(?:st|nd|rd|th|er|re|ère|e|ème)$|[\da-f]{16,}$)/u;
/** One character is a whole word in these scripts. */
const WORD_SIGN = /[\p{sc=Han}\p{sc=Hangul}]/u;

/** Gives the term that a folded word of one language counts as, or the filter that takes it. */
export function termFinder(code: string, { forms, stopWords }: TextOptions): TermFinder {
  const lemmas = forms === 'lemmas' && code === 'en';
  const reduce = forms === 'words' ? undefined : lemmas ? lemmaOf : loadStemmer(code);
  const keyOf = (form: string) => (reduce && !/\d/.test(form) ? reduce(form) : form);
  // By key, so that the user's "newsletter" takes "newsletters" too.
  const ownStopWords = new Set(stopWords.map((word) => keyOf(withoutClitics(word, code))));

  return (word) => {
    if (NUMBER.test(word)) return 'numbers';
    if (word.length > LONGEST_WORD) return 'length';
    const form = withoutClitics(word, code);
    if (form.length === 1 && !WORD_SIGN.test(form)) return 'length';
    if (form === '' || isFunctionWord(word, code)) return 'stopWords';
    if (form !== word && isFunctionWord(form, code)) return 'stopWords';
    if (form !== word && NUMBER.test(form)) return 'numbers';
    const key = keyOf(form);
    if (ownStopWords.has(key) || (lemmas && isFunctionWord(key, code))) return 'stopWords';
    return { key, form: lemmas ? key : form };
  };
}
