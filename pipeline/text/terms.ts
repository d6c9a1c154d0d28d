import { isFunctionWord, withoutClitics } from './languages/function-words.js';
import { lemmaOf, loadStemmer } from './languages/stemmers.js';
import { isPlainTurkishStopWord, plainTurkish } from './languages/turkish.js';
import { rulesOf } from './rules.js';
import { compoundIn, nameIn } from './stand-ins.js';
import { compoundsOf, type WordSettings } from './word-rules.js';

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
const KANJI_NUMBER = /^[〇零一二三四五六七八九十百千万萬億亿兆]+$/;

/** Gives the term that a folded word of one language counts as, or the filter that takes it. */
export function termFinder(code: string, settings: WordSettings): TermFinder {
  const { forms, stopWords, keepWords = [] } = settings.options;
  const isRevised = rulesOf(settings) >= 2;
  const isTurkish = isRevised && code === 'tr';
  const lemmas = forms === 'lemmas' && code === 'en';
  const reduce = forms === 'words' ? undefined : lemmas ? lemmaOf : isTurkish ? plainTurkish : loadStemmer(code);
  const keyOf = (form: string) => (reduce && !/\d/.test(form) ? reduce(form) : form);
  // By key, so that the user's "newsletter" takes "newsletters" too.
  const ownStopWords = new Set(stopWords.map((word) => keyOf(withoutClitics(word, code))));
  const isStopWord = (word: string) => isFunctionWord(word, code) || (isTurkish && isPlainTurkishStopWord(word));

  const filtered: TermFinder = (word) => {
    if (NUMBER.test(word) || (isRevised && word.charCodeAt(0) > 127 && KANJI_NUMBER.test(word))) return 'numbers';
    if (word.length > LONGEST_WORD) return 'length';
    const form = withoutClitics(word, code);
    const name = isRevised && nameIn(form);
    if (name) return stopWords.includes(name.toLowerCase()) ? 'stopWords' : { key: name, form: name };
    if (form.length === 1 && !WORD_SIGN.test(form)) return 'length';
    if (form === '' || isStopWord(word)) return 'stopWords';
    if (form !== word && isStopWord(form)) return 'stopWords';
    if (form !== word && NUMBER.test(form)) return 'numbers';
    const key = keyOf(form);
    if (ownStopWords.has(key) || (lemmas && isFunctionWord(key, code))) return 'stopWords';
    return { key, form: lemmas ? key : form };
  };
  if (keepWords.length === 0) return filtered;

  const [kept, compounds] = [new Set(keepWords), compoundsOf(settings)];
  return (word) => {
    const compound = compoundIn(word, compounds);
    // A space in a key would make it a phrase's.
    if (compound) return { key: compound.replaceAll(' ', '_'), form: compound };
    const bare = kept.has(word) ? word : withoutClitics(word, code);
    const form = nameIn(bare)?.toLowerCase() ?? bare;
    if (!kept.has(form)) return filtered(word);
    const usual = filtered(form);
    return typeof usual === 'object' ? usual : { key: form, form };
  };
}
