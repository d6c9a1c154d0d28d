import { denseSums, type Profile } from '../describe/profiles.js';
import type { Analyser } from '../text/analyser.js';
import { lazily, valueOf, type LeafWords, type Shares } from './candidates.js';
import type { LabelledTree } from './labels.js';
import { nounCandidates } from './noun-candidates.js';
import { readSample, shareWith, type ReadSample } from './read-sample.js';
import { areShort, type TextSample } from './samples.js';
import { spanCandidates } from './span-candidates.js';
import { speller } from './spelling.js';
import { mayOnlyFrame } from './telling-words.js';
import { wordReader } from './written-words.js';

/** A phrase is mined if it holds one of this many of a leaf's most telling words. */
const TELLING_WORDS = { short: 12, long: 40 };
/** What is left of the value of a word that only frames what people say. */
const FRAMING_SHARE = 0.25;
/** Prose has at least this share of function words, or else has capitals or a script without them. */
const MIN_FUNCTION_WORDS = 0.05;

export interface TreeWords {
  /** The share of the whole corpus that has a key. */
  corpus: Shares;
  isShort: boolean;
  /** Reads the leaf's documents when first asked. */
  of: (leaf: number) => LeafWords;
}

export function treeWords(
  { topics, profiles, terms }: LabelledTree,
  sampleOf: (topic: number) => TextSample,
  analyser: Analyser,
  banned: ReadonlySet<string>,
): TreeWords {
  const places = placesOf(terms.keys);
  const readWords = wordReader(analyser);
  const root = profiles.get(topics[0].id)!;
  const isShort = areShort(root);

  /** Terms are counted in every document, and stop words in a sample. */
  const sharesOf = (profile: Profile, sample: () => ReadSample): Shares => {
    const frequencies = new Uint32Array(terms.keys.length);
    spread(profile.terms, profile.frequencies, frequencies);
    const others = new Map<string, number>();
    return (key) => {
      const term = places.get(key);
      if (term !== undefined) return frequencies[term] / profile.size;
      return others.get(key) ?? others.set(key, isShort ? shareWith(sample(), [key]) : 0).get(key)!;
    };
  };
  const counted = sharesOf(
    root,
    lazily(() => readSample(sampleOf(topics[0].id), readWords)),
  );
  // A word that the corpus's sample lacks is rare, not absent.
  const corpus: Shares = (key) => counted(key) || 0.005;

  const read = (leaf: number): LeafWords => {
    const profile = profiles.get(leaf)!;
    const sample = readSample(sampleOf(leaf), readWords);
    const shares = sharesOf(profile, () => sample);
    const isEnough = (key: string) => shares(key) * profile.size > (profile.size >= 8 ? 1.5 : 0);
    const written = new Set<string>();
    for (const keys of sample.keys) keys.forEach((key) => written.add(key));
    const used = [...written].filter((key) => !banned.has(key) && isEnough(key));
    const defines = (key: string) =>
      shares(key) >= Math.max(0.6, 1.5 * corpus(key)) && shares(key) * profile.size >= 0.5 * corpus(key) * root.size;
    const defining = isShort ? used.filter(defines) : [];
    const isFraming = (key: string) => mayOnlyFrame(key) && !defining.includes(key);
    const sums = isShort ? undefined : denseSums(profile, terms.keys.length);
    // A long text mentions much in passing, so there a word also counts by its weight in the texts that have it.
    const weightOf = (key: string, share: number) =>
      sums ? Math.sqrt(sums[places.get(key) ?? -1] / (share * profile.size)) || 0 : 1;
    const valueHere = (key: string) => {
      const share = shares(key);
      const value = valueOf(share, corpus(key));
      return value && value * (isFraming(key) ? FRAMING_SHARE : 1) * weightOf(key, share);
    };
    const values = highest(used, valueHere, TELLING_WORDS[isShort ? 'short' : 'long']);
    const words = { size: profile.size, sample, shares, defining, isFraming, valueOf: valueHere, values };
    const mined = !isProse(sample) ? [] : isShort ? spanCandidates(words, speller(sample)) : nounCandidates(words);
    const phrases = [...banned].map((phrase) => phrase.split(' '));
    const isAllowed = (keys: string[]) => !phrases.some((phrase) => phrase.every((key) => keys.includes(key)));
    return { ...words, candidates: mined.filter(({ keys }) => isAllowed(keys)) };
  };
  const known = new Map<number, LeafWords>();
  return {
    corpus,
    isShort,
    of: (leaf) => known.get(leaf) ?? known.set(leaf, read(leaf)).get(leaf)!,
  };
}

const knownPlaces = new WeakMap<string[], Map<string, number>>();

/** Each key's term. It is worked out once for a list of keys. */
export function placesOf(keys: string[]): Map<string, number> {
  if (knownPlaces.has(keys)) return knownPlaces.get(keys)!;
  const places = new Map<string, number>();
  for (let term = 0; term < keys.length; term++) places.set(keys[term], term);
  knownPlaces.set(keys, places);
  return places;
}

function spread(terms: Uint32Array, counts: Uint32Array, byTerm: Uint32Array): void {
  for (let at = 0; at < terms.length; at++) byTerm[terms[at]] = counts[at];
}

/** The few keys with the highest values above 0, in order. The earlier wins a tie. */
function highest(keys: string[], valueOf: (key: string) => number, count: number): Map<string, number> {
  const best: [string, number][] = [];
  let least = 0;
  for (const key of keys) {
    const value = valueOf(key);
    if (!(value > least)) continue;
    best.splice(best.findLastIndex(([, other]) => other >= value) + 1, 0, [key, value]);
    if (best.length > count) best.pop();
    if (best.length === count) least = best[count - 1][1];
  }
  return new Map(best);
}

function isProse({ sentences }: ReadSample): boolean {
  if (sentences.some(({ text }) => /[\p{Lu}\p{Lo}]/u.test(text))) return true;
  const words = sentences.flatMap(({ words }) => words);
  return words.filter(({ is }) => is.kind === 'function').length >= words.length * MIN_FUNCTION_WORDS;
}
