import type { Candidate } from './candidates.js';
import { optionsFor, type Judged, type LabelOption, type LeafCandidates } from './label-options.js';
import type { TakenLabels } from './taken-labels.js';

const LONGEST_LABEL = 36;
const ATTEMPTS = 8;
/** A further part must add this share of what the first one gives. */
const MIN_GAIN = { leaf: 0.38, inner: 0.25 };
/** A leaf avoids the phrases of other labels by this factor, and a topic above the leaves favours them. */
const REUSE = 0.75;

interface Measure {
  gainOf: (phrase: Pick<Judged, 'candidate' | 'fits'>, chosen: Judged[]) => number;
  /** What is left of the gain, given how the phrase is written. */
  shareOf: (text: string) => number;
}

/**
 * A free label of one to three phrases, picked in turn for how much of the topic each adds. `contrastOf` tells how
 * far a term is the topic's own, from 0 to 1.
 */
export function composeLabel(
  parts: LeafCandidates[],
  contrastOf: (term: number) => number,
  taken: TakenLabels,
): string | undefined {
  let options = optionsFor(parts, contrastOf);
  const isLeaf = parts.length === 1;
  const measure: Measure = {
    gainOf: isLeaf ? documentGain : partGain,
    shareOf: (text) => (taken.hasPart(text) === isLeaf ? REUSE : 1),
  };
  // A topic above the leaves must say more than one of them does.
  const isTaken = (chosen: Judged[]) => taken.has(join(chosen)) || (!isLeaf && taken.hasPart(join(chosen)));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const chosen: Judged[] = [];
    let least = 0;
    while (chosen.length < (isLeaf ? 2 : 3)) {
      const next = bestAddition(options, chosen, measure, least > 0 && isTaken(chosen) ? 0 : least);
      if (!next) break;
      least ||= next.gain * MIN_GAIN[isLeaf ? 'leaf' : 'inner'];
      chosen.push(next.phrase);
    }
    if (chosen.length === 0) break;
    if (!isTaken(chosen)) return join(chosen);
    options = options.filter(({ candidate }) => candidate.key !== chosen.at(-1)!.candidate.key);
  }
  return undefined;
}

/** Within a leaf, a phrase adds most where it is used by documents that the chosen ones miss. */
function documentGain(
  { candidate: { documents }, fits }: Pick<Judged, 'candidate' | 'fits'>,
  chosen: Judged[],
): number {
  const [fit] = fits.values();
  const missed = documents.filter(
    (document) => !chosen.some(({ candidate }) => candidate.documents.includes(document)),
  );
  return fit * (0.5 + (0.5 * missed.length) / documents.length);
}

/** Above the leaves, a phrase adds what it names of each leaf better than the chosen ones do. */
function partGain({ fits }: Pick<Judged, 'fits'>, chosen: Judged[]): number {
  let gain = 0;
  for (const [part, fit] of fits) {
    const named = chosen.reduce((best, other) => Math.max(best, other.fits.get(part) ?? 0), 0);
    // Never quite nothing, so that a label that is taken can be lengthened with the next best phrase.
    gain += part.size * Math.max(fit - named, fit * 0.05);
  }
  return gain;
}

/**
 * The phrase that gains most, if any gains `least`. Branch and bound: phrases are judged in the order of their upper
 * bounds, until none could do better.
 */
function bestAddition(options: LabelOption[], chosen: Judged[], { gainOf, shareOf }: Measure, least: number) {
  const byUpperBound = options
    .filter(({ candidate }) => !chosen.some((other) => sharesTerm(candidate, other.candidate)))
    .map((option, place) => ({
      option,
      place,
      upperBound: gainOf({ candidate: option.candidate, fits: option.upperBounds }, chosen),
    }))
    .sort((a, b) => b.upperBound - a.upperBound);
  let best: { phrase: Judged; place: number; gain: number } | undefined;
  for (const { option, place, upperBound } of byUpperBound) {
    if (upperBound < (best?.gain ?? least)) break;
    const phrase = option.judge();
    if (!phrase || join([...chosen, phrase]).length > LONGEST_LABEL) continue;
    if (chosen.some(({ text }) => abbreviates(text, phrase.text) || abbreviates(phrase.text, text))) continue;
    const gain = gainOf(phrase, chosen) * shareOf(phrase.text);
    const isBest = best ? gain > best.gain || (gain === best.gain && place < best.place) : gain >= least;
    if (isBest) best = { phrase, place, gain };
  }
  return best;
}

const sharesTerm = (one: Candidate, other: Candidate) => one.terms.some((a) => other.terms.some((b) => areAkin(a, b)));

/** Whether an acronym in `short` could stand for something in `long`, as "TV" does for "television". */
const abbreviates = (short: string, long: string) =>
  (short.match(/\b[A-Z]{2,5}(?=s?\b)/g) ?? []).some((acronym) =>
    new RegExp(`\\b${[...acronym].join('[a-z]*[ -]?')}`, 'i').test(long),
  );

/** Stemmers keep "Israel" from "Israeli", and "Turkey" from "Turkish". */
function areAkin(one: string, other: string): boolean {
  const length = Math.max(4, Math.min(one.length, other.length) - 2);
  return one.slice(0, length) === other.slice(0, length);
}

function join(phrases: Judged[]): string {
  const texts = phrases.map(({ text }) => text);
  return texts.length === 1 ? texts[0] : `${texts.slice(0, -1).join(', ')} & ${texts.at(-1)}`;
}
