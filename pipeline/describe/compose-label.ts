import type { Candidate } from './candidates.js';
import type { TakenLabels } from './taken-labels.js';

const LONGEST_LABEL = 36;
const ATTEMPTS = 8;
/** How many sound candidates of each leaf are weighed. */
const FINALISTS = 20;
const WIDE_COVERAGE = 0.45;
const LEAST_SOUNDNESS = 0.15;
/** A further part must add this share of what the first one gives. */
const LEAST_GAIN = { leaf: 0.38, inner: 0.25 };
/** A leaf avoids the phrases of other labels by this factor, and a topic above the leaves favours them. */
const REUSE = 0.75;

/** A leaf at or below the topic to be named. */
export interface Part {
  size: number;
  candidates: Candidate[];
}

interface Option {
  text: string;
  candidate: Candidate;
  /** Per part: how well this names it, where the part's best name has 1. */
  fits: Map<Part, number>;
}

type Gain = (option: Option, chosen: Option[]) => number;

/**
 * A free label of one to three phrases, picked in turn for how much of the topic each adds. `contrastOf` tells how
 * far a term is the topic's own, from 0 to 1.
 */
export function composeLabel(
  parts: Part[],
  contrastOf: (term: number) => number,
  taken: TakenLabels,
): string | undefined {
  let options = optionsFor(parts, contrastOf);
  const isLeaf = parts.length === 1;
  const gainOf: Gain = isLeaf
    ? (option, chosen) => documentGain(option, chosen) * (taken.hasPart(option.text) ? REUSE : 1)
    : (option, chosen) => partGain(option, chosen) * (taken.hasPart(option.text) ? 1 : REUSE);
  // A topic above the leaves must say more than one of them does.
  const isTaken = (chosen: Option[]) => taken.has(join(chosen)) || (!isLeaf && taken.hasPart(join(chosen)));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const chosen: Option[] = [];
    let least = 0;
    while (chosen.length < (isLeaf ? 2 : 3)) {
      const next = bestAddition(options, chosen, gainOf);
      if (!next || (next.gain < least && !isTaken(chosen))) break;
      least ||= next.gain * LEAST_GAIN[isLeaf ? 'leaf' : 'inner'];
      chosen.push(next.option);
    }
    if (chosen.length === 0) break;
    if (!isTaken(chosen)) return join(chosen);
    options = options.filter((option) => option !== chosen.at(-1));
  }
  return undefined;
}

function optionsFor(parts: Part[], contrastOf: (term: number) => number): Option[] {
  const options = new Map<string, Option>();
  for (const part of parts.toSorted((a, b) => b.size - a.size)) {
    const ranked = part.candidates
      .map((candidate) => ({
        candidate,
        score: candidate.claims.reduce((sum, { term, weight }) => sum + weight * contrastOf(term), 0),
      }))
      .sort((a, b) => b.score - a.score);
    const sound: typeof ranked = [];
    for (const { candidate, score } of ranked) {
      if (sound.length === FINALISTS || score === 0) break;
      const { soundness } = candidate.name();
      if (soundness >= LEAST_SOUNDNESS) sound.push({ candidate, score: score * soundness });
    }
    const top = Math.max(...sound.map(({ score }) => score));
    for (const { candidate, score } of sound) {
      const option = options.get(candidate.key) ?? { text: candidate.name().text, candidate, fits: new Map() };
      options.set(candidate.key, option);
      // A leaf that has no good name should not lend its best one to the topics above it.
      option.fits.set(
        part,
        (score / top) * (parts.length > 1 ? Math.min(1, candidate.coverage / WIDE_COVERAGE) ** 0.6 : 1),
      );
    }
  }
  return [...options.values()];
}

/** Within a leaf, a phrase adds most where it is used by documents that the chosen ones miss. */
function documentGain({ candidate: { documents }, fits }: Option, chosen: Option[]): number {
  const [fit] = fits.values();
  const missed = documents.filter(
    (document) => !chosen.some(({ candidate }) => candidate.documents.includes(document)),
  );
  return fit * (0.5 + (0.5 * missed.length) / documents.length);
}

/** Above the leaves, a phrase adds what it names of each leaf better than the chosen ones do. */
function partGain({ fits }: Option, chosen: Option[]): number {
  let gain = 0;
  for (const [part, fit] of fits) {
    const named = chosen.reduce((best, other) => Math.max(best, other.fits.get(part) ?? 0), 0);
    // Never quite nothing, so that a label that is taken can be lengthened with the next best phrase.
    gain += part.size * Math.max(fit - named, fit * 0.05);
  }
  return gain;
}

function bestAddition(options: Option[], chosen: Option[], gainOf: Gain) {
  let best: { option: Option; gain: number } | undefined;
  for (const option of options) {
    const gain = gainOf(option, chosen);
    if (gain <= (best?.gain ?? 0) || join([...chosen, option]).length > LONGEST_LABEL) continue;
    if (!chosen.some((other) => repeats(option, other))) best = { option, gain };
  }
  return best;
}

const repeats = (one: Option, other: Option) =>
  one.candidate.terms.some((a) => other.candidate.terms.some((b) => areAkin(a, b))) ||
  abbreviates(one.text, other.text) ||
  abbreviates(other.text, one.text);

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

function join(options: Option[]): string {
  const texts = options.map(({ text }) => text);
  return texts.length === 1 ? texts[0] : `${texts.slice(0, -1).join(', ')} & ${texts.at(-1)}`;
}
