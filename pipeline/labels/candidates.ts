import type { Mined, Phrase } from './mine-phrases.js';
import { nameOf, type Name } from './names.js';

const SHORTLIST = 80;
/** A phrase earns a term's weight times this power of the share of the term's documents that use the phrase. */
const NARROWNESS = 0.4;
/** And times this power of the share of all documents that use it, since a label must cover its topic. */
const REACH = 0.25;
/** Below this share, a phrase names a corner, and loses in proportion. */
const RARE_SHARE = 0.14;

/** A word or phrase that might name a leaf, or a topic above it. */
export interface Candidate {
  key: string;
  /** The keys of the terms in it. */
  terms: string[];
  /** Per term of the matrix: the part of its weight in the leaf that this phrase speaks for. */
  claims: { term: number; weight: number }[];
  /** The places in the leaf's sample of the documents that use it. */
  documents: number[];
  /** Their share of the sample. */
  coverage: number;
  /** Found on first use, since it may take the tagger. */
  name(): Name;
}

/** The mined phrases that speak for most of a leaf. `weightOf` gives a term's mean weight there, and its rank. */
export function shortlist(
  { phrases, documents }: Mined,
  termOf: (key: string) => { term: number; mean: number; weight: number } | undefined,
  banned: ReadonlySet<string>,
): Candidate[] {
  const fewest = documents >= 20 ? 3 : 2;
  const scored: { phrase: Phrase; claims: Candidate['claims']; score: number }[] = [];
  for (const phrase of phrases.values()) {
    const count = phrase.documents.length;
    if (count < fewest - (phrase.words === 1 ? 1 : 0)) continue;
    // The phrase itself is a term where the matrix counts phrases.
    const keys = [...new Set([...phrase.terms, phrase.key])];
    if (keys.some((key) => banned.has(key))) continue;
    const reach = (count / documents) ** REACH * Math.min(1, count / documents / RARE_SHARE);
    const claims = [];
    let score = 0;
    for (const key of keys) {
      const found = termOf(key);
      if (!found) continue;
      const share = (count / Math.max(count, phrases.get(key)?.documents.length ?? 0)) ** NARROWNESS * reach;
      claims.push({ term: found.term, weight: found.mean * share });
      score += found.weight * share;
    }
    scored.push({ phrase, claims, score });
  }
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, SHORTLIST)
    .map(({ phrase, claims }) => {
      let name: Name | undefined;
      const { key, terms, documents: users } = phrase;
      return {
        key,
        terms,
        claims,
        documents: users,
        coverage: users.length / documents,
        name: () => (name ??= nameOf(phrase)),
      };
    });
}
