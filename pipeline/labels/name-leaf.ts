import type { Candidate, LeafWords, Name } from './candidates.js';
import type { TreeWords } from './leaf-words.js';
import { shareWith } from './read-sample.js';

export const OPTIONS_KEPT = 6;
export const LONGEST_NAME = 42;
const MOST_JUDGED = 40;
/** Each word must earn this share of the best word's value. */
const PRICE = 0.07;
/** In a short text, a word of less value is there by chance. */
const LEAST_PRICE = 0.1;
/** A name for fewer members than this names a corner, and loses in proportion. */
const CORNER = { short: 0.2, long: 0.4 };
/** What is left of a name's score for each defining word that it lacks. */
const WITHOUT_DEFINING_WORD = 0.5;
/** A lone word is the plainest name, but in a short text it seldom says what people want. */
const LONE_WORD = 0.72;
/** A leaf is mixed if no telling word is in this share of its documents. */
const LEAST_SHARED = 0.33;

/** A name that a topic might have. */
export interface NameOption {
  text: string;
  score: number;
}

export type Judged = NameOption & { candidate: Candidate };

/** The best few by `boundOf` × soundness. Judging takes the tagger, so one is judged only while it could be among them. */
export function bestOf(
  candidates: Candidate[],
  boundOf: (candidate: Candidate) => number,
  nameOf: (candidate: Candidate) => Name,
  count: number,
): Judged[] {
  const bounded = candidates
    .map((candidate) => ({ candidate, bound: boundOf(candidate) }))
    .filter(({ bound }) => bound > 0);
  const best: Judged[] = [];
  for (const { candidate, bound } of bounded.sort((a, b) => b.bound - a.bound).slice(0, MOST_JUDGED)) {
    // Those far behind the best are only suggestions, and need not be the very next best.
    if (best.length >= count && bound <= Math.max(best[count - 1].score, 0.8 * best[0].score)) break;
    const { text, soundness } = nameOf(candidate);
    if (soundness < 0.15 || text.length > LONGEST_NAME) continue;
    best.push({ text, score: bound * soundness, candidate });
    best.sort((a, b) => b.score - a.score);
  }
  return best.slice(0, count);
}

/** A candidate's words' values, less a price for each, times the fourth root of its coverage. */
export function leafScorer(leaf: LeafWords, { isShort }: TreeWords): (candidate: Candidate) => number {
  const [top = 0] = leaf.values.values();
  return ({ keys, coverage }) => {
    const values = keys.map((key) => leaf.valueOf(key) - Math.max(PRICE * top, isShort ? LEAST_PRICE : 0));
    // In a long text the words of a phrase each turn up without it, so only the share that comes with it counts.
    const worth = values.reduce(
      (sum, value, at) => sum + value * (isShort ? 1 : Math.sqrt(coverage / leaf.shares(keys[at])) || 0),
      0,
    );
    const lacking = leaf.defining.filter((key) => !keys.includes(key)).length;
    const reach =
      coverage ** 0.25 * Math.min(1, coverage / CORNER[isShort ? 'short' : 'long']) ** (isShort ? 0.5 : 0.75);
    return worth * reach * WITHOUT_DEFINING_WORD ** lacking * (isShort && keys.length === 1 ? LONE_WORD : 1);
  };
}

export const isMixed = ({ values, shares, size, isFraming }: LeafWords, corpus: TreeWords['corpus']): boolean =>
  size >= 10 &&
  ![...values.keys()].some(
    (key) => !isFraming(key) && shares(key) >= Math.max(LEAST_SHARED, Math.min(0.6, 2 * corpus(key))),
  );

/** A leaf's names, best first. One whose members fall in two like parts is named for both. */
export function leafOptions(leaf: LeafWords, words: TreeWords): NameOption[] {
  const scoreOf = leafScorer(leaf, words);
  const options = bestOf(leaf.candidates, scoreOf, ({ name }) => name(), OPTIONS_KEPT);
  const plain = options.map(({ text, score }) => ({ text, score }));
  if (
    !options[0] ||
    options[0].candidate.coverage > 0.4 ||
    [...leaf.values.keys()].slice(0, 3).some((key) => !leaf.isFraming(key) && leaf.shares(key) > 0.42)
  )
    return plain;

  const [first, ...nouns] = bestOf(leaf.candidates, scoreOf, ({ noun }) => noun(), OPTIONS_KEPT);
  const second = nouns.find(({ candidate, score, text }) => {
    const both = shareWith(leaf.sample, [...candidate.keys, ...first.candidate.keys]);
    const isApart =
      both < 0.25 * shareWith(leaf.sample, candidate.keys) &&
      !candidate.keys.some((key) => first.candidate.keys.includes(key));
    return isApart && score > 0.6 * first.score && text.length + first.text.length + 3 <= LONGEST_NAME;
  });
  if (!second) return plain;
  const pair = { text: `${first.text} & ${second.text}`, score: 0.7 * (first.score + second.score) };
  return [pair, ...plain].sort((a, b) => b.score - a.score);
}
