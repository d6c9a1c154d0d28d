import { lazily, type Candidate, type LeafWords } from './candidates.js';
import { minePhrases } from './mine-phrases.js';
import { nameOf } from './names.js';

/** Below 1, since a phrase also speaks for texts that have its words apart. */
const WRITTEN_TOGETHER = 0.65;
const NEARLY_ALL = 0.68;
/** A person, firm or place names a topic only if about this share of it is about them. */
const ABOUT_ONE_NAME = 0.7;

/** For long texts, which are about things: their noun phrases. */
export function nounCandidates({ sample, shares, values }: Omit<LeafWords, 'candidates'>): Candidate[] {
  const phrases = minePhrases(sample, new Set(values.keys()));
  const fewest = sample.keys.length >= 20 ? 3 : 2;
  return [...phrases.values()].flatMap((phrase) => {
    const { terms, documents, words } = phrase;
    if (terms.length === 0 || documents.length < fewest - Number(words === 1)) return [];
    // Only the openings were read, so a phrase is measured against its rarest word there.
    const rarest = terms.reduce((least, term) => (shares(term) < shares(least) ? term : least));
    const withRarest = sample.keys.filter((keys) => keys.has(rarest)).length;
    const coverage = shares(rarest) * (documents.length / withRarest) ** WRITTEN_TOGETHER;
    const name = lazily(() => {
      const { text, soundness } = nameOf(phrase);
      const isProper = phrase.uses[0].language !== 'de' && /^\p{Lu}\p{Ll}/u.test(text);
      // The plainest word will do where nearly all use it: "schools", not "high school".
      const plainness = words === 1 ? 1 + Math.min(0.6, Math.max(0, 5 * (coverage - NEARLY_ALL))) : 1;
      return {
        text,
        soundness: Math.min(1, soundness * (isProper ? Math.min(1, coverage / ABOUT_ONE_NAME) : plainness)),
      };
    });
    return { keys: terms.toSorted(), coverage, name, noun: name };
  });
}
