import { lazily, type Candidate, type LeafWords } from './candidates.js';
import { minePhrases } from './mine-phrases.js';
import { nameOf } from './names.js';

/** For long texts, which are about things: their noun phrases. */
export function nounCandidates({ sample, shares, values }: Omit<LeafWords, 'candidates'>): Candidate[] {
  const phrases = minePhrases(sample, new Set(values.keys()));
  const fewest = sample.keys.length >= 20 ? 3 : 2;
  return [...phrases.values()].flatMap((phrase) => {
    const { terms, documents, words } = phrase;
    if (terms.length === 0 || documents.length < fewest - Number(words === 1)) return [];
    // Only the openings were read, so a phrase is taken to be as common beside its rarest word as it is there.
    const rarest = terms.reduce((least, term) => (shares(term) < shares(least) ? term : least));
    const withRarest = sample.keys.filter((keys) => keys.has(rarest)).length;
    const name = lazily(() => nameOf(phrase));
    return { keys: terms.toSorted(), coverage: (shares(rarest) * documents.length) / withRarest, name, noun: name };
  });
}
