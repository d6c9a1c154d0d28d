import { isInCapitals, touchesNext, type ReadSample, type ReadSentence } from './read-sample.js';

const MAX_CONTENT_WORDS = 3;
/** In words, with a link and an article between each two. */
const LONGEST_PHRASE = 3 * MAX_CONTENT_WORDS - 2;
/** What may stand inside a name for something: "Bank of England", "chef de l'État", "aiuti di stato". */
const LINKS = new Set("of de du des d' del della dei di da do dos das von van der の".split(' '));
const ARTICLES_AFTER_LINKS = new Set("la l' las los".split(' '));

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

/** The words and runs of content words in a sample that hold a wanted term. A repeated sentence counts once. */
export function minePhrases({ sentences }: ReadSample, wanted: Set<string>): Map<string, Phrase> {
  const phrases = new Map<string, Phrase>();
  const seen = new Set<string>();
  for (const sentence of sentences) {
    if (seen.has(sentence.text)) continue;
    seen.add(sentence.text);
    const { place } = sentence;
    collect(sentence, wanted, (key, terms, words, use) => {
      const phrase = phrases.get(key);
      if (!phrase) return void phrases.set(key, { key, terms, words, documents: [place], uses: [use] });
      if (phrase.documents.at(-1) !== place) phrase.documents.push(place);
      phrase.uses.push(use);
    });
  }
  return phrases;
}

type Found = (key: string, terms: string[], words: number, use: Use) => void;

function collect(read: ReadSentence, wanted: Set<string>, found: Found): void {
  const { text: sentence, words, language } = read;
  let isHeading: boolean | undefined;
  const steps = stepsToWanted(read, wanted);
  for (let first = 0; first < words.length; first++) {
    if (steps[first] >= MAX_CONTENT_WORDS) continue;
    const before = touchesNext(read, first - 1) ? words[first - 1].is : undefined;
    const counted = before?.kind === 'number';
    const previous = before?.kind === 'content' ? before.key : undefined;
    const opener = previous ? undefined : before?.key;
    const running = first > 0 && !(isHeading ??= isInCapitals(read));
    const { from } = words[first];
    let { key, terms } = words[first].is;
    for (let last = first, length = 1; terms.length <= MAX_CONTENT_WORDS; length++) {
      const after = following(read, last);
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
function stepsToWanted(read: ReadSentence, wanted: Set<string>): number[] {
  const { words } = read;
  const steps = new Array<number>(words.length).fill(MAX_CONTENT_WORDS);
  for (let at = words.length - 1, nearest = words.length + LONGEST_PHRASE; at >= 0; at--) {
    const { kind, terms } = words[at].is;
    if (kind !== 'content') continue;
    for (let place = 0; place < terms.length; place++) if (wanted.has(terms[place])) steps[at] = 0;
    if (steps[at] === 0) nearest = at;
    else if (nearest - at <= LONGEST_PHRASE) {
      const after = following(read, at);
      if (after >= 0) steps[at] = steps[after] + 1;
    }
  }
  return steps;
}

const overlap = (some: string[], others: string[]) => some.some((term) => others.includes(term));

/** The content word that carries on a phrase from this one, or −1. */
function following(read: ReadSentence, at: number): number {
  const { words } = read;
  if (touchesNext(read, at) && LINKS.has(words[at + 1].is.key)) {
    at++;
    if (touchesNext(read, at) && ARTICLES_AFTER_LINKS.has(words[at + 1].is.key)) at++;
  }
  return touchesNext(read, at) && words[at + 1].is.kind === 'content' ? at + 1 : -1;
}
