import { UNSPACED } from '../text/words.js';
import { written, type Use } from './mine-phrases.js';
import { nounPhraseScore } from './noun-phrases.js';

const TAGGED_USES = 3;
const setOf = (words: string) => new Set(words.split(' '));
const DETERMINERS = setOf('a an the this that my your his her its our their');
/** What comes before a noun, in languages where something mostly does. */
const BEFORE_NOUNS: Record<string, Set<string> | undefined> = {
  fr: setOf("le la les l' un une des du de d' au aux en son sa ses ce cet cette ces leur leurs mon ma mes"),
  es: setOf('el la los las un una unos unas de del al en su sus este esta mi'),
  it: setOf("il lo la i gli le l' un uno una un' di del della dell' dei delle degli al alla nel nella in"),
  pt: setOf('o a os as um uma de do da dos das no na nos nas ao em seu sua'),
  nl: setOf('de het een van in met voor deze dit'),
};

/** How surely one form of a phrase, given its uses, is a noun or a noun phrase: from 0 to 1. */
export function nounShare(uses: Use[]): number {
  const { language } = uses[0];
  const running = uses.filter((use) => use.running);
  const candidates = running.length > 0 ? running : uses;
  if (language === 'en') {
    const length = Math.min(TAGGED_USES, candidates.length);
    const tried = Array.from({ length }, (_, at) => candidates[Math.floor((at * candidates.length) / length)]);
    return tried.reduce((sum, use) => sum + nounPhraseScore(use), 0) / length;
  }
  if (UNSPACED.test(written(uses[0]))) return written(uses[0]).length === 1 ? 0.3 : 1;
  // With no tagger: a noun has a capital or an article, or at least opens a run of content words.
  const articles = BEFORE_NOUNS[language];
  const isNoun = (use: Use) =>
    (use.running && /^\p{Lu}/u.test(written(use))) ||
    (articles ? articles.has(use.opener ?? '') : language !== 'de' && !use.previous);
  return Math.min(1, 0.2 + (1.2 * candidates.filter(isNoun).length) / candidates.length);
}

export const pluralOf = (noun: string): string =>
  /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : /(?:s|x|ch|sh)$/.test(noun) ? `${noun}es` : `${noun}s`;

/**
 * How far an English noun goes without a plural or an article, from 0 to 1. Subjects mostly do: "tennis" says more
 * than "seed". `own` are its uses in this form, and `all` those in any.
 */
export function uncountedness(noun: string, own: Use[], all: Use[]): number {
  if (/[^aiosu]s$/.test(noun) && !noun.endsWith('ics')) return 0;
  const plural = pluralOf(noun);
  const plurals = all.filter((use) => written(use).toLowerCase() === plural).length;
  let counted = 2 * plurals;
  for (const { sentence, to, opener, previous, next } of own) {
    // A role before a name, as in "coach Ann Lee", needs no article either.
    if (next ? /\p{Lu}/u.test(sentence[to + 1]) : DETERMINERS.has(opener ?? '')) counted++;
    else if (next ? DETERMINERS.has(opener ?? '') : previous) counted += 0.5;
  }
  // A few uses prove little.
  return Math.min(1, Math.max(0, 1.6 - (2.5 * (counted + 0.5)) / (own.length + 1)));
}
