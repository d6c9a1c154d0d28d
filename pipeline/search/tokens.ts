import { TEXT_RULES } from '../text/rules.js';
import { withSignedNames } from '../text/stand-ins.js';
import { BEYOND_ASCII, splitWords, UNSPACED } from '../text/words.js';

/**
 * Where words are not set apart, or carry their particles as in Korean, a search goes character by character: a
 * segmenter would cut the same word differently in a query and in a sentence.
 */
const SIGN = `(?:${UNSPACED.source}|[ーｰ가-힣]|[\\u1100-\\u115f][\\u1160-\\u11ff]+)[\\p{M}ﾞﾟ]*`;
const SIGNS = new RegExp(SIGN, 'gu');
const LETTER = `(?!${SIGN})[\\p{L}\\p{N}]`;
const RUNS = new RegExp(
  `${SIGN}|${LETTER}(?:[a-zA-Z0-9]|[\\p{M}\\u00ad\\u200c\\u200d\\u2060\\ufeff]|['’‘´]?${LETTER}){0,1000}`,
  'gu',
);
const PLAIN_RUN = /^[a-z0-9]+$/i;
const UNCOMPOSED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
  ё: 'е',
};

/** From rules 2, "C++" is not "C". Letter case never matters to a search. */
export const withNames = (text: string, rules: number): string => (rules >= 2 ? withSignedNames(text) : text);

const withSignsApart = (text: string): string => (BEYOND_ASCII.test(text) ? text.replace(SIGNS, ' $& ') : text);

/** A text made ready to be split into the words that a search sees, under a run's text rules. */
export const searchable = (text: string, rules: number): string => withSignsApart(withNames(text, rules));

export const searchWords = (text: string, rules = TEXT_RULES): string[] => splitWords(searchable(text, rules));

export interface PlacedWord {
  word: string;
  from: number;
  to: number;
}

/** As `searchWords`, with each word's place in the text as it was written. */
export function placedWords(text: string, rules = TEXT_RULES): PlacedWord[] {
  const placed: PlacedWord[] = [];
  for (const { 0: run, index: from } of withNames(text, rules).matchAll(RUNS)) {
    const to = from + run.length;
    if (PLAIN_RUN.test(run)) placed.push({ word: run.toLowerCase(), from, to });
    else for (const word of splitWords(run)) placed.push({ word, from, to });
  }
  return placed;
}

/** A folded word as someone in a hurry types it. Marks that make another letter, as in й or が, stay. */
export function withoutAccents(word: string): string {
  if (!BEYOND_ASCII.test(word)) return word;
  return word
    .normalize('NFD')
    .replace(/(?<=[\p{sc=Latin}\p{sc=Greek}])[\u0300-\u036f]+/gu, '')
    .normalize()
    .replace(/[ßæœøłđıςё]/g, (letter) => UNCOMPOSED[letter]);
}
