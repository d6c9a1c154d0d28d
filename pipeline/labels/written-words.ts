import type { Analyser } from '../text/analyser.js';
import { isFunctionWord, withoutClitics } from '../text/languages/function-words.js';
import { fold, UNSPACED } from '../text/words.js';
import { tellingKey } from './telling-words.js';

/** Unlike the analyser's words, "top-up", "R&D", "U.S." and "C++" are one each. */
const WRITTEN =
  /(?:\p{Lu}\.){2,5}|[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:[-'’&][\p{L}\p{N}][\p{L}\p{N}\p{M}]*)*(?:\+\+|#)?/gu;
const INITIALS = /^(?:(?:\p{Lu}\.)+|\p{Lu}&\p{Lu}|\p{Lu}(?:\+\+|#))$/u;
export const REDACTION = /^(?:x{3,}|redacted)(?:['’]s)?$/i;
const PLAIN = /^[A-Za-z]+$/;
/** Forms of address, which are no part of a name. */
const TITLES = new Set('mr mrs ms dr sir mme prof'.split(' '));

export interface WordKind {
  /** No name holds a `barred` word: a redaction mark, or a stop word of the user's. */
  kind: 'content' | 'function' | 'number' | 'barred';
  /** Shared by the word's forms. */
  key: string;
  /** The keys of the terms in it. */
  terms: string[];
  /** Those, and the keys of its stop words that can define a topic. */
  keys: string[];
}

/** A word and its place in a sentence. */
export interface WrittenWord {
  from: number;
  to: number;
  is: WordKind;
}

type WordReading = WordKind & { /** The lengths of its clitics. */ before: number; after: number };

export type WordReader = (sentence: string, language: string) => WrittenWord[];

/** Finds a sentence's words where they stand, so that a phrase can be quoted as it was written. */
export function wordReader(analyser: Analyser): WordReader {
  const byLanguage = new Map<string, (word: string) => WordReading>();
  return (written, language) => {
    const sentence = analyser.respell(written);
    const readingOf = byLanguage.get(language) ?? rememberingReader(language, analyser);
    byLanguage.set(language, readingOf);
    const words: WrittenWord[] = [];
    const add = (word: string, from: number) => {
      const is = readingOf(word);
      if (is.before > 0)
        words.push({ from, to: from + is.before, is: clitic(fold(word.slice(0, is.before)), language) });
      words.push({ from: from + is.before, to: from + word.length - is.after, is });
    };
    const hasUnspaced = UNSPACED.test(sentence);
    // matchAll would copy the expression for every sentence.
    for (let match = WRITTEN.exec(sentence); match; match = WRITTEN.exec(sentence)) {
      const run = match[0];
      const { index } = match;
      if (!hasUnspaced || !UNSPACED.test(run)) {
        add(run, index);
        continue;
      }
      const folded = fold(run);
      // Otherwise places in the one say nothing of the other.
      if (folded.length !== run.length) continue;
      let at = 0;
      for (const word of analyser.split(run)) {
        at = folded.indexOf(word, at);
        add(run.slice(at, at + word.length), index + at);
        at += word.length;
      }
    }
    return words;
  };
}

function rememberingReader(language: string, analyser: Analyser): (word: string) => WordReading {
  const known = new Map<string, WordReading>();
  return function readingOf(word): WordReading {
    let is = known.get(word);
    if (is) return is;
    const small = word.toLowerCase();
    const isPlain = PLAIN.test(word);
    if (isPlain && small !== word) is = readingOf(small);
    else if (REDACTION.test(word)) is = reading('barred', small);
    else if (!isPlain) is = withTellingKeys(read(word, language, analyser), fold(word), language);
    else {
      is = readPlain(word, language, analyser);
      if (is.kind === 'function' || tellingKey(word, language)) is = withTellingKeys(is, word, language);
    }
    known.set(word, is);
    return is;
  };
}

function reading(kind: WordKind['kind'], key: string, terms: string[] = [], before = 0, after = 0): WordReading {
  return { kind, key, terms, keys: terms, before, after };
}

function withTellingKeys(is: WordReading, folded: string, language: string): WordReading {
  const isUsual = folded.length === 1 || isFunctionWord(folded, language) || /['-]/.test(folded);
  if (is.kind === 'function' && !isUsual) return { ...is, kind: 'barred' };
  // "Top-ups" is a form of "top up".
  const parts = folded.replace(/-(up|out|off|down)s$/, '-$1').split('-');
  const telling = parts.filter((part) => tellingKey(part, language));
  if (telling.length === 0) return is;
  const keys = [
    ...is.terms.filter((term) => !telling.includes(term)),
    ...telling.map((part) => tellingKey(part, language)!),
  ];
  return { ...is, keys };
}

/** Most words are plain letters, and need none of the care below. */
function readPlain(folded: string, language: string, analyser: Analyser): WordReading {
  const term = TITLES.has(folded) ? 'stopWords' : analyser.termOf(folded, language);
  if (typeof term === 'object') return reading('content', term.key, [term.key]);
  return reading(term === 'numbers' ? 'number' : 'function', folded);
}

function read(word: string, language: string, analyser: Analyser): WordReading {
  const folded = fold(word);
  if (INITIALS.test(word)) return reading('content', folded);
  if (TITLES.has(folded)) return reading('function', folded);
  const found = analyser.split(word).map((piece) => analyser.termOf(piece, language));
  if (found[0] === 'numbers') return reading('number', folded);
  const terms = found.filter((term) => typeof term === 'object').map(({ key }) => key);
  if (terms.length === 0) return reading('function', folded);
  const bare = folded.length === word.length ? withoutClitics(folded, language) : folded;
  const before = Math.max(0, folded.lastIndexOf(bare));
  return reading('content', terms.join(' '), terms, before, folded.length - before - bare.length);
}

const clitic = (folded: string, language: string) => withTellingKeys(reading('function', folded), folded, language);
