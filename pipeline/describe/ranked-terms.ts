import type { Profile } from './profiles.js';

export interface RankedTerm {
  term: number;
  weight: number;
}

/** A wider group of documents that includes the topic's: its size, and its sums by term. */
export interface Surroundings {
  size: number;
  sums: Float32Array;
}

/**
 * A topic's best terms: mean weight in the topic, discounted as the term is also heavy in the rest of its
 * surroundings. A higher `contrast` favours terms that are the topic's alone.
 */
export function rankTerms(profile: Profile, around: Surroundings, count: number, contrast = 1): RankedTerm[] {
  const others = around.size - profile.size;
  const best: RankedTerm[] = [];
  for (let at = 0; at < profile.terms.length; at++) {
    const inside = profile.sums[at] / profile.size;
    if (best.length === count && inside < best[count - 1].weight) continue;
    const term = profile.terms[at];
    const outside = others > 0 ? Math.max(0, around.sums[term] - profile.sums[at]) / others : 0;
    const weight = inside * (inside / (inside + outside)) ** contrast;
    const after = best.findLastIndex(
      (other) => other.weight > weight || (other.weight === weight && other.term < term),
    );
    best.splice(after + 1, 0, { term, weight });
    if (best.length > count) best.pop();
  }
  return best;
}
