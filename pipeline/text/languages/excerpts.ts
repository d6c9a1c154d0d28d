import { addTo, commonest } from '../../core/lists.js';
import { BEYOND_ASCII, splitWords } from '../words.js';
import { LANGUAGES, scriptOf } from './catalogue.js';
import { stopWordsOf } from './stop-words.js';
import { canTellLanguage } from './vote.js';

/** The detector reads no further than this. */
const EXCERPT_CHARACTERS = 350;
const PLACES = new Map(LANGUAGES.map(({ code }, place) => [code, place]));
const ENGLISH = PLACES.get('en')!;

/** What a piece of a text shows of its language. */
export interface Excerpt {
  words: string[];
  script: string | undefined;
  /** Per language of the catalogue: how many of its function words occur. */
  hits: number[];
}

export const hitsOf = ({ hits }: Excerpt, code: string): number => hits[PLACES.get(code)!] ?? 0;
export const mostHits = ({ hits }: Excerpt): number => Math.max(...hits);
export const bestHits = (excerpt: Excerpt, codes: string[]): number =>
  Math.max(0, ...codes.map((code) => hitsOf(excerpt, code)));

let languagesByWord: Map<string, number[]> | undefined;

/** For each function word, the places of the languages that have it. */
function functionWordIndex(): Map<string, number[]> {
  if (languagesByWord) return languagesByWord;
  const index = new Map<string, number[]>();
  LANGUAGES.forEach(({ code }, place) => {
    stopWordsOf(code).forEach((word) => {
      if (canTellLanguage(word)) addTo(index, word, place);
    });
  });
  return (languagesByWord = index);
}

export function excerptOf(text: string): Excerpt {
  // From the middle, clear of headers and signatures.
  const from = Math.max(0, (text.length - EXCERPT_CHARACTERS) >> 1);
  const piece = text.slice(from, from + EXCERPT_CHARACTERS);
  const words = splitWords(piece).filter((word) => word >= 'a');
  const others = BEYOND_ASCII.test(piece) ? words.map(scriptOf).filter((script) => script !== 'Latin') : [];
  return { words, hits: countHits(words), script: others.length > words.length / 3 ? commonest(others) : 'Latin' };
}

function countHits(words: string[]): number[] {
  const index = functionWordIndex();
  const hits = new Array<number>(LANGUAGES.length).fill(0);
  const met: number[][] = [];
  for (let at = 0; at < words.length; at++) {
    const places = index.get(words[at]);
    if (!places || met.includes(places)) continue;
    met.push(places);
    for (let next = 0; next < places.length; next++) hits[places[next]]++;
  }
  return hits;
}

export function isEnglish(excerpt: Excerpt): boolean {
  const { script, hits } = excerpt;
  const english = hits[ENGLISH];
  return script === 'Latin' && english === mostHits(excerpt) && hits.indexOf(english) === hits.lastIndexOf(english);
}

export function mayBeForeign(excerpt: Excerpt): boolean {
  const most = mostHits(excerpt);
  return excerpt.script !== 'Latin' || (most >= excerpt.hits[ENGLISH] + 2 && most >= excerpt.words.length / 8);
}
