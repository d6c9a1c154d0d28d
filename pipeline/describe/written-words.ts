import type { Analyser } from '../text/analyser.js';
import { withoutClitics } from '../text/languages/function-words.js';
import { fold, splitWords, UNSPACED } from '../text/words.js';

/** Unlike the analyser's words, "top-up", "R&D", "U.S." and "C++" are one each. */
const WRITTEN =
  /(?:\p{Lu}\.){2,5}|[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:[-'’&][\p{L}\p{N}][\p{L}\p{N}\p{M}]*)*(?:\+\+|#)?/gu;
const INITIALS = /^(?:(?:\p{Lu}\.)+|\p{Lu}&\p{Lu}|\p{Lu}(?:\+\+|#))$/u;
/** Forms of address, which are no part of a name. */
const TITLES = new Set('mr mrs ms dr sir mme prof'.split(' '));

export interface WordKind {
  kind: 'content' | 'function' | 'number';
  /** Shared by the word's forms. */
  key: string;
  /** The keys of the terms in it. */
  terms: string[];
}

/** A word and its place in a sentence. */
export interface WrittenWord {
  from: number;
  to: number;
  is: WordKind;
}

type Reading = WordKind & { /** The lengths of its clitics. */ before: number; after: number };

export type WordReader = (sentence: string, language: string) => WrittenWord[];

/** Finds a sentence's words where they stand, so that a phrase can be quoted as it was written. */
export function wordReader(analyser: Analyser): WordReader {
  const byLanguage = new Map<string, Map<string, Reading>>();
  return (sentence, language) => {
    const readings = byLanguage.get(language) ?? new Map<string, Reading>();
    byLanguage.set(language, readings);
    const words: WrittenWord[] = [];
    const add = (word: string, from: number) => {
      let is = readings.get(word);
      if (!is) readings.set(word, (is = read(word, language, analyser)));
      if (is.before > 0) words.push({ from, to: from + is.before, is: functionWord(fold(word.slice(0, is.before))) });
      words.push({ from: from + is.before, to: from + word.length - is.after, is });
    };
    const hasUnspaced = UNSPACED.test(sentence);
    // matchAll would copy the expression for every sentence.
    for (let match = WRITTEN.exec(sentence); match; match = WRITTEN.exec(sentence)) {
      const { 0: run, index } = match;
      if (!hasUnspaced || !UNSPACED.test(run)) {
        add(run, index);
        continue;
      }
      const folded = fold(run);
      // Otherwise places in the one say nothing of the other.
      if (folded.length !== run.length) continue;
      let at = 0;
      for (const word of splitWords(run)) {
        at = folded.indexOf(word, at);
        add(run.slice(at, at + word.length), index + at);
        at += word.length;
      }
    }
    return words;
  };
}

const functionWord = (key: string): Reading => ({ kind: 'function', key, terms: [], before: 0, after: 0 });

function read(word: string, language: string, analyser: Analyser): Reading {
  const folded = fold(word);
  const other = functionWord(folded);
  if (INITIALS.test(word)) return { ...other, kind: 'content' };
  if (TITLES.has(folded)) return other;
  const found = splitWords(word).map((piece) => analyser.termOf(piece, language));
  if (found[0] === 'numbers') return { ...other, kind: 'number' };
  const terms = found.filter((term) => typeof term === 'object').map(({ key }) => key);
  if (terms.length === 0) return other;
  const bare = folded.length === word.length ? withoutClitics(folded, language) : folded;
  const before = Math.max(0, folded.lastIndexOf(bare));
  return { kind: 'content', key: terms.join(' '), terms, before, after: folded.length - before - bare.length };
}
