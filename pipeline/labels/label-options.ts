import type { Candidate } from './candidates.js';

/** How many candidates of each leaf are weighed. */
const FINALISTS = 28;
const WIDE_COVERAGE = 0.45;
const MIN_SOUNDNESS = 0.15;

/** A leaf at or below the topic to be named. */
export interface LeafCandidates {
  size: number;
  candidates: Candidate[];
}

/** Per part: how well a phrase names it, where the part's best name has 1. */
export type Fits = Map<LeafCandidates, number>;

/** A phrase that might go into a label. Judging it takes the tagger, so that waits until it could be the best. */
export class LabelOption {
  /** Its fits if it is wholly sound. */
  readonly upperBounds: Fits = new Map();
  readonly #candidates = new Map<LeafCandidates, Candidate>();
  #judged?: Judged | null;

  constructor(readonly candidate: Candidate) {}

  add(part: LeafCandidates, candidate: Candidate, upperBound: number): void {
    this.upperBounds.set(part, upperBound);
    this.#candidates.set(part, candidate);
  }

  /** Null if it reads as a name in no part. */
  judge(): Judged | null {
    if (this.#judged !== undefined) return this.#judged;
    this.#judged = null;
    for (const [part, candidate] of this.#candidates) {
      const soundness = soundnessOf(candidate);
      if (soundness === 0) continue;
      this.#judged ??= { text: candidate.name().text, candidate, fits: new Map() };
      this.#judged.fits.set(part, this.upperBounds.get(part)! * soundness);
    }
    return this.#judged;
  }
}

export interface Judged {
  text: string;
  candidate: Candidate;
  fits: Fits;
}

function soundnessOf(candidate: Candidate): number {
  const { soundness } = candidate.name();
  return soundness >= MIN_SOUNDNESS ? soundness : 0;
}

export function optionsFor(parts: LeafCandidates[], contrastOf: (term: number) => number): LabelOption[] {
  const options = new Map<string, LabelOption>();
  for (const part of parts.toSorted((a, b) => b.size - a.size)) {
    const ranked = part.candidates
      .map((candidate) => ({
        candidate,
        score: candidate.claims.reduce((sum, { term, weight }) => sum + weight * contrastOf(term), 0),
      }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    let top = 0;
    let finalists = FINALISTS;
    for (const [rank, { candidate, score }] of ranked.entries()) {
      if (score <= top) break;
      top = Math.max(top, score * soundnessOf(candidate));
      if (top === 0) finalists = rank + 1 + FINALISTS;
    }
    if (top === 0) continue;
    for (const { candidate, score } of ranked.slice(0, finalists)) {
      const option = options.get(candidate.key) ?? new LabelOption(candidate);
      options.set(candidate.key, option);
      // A leaf that has no good name should not lend its best one to the topics above it.
      const breadth = parts.length > 1 ? Math.min(1, candidate.coverage / WIDE_COVERAGE) ** 0.6 : 1;
      option.add(part, candidate, (score / top) * breadth);
    }
  }
  return [...options.values()];
}
