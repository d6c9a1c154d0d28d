import { median } from '../core/lists.js';
import { rowOf, type Meaning } from '../core/meaning.js';
import { pathsOf, type Branching } from '../core/topic-tree.js';
import { dotOf, lengthOf } from '../matrix/vectors.js';
import { sumMeaning } from '../vectors/leaf-matcher.js';
import type { Proposal } from './choose-names.js';
import type { NameOption } from './name-leaf.js';

/** A name loses this share of its cosine to the nearest topic outside its own. */
const RIVALRY = 0.3;
/** How much of a cosine it is worth to double a name's score by words. */
const BY_WORDS = 0.2;
/** The name of a person or firm lies near every text that is of its field, without naming that. */
const PROPER_NAME = 0.1;
/** What a noun from anywhere in a branch scores by words, and what one name gains over a list. */
const [WIDE_SCORE, ONE_NAME] = [0.6, 0.06];

/** A leaf is mixed only if its documents are less than this share as close to it as is usual. */
const LOOSE = 0.9;

/** What some phrases mean, in a run's own space. */
export type PhraseEncoder = (phrases: string[]) => Promise<Meaning>;

/** Puts the options of the leaves and the shown branches in order again, by how near each lies to its topic. */
export async function rankByMeaning(
  proposals: Proposal[],
  { topics, homes, meaning }: { topics: Branching[]; homes: Int32Array; meaning: Meaning },
  encode: PhraseEncoder,
): Promise<void> {
  const ranked = proposals.filter(({ kind }) => kind === 'leaf' || kind === 'branch');
  const optionsOf = ({ options, wide = [] }: Proposal): NameOption[] => [
    ...options,
    ...wide.filter((text) => !options.some((own) => own.text === text)).map((text) => ({ text, score: WIDE_SCORE })),
  ];
  const phrases = [...new Set(ranked.flatMap(optionsOf).map(({ text }) => text))];
  if (phrases.length === 0) return;
  const vectors = await encode(phrases);
  const places = new Map(phrases.map((phrase, at) => [phrase, at]));

  const own = sumMeaning(meaning, homes, Math.max(...topics.map(({ id }) => id)) + 1);
  const paths = pathsOf(topics);
  const leaves = proposals.filter(({ kind }) => kind === 'leaf').map(({ id }) => id);
  const lengths = new Map(leaves.map((leaf) => [leaf, lengthOf(rowOf(own, leaf)) || 1]));
  const sizes = new Map(proposals.map(({ id, size }) => [id, size]));

  const tightness = (leaf: number) => lengths.get(leaf)! / sizes.get(leaf)!;
  const usual = median(leaves.map(tightness));

  for (const proposal of ranked) {
    // Texts that share no word may still mean the same.
    proposal.mixed &&= tightness(proposal.id) < LOOSE * usual;
    const inside = leaves.filter((leaf) => paths.get(leaf)!.some(({ id }) => id === proposal.id));
    const outside = leaves.filter((leaf) => !inside.includes(leaf));
    const options = optionsOf(proposal);
    const scored = options.map(({ text, score }) => {
      const vector = rowOf(vectors, places.get(text)!);
      const cosineTo = (leaf: number) => dotOf(vector, rowOf(own, leaf)) / lengths.get(leaf)!;
      const near = inside.reduce((sum, leaf) => sum + sizes.get(leaf)! * cosineTo(leaf), 0) / proposal.size;
      // One name must suit every leaf of a branch, where a list may leave some out.
      const isOne = inside.length > 1 && !text.includes(' & ');
      const fit = isOne ? (near + Math.min(...inside.map(cosineTo))) / 2 + ONE_NAME : near;
      const byWords =
        BY_WORDS * Math.log2(score / options[0].score) - (/^\p{Lu}\p{Ll}+ \p{Lu}/u.test(text) ? PROPER_NAME : 0);
      return { text, score: fit - RIVALRY * Math.max(0, ...outside.map(cosineTo)) + byWords };
    });
    proposal.options = scored.sort((a, b) => b.score - a.score);
    if (proposal.wide?.includes(scored[0]?.text)) proposal.shared = scored[0].text;
  }
}
