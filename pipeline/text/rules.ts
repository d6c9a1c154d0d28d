/**
 * The version of the rules that turn text into terms. A run keeps the rules that it was made with, so raise this
 * whenever the same text would get other terms, and leave the earlier behaviour in place.
 *
 * 2: names such as C++ and R, whole katakana words, kanji numerals, Turkish without diacritics, and non-answers.
 */
export const TEXT_RULES = 2;

export interface Ruled {
  /** Absent from what was stored under version 1. */
  rules?: number;
}

export const rulesOf = ({ rules = 1 }: Ruled): number => rules;
