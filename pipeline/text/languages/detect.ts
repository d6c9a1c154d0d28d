import { addTo, commonest } from '../../core/lists.js';
import { LANGUAGES, scriptOfLanguage } from './catalogue.js';
import { loadDetector } from './detector.js';
import { bestHits, excerptOf, hitsOf, isEnglish, mayBeForeign, mostHits, type Excerpt } from './excerpts.js';

/** Languages that the detector does not know, which their function words alone must show. */
const BEYOND_DETECTOR = ['af', 'br', 'eo', 'ga', 'gl', 'ha', 'la', 'so', 'st', 'sw', 'zu'];
const WITHIN_DETECTOR = LANGUAGES.map(({ code }) => code).filter((code) => !BEYOND_DETECTOR.includes(code));
/** A lead of this many function words is proof in one document; a lead of two needs several documents. */
const CLEAR_LEAD = 5;
const MIN_WITNESSES = 3;
const MIN_WITNESS_SHARE = 0.002;
/** Without function words, fewer distinct words than this do not show a language. */
const MIN_POOLED_WORDS = 40;
const RARE_SHARE = 0.1;

export interface FoundLanguages {
  /** The codes that a document's language is chosen from, the main one first. */
  languages: string[];
  /** Those of them that need more evidence. */
  rareLanguages: string[];
}

export const only = (code: string): FoundLanguages => ({ languages: [code], rareLanguages: [] });

/**
 * The languages of some cleaned texts. A detector names candidates, and their function words or
 * script must bear it out, since detectors scatter short texts. Plain English is settled without loading one.
 */
export async function findLanguages(texts: string[]): Promise<FoundLanguages> {
  const excerpts = texts.map(excerptOf).filter(({ words }) => words.length > 0);
  const english = excerpts.filter(isEnglish);
  const mostlyEnglish = english.length > excerpts.length / 3;
  const doubtful = excerpts.filter((excerpt) => (mostlyEnglish ? mayBeForeign(excerpt) : !isEnglish(excerpt)));
  if (doubtful.length === 0) return only('en');
  const allShort = doubtful.every((excerpt) => excerpt.script === 'Latin' && mostHits(excerpt) < CLEAR_LEAD);
  if (mostlyEnglish && allShort && doubtful.length < witnessesNeeded(excerpts.length)) return only('en');

  const detector = await loadDetector();
  const detect = (words: string[]) => detector(words.join(' '));
  const witnesses = new Map([['en', english]]);
  const unproven: Excerpt[] = [];
  for (const excerpt of doubtful) {
    const code = corrected(detect(excerpt.words), excerpt);
    const proven =
      scriptOfLanguage(code) === excerpt.script && (excerpt.script !== 'Latin' || hitsOf(excerpt, code) > 1);
    if (proven) addTo(witnesses, code, excerpt);
    else unproven.push(excerpt);
  }

  const sizes = new Map([...witnesses].map(([code, { length }]) => [code, length]));
  const pooled = mostlyEnglish ? undefined : languageOfPool(unproven, detect);
  if (pooled) sizes.set(pooled, (sizes.get(pooled) ?? 0) + unproven.length);
  else if (unproven.length > 0.8 * excerpts.length) sizes.set('en', Infinity);
  const [main, ...others] = [...sizes].sort((a, b) => b[1] - a[1]).map(([code]) => code);

  const found = [main];
  for (const code of others) if (standsApart(code, witnesses.get(code) ?? [], found, excerpts.length)) found.push(code);
  const isRare = (code: string) => code !== main && sizes.get(code)! < RARE_SHARE * excerpts.length;
  return { languages: found, rareLanguages: found.filter(isRare) };
}

/** The detector's answer, unless function words show a language that it cannot name. */
function corrected(detected: string, excerpt: Excerpt): string {
  const rival = BEYOND_DETECTOR.reduce((best, code) => (hitsOf(excerpt, code) > hitsOf(excerpt, best) ? code : best));
  if (hitsOf(excerpt, rival) >= Math.max(3, 1.2 * bestHits(excerpt, WITHIN_DETECTOR))) return rival;
  return detected === 'ms' && hitsOf(excerpt, 'ms') === hitsOf(excerpt, 'id') ? 'id' : detected;
}

/** The language that most of some short texts show when they are read many at a time. */
function languageOfPool(excerpts: Excerpt[], detect: (words: string[]) => string): string | undefined {
  const words = [...new Set(excerpts.flatMap(({ words }) => words))];
  const answers: string[] = [];
  for (let end = MIN_POOLED_WORDS; end <= words.length; end += MIN_POOLED_WORDS) {
    answers.push(detect(words.slice(end - MIN_POOLED_WORDS, end)));
  }
  const code = commonest(answers);
  if (!code || answers.filter((answer) => answer === code).length <= answers.length / 2) return undefined;
  return code === 'ms' ? 'id' : code;
}

const witnessesNeeded = (documents: number) => Math.max(MIN_WITNESSES, MIN_WITNESS_SHARE * documents);

/** Whether a language's documents are more than the detector's slips between it and those already found. */
function standsApart(code: string, witnesses: Excerpt[], found: string[], documents: number): boolean {
  const script = scriptOfLanguage(code);
  const newScript = script !== 'Latin' && found.every((other) => scriptOfLanguage(other) !== script);
  const leads = witnesses.map((excerpt) =>
    newScript ? excerpt.words.length : hitsOf(excerpt, code) - bestHits(excerpt, found),
  );
  return (
    leads.some((lead) => lead >= CLEAR_LEAD) || leads.filter((lead) => lead > 1).length >= witnessesNeeded(documents)
  );
}
