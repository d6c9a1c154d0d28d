import type { TextSample } from './samples.js';
import type { WordReader, WrittenWord } from './written-words.js';

const MAX_CONTENT_WORDS = 3;
/** What may stand inside a name for something: "Bank of England", "chef de l'État", "aiuti di stato". */
const LINKS = new Set("of de du des d' del della dei di da do dos das von van der の".split(' '));
const ARTICLES_AFTER_LINKS = new Set("la l' las los".split(' '));
/** Prose has at least this share of function words, or else has capitals or a script without them. */
const MIN_FUNCTION_WORDS = 0.05;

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
 * The words and short word sequences in a sample that hold a wanted term. A repeated sentence counts once. Texts that
 * are not prose have none.
 */
export function minePhrases(sample: TextSample, wanted: Set<string>, readWords: WordReader): Mined {
  const phrases = new Map<string, Phrase>();
  const seen = new Set<string>();
  let [documents, allWords, functionWords, hasCapitals] = [0, 0, 0, false];
  const found: Found = (key, terms, words, use) => {
    const phrase = phrases.get(key);
    if (!phrase) return void phrases.set(key, { key, terms, words, documents: [documents], uses: [use] });
    if (phrase.documents.at(-1) !== documents) phrase.documents.push(documents);
    phrase.uses.push(use);
  };
  for (const { sentences, language } of sample) {
    for (const sentence of sentences) {
      if (seen.has(sentence)) continue;
      seen.add(sentence);
      const words = readWords(sentence, language);
      hasCapitals ||= /[\p{Lu}\p{Lo}]/u.test(sentence);
      if (!hasCapitals) {
        allWords += words.length;
        functionWords += words.filter(({ is }) => is.kind === 'function').length;
      }
      collect(sentence, words, language, wanted, found);
    }
    documents++;
  }
  if (!hasCapitals && functionWords < allWords * MIN_FUNCTION_WORDS) phrases.clear();
  return { phrases, documents };
}

type Found = (key: string, terms: string[], words: number, use: Use) => void;

function collect(sentence: string, words: WrittenWord[], language: string, wanted: Set<string>, found: Found): void {
  let isHeading: boolean | undefined;
  const steps = stepsToWanted(sentence, words, wanted);
  for (let first = 0; first < words.length; first++) {
    if (steps[first] >= MAX_CONTENT_WORDS) continue;
    const before = touchesNext(sentence, words, first - 1) ? words[first - 1].is : undefined;
    const counted = before?.kind === 'number';
    const previous = before?.kind === 'content' ? before.key : undefined;
    const opener = previous ? undefined : before?.key;
    const running = first > 0 && !(isHeading ??= isInCapitals(sentence, words));
    const { from } = words[first];
    let { key, terms } = words[first].is;
    for (let last = first, length = 1; terms.length <= MAX_CONTENT_WORDS; length++) {
      const after = following(sentence, words, last);
      if (length > steps[first]) {
        const next = after === last + 1 ? words[after].is.key : undefined;
        const { to } = words[last];
        found(key, terms, length, { sentence, from, to, language, running, counted, opener, previous, next });
      }
      if (after < 0 || length === MAX_CONTENT_WORDS || overlap(words[after].is.terms, terms)) break;
      while (last < after) key += ` ${words[++last].is.key}`;
      terms = terms.concat(words[last].is.terms);
    }
  }
}

/** Per word: how many content words on the nearest wanted one is. From most it is out of a phrase's reach. */
function stepsToWanted(sentence: string, words: WrittenWord[], wanted: Set<string>): number[] {
  const steps = new Array<number>(words.length).fill(MAX_CONTENT_WORDS);
  const isWanted = (term: string) => wanted.has(term);
  for (let at = words.length - 1; at >= 0; at--) {
    const { kind, terms } = words[at].is;
    if (kind !== 'content') continue;
    const after = following(sentence, words, at);
    if (terms.some(isWanted)) steps[at] = 0;
    else if (after >= 0) steps[at] = steps[after] + 1;
  }
  return steps;
}

const overlap = (some: string[], others: string[]) => some.some((term) => others.includes(term));

function touchesNext(sentence: string, words: WrittenWord[], at: number): boolean {
  if (at < 0 || at + 1 >= words.length) return false;
  const gap = words[at + 1].from - words[at].to;
  return gap === 0 || (gap === 1 && sentence[words[at].to] === ' ');
}

/** The content word that carries on a phrase from this one, or −1. */
function following(sentence: string, words: WrittenWord[], at: number): number {
  if (touchesNext(sentence, words, at) && LINKS.has(words[at + 1].is.key)) {
    at++;
    if (touchesNext(sentence, words, at) && ARTICLES_AFTER_LINKS.has(words[at + 1].is.key)) at++;
  }
  return touchesNext(sentence, words, at) && words[at + 1].is.kind === 'content' ? at + 1 : -1;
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
