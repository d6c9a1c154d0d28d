import type { Analyser } from '../text/analyser.js';
import { sentencesOf } from './prose.js';
import type { WordReader, WrittenWord } from './written-words.js';

const MOST_CONTENT_WORDS = 3;
/** What may stand inside a name for something: "Bank of England", "chef de l'État", "aiuti di stato". */
const LINKS = new Set("of de du des d' del della dei di da do dos das von van der の".split(' '));
const ARTICLES_AFTER_LINKS = new Set("la l' las los".split(' '));
/** Prose has at least this share of function words, or else has capitals or a script without them. */
const LEAST_FUNCTION_WORDS = 0.05;
/** The characters from which a text's language is told. */
const LANGUAGE_SAMPLE = 300;

/** One place where a phrase stands. */
export interface Use {
  sentence: string;
  from: number;
  to: number;
  language: string;
  /** Whether its capitals are its own, and not those of a heading or of a sentence's first word. */
  running: boolean;
  /** Whether it follows a number, as a unit does. */
  counted: boolean;
  /** The function word just before it. */
  opener?: string;
  /** The keys of the content words that touch it. */
  previous?: string;
  next?: string;
}

export const written = ({ sentence, from, to }: Use): string => sentence.slice(from, to);

export interface Phrase {
  key: string;
  /** The keys of the terms in it. */
  terms: string[];
  words: number;
  /** The places in the sample of the texts that use it, rising. */
  documents: number[];
  uses: Use[];
}

export interface Mined {
  phrases: Map<string, Phrase>;
  documents: number;
}

/**
 * The words and short word sequences that hold a wanted term, in the first `opening` characters of some
 * texts, which are read until `budget` characters are spent. A repeated sentence counts once. Texts that are not prose have none.
 */
export function minePhrases(
  texts: Iterable<string>,
  wanted: Set<string>,
  { opening, budget }: { opening: number; budget: number },
  { analyser, readWords }: { analyser: Analyser; readWords: WordReader },
): Mined {
  const phrases = new Map<string, Phrase>();
  const seen = new Set<string>();
  let [documents, allWords, functionWords, hasCapitals] = [0, 0, 0, false];
  for (const text of texts) {
    const sentences = sentencesOf(text, analyser, opening);
    const language = analyser.languageOf(sentences.join(' ').slice(0, LANGUAGE_SAMPLE));
    for (const sentence of sentences) {
      budget -= sentence.length;
      if (seen.has(sentence)) continue;
      seen.add(sentence);
      const words = readWords(sentence, language);
      allWords += words.length;
      for (const { is } of words) if (is.kind === 'function') functionWords++;
      hasCapitals ||= /[\p{Lu}\p{Lo}]/u.test(sentence);
      collect(sentence, words, language, wanted, (key, terms, length, use) => {
        let phrase = phrases.get(key);
        if (!phrase) phrases.set(key, (phrase = { key, terms, words: length, documents: [], uses: [] }));
        if (phrase.documents.at(-1) !== documents) phrase.documents.push(documents);
        phrase.uses.push(use);
      });
    }
    documents++;
    if (budget <= 0) break;
  }
  if (!hasCapitals && functionWords < allWords * LEAST_FUNCTION_WORDS) phrases.clear();
  return { phrases, documents };
}

function collect(
  sentence: string,
  words: WrittenWord[],
  language: string,
  wanted: Set<string>,
  found: (key: string, terms: string[], length: number, use: Use) => void,
): void {
  const isHeading = isInCapitals(sentence, words);
  const touchesNext = (at: number) => {
    if (at < 0 || at + 1 >= words.length) return false;
    const gap = words[at + 1].from - words[at].to;
    return gap === 0 || (gap === 1 && sentence[words[at].to] === ' ');
  };
  const contentAt = (at: number) => (words[at].is.kind === 'content' ? words[at].is.key : undefined);
  const following = (at: number) => {
    if (touchesNext(at) && LINKS.has(words[at + 1].is.key)) {
      at++;
      if (touchesNext(at) && ARTICLES_AFTER_LINKS.has(words[at + 1].is.key)) at++;
    }
    return touchesNext(at) && contentAt(at + 1) ? at + 1 : -1;
  };

  for (let first = 0; first < words.length; first++) {
    if (!contentAt(first)) continue;
    const counted = touchesNext(first - 1) && words[first - 1].is.kind === 'number';
    let { key, terms } = words[first].is;
    const { from } = words[first];
    const previous = touchesNext(first - 1) ? contentAt(first - 1) : undefined;
    const opener = touchesNext(first - 1) && !previous ? words[first - 1].is.key : undefined;
    for (let last = first, length = 1; ; length++) {
      const after = following(last);
      if (terms.length <= MOST_CONTENT_WORDS && terms.some((term) => wanted.has(term))) {
        const next = after === last + 1 ? contentAt(after) : undefined;
        const running = !isHeading && first > 0;
        found(key, terms, length, {
          sentence,
          from,
          to: words[last].to,
          language,
          running,
          counted,
          opener,
          previous,
          next,
        });
      }
      if (after < 0 || length === MOST_CONTENT_WORDS || words[after].is.terms.some((term) => terms.includes(term)))
        break;
      while (last < after) key += ` ${words[++last].is.key}`;
      terms = [...terms, ...words[last].is.terms];
    }
  }
}

/** Whether a sentence is in capitals or in Title Case. */
function isInCapitals(sentence: string, words: WrittenWord[]): boolean {
  let [content, small] = [0, 0];
  for (const { from, is } of words) {
    if (is.kind !== 'content') continue;
    content++;
    if (sentence[from] === sentence[from].toLowerCase()) small++;
  }
  return content > 1 && small < content / 4;
}
