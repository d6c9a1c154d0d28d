import type { Profile } from '../describe/profiles.js';
import { highestFirst } from './order.js';

const RANKINGS = 11;
const LENGTH = 12;
/** A term competes if this share of the topic's documents hold it, or if it is among the `MIN_CANDIDATES` commonest. */
const MIN_SHARE = 0.02;
const MIN_CANDIDATES = 100;
/** Documents outside the topic that every term is assumed to be in, so that a rare one cannot win by luck. */
const pseudoCount = (size: number) => 3 + size / 20;

export interface TopicTerm {
  term: number;
  inTopic: number;
  inCorpus: number;
  /** How typical of the topic it is: both heavy there and rare elsewhere. */
  weight: number;
}

/**
 * A topic's terms ranked from the most frequent to the most distinctive, after the relevance of Sievert and
 * Shirley's LDAvis. The root has nothing to differ from, so there a term is distinctive if it dominates its documents.
 */
export function termRankings(profile: Profile, corpusFrequencies: Uint32Array, isRoot: boolean) {
  const { size, terms, sums, frequencies } = profile;
  const candidates = Array.from(competitors(profile), (at) => {
    const [term, inTopic] = [terms[at], frequencies[at]];
    const distinction = (isRoot ? sums[at] : inTopic) / (corpusFrequencies[term] + pseudoCount(size));
    return { term, inTopic, inCorpus: corpusFrequencies[term], weight: (sums[at] / size) * distinction, distinction };
  });
  const rankings = Array.from({ length: RANKINGS }, (_, step): TopicTerm[] => {
    const slant = step / (RANKINGS - 1);
    const scores = Float32Array.from(candidates, (term) => term.inTopic ** (1 - slant) * term.distinction ** slant);
    return Array.from(highestFirst(scores).subarray(0, LENGTH), (at) => candidates[at]);
  });
  return { candidates: candidates as TopicTerm[], rankings };
}

/** The places in a profile of the terms that may be ranked, the commonest first. */
export function competitors({ size, frequencies }: Profile): Uint32Array {
  const competes = (at: number, rank: number) =>
    rank < LENGTH || (frequencies[at] > 1 && (rank < MIN_CANDIDATES || frequencies[at] >= MIN_SHARE * size));
  return highestFirst(new Float32Array(frequencies)).filter(competes);
}
