import { sum } from '../core/lists.js';
import { valueOf, type Candidate, type LeafWords } from './candidates.js';
import type { TreeWords } from './leaf-words.js';
import { bestOf, leafScorer, LONGEST_NAME, type Judged, type NameOption } from './name-leaf.js';
import { pluralOf } from './nouns.js';
import { mayOnlyFrame } from './telling-words.js';

/** A leaf has a word if this share of its documents do. */
const HAS_WORD = 0.3;
/** The children share what the leaves with this share of the documents have. */
const SHARED = 0.7;
const LEAST_LIFT = 1.4;
const LEAST_PART = 0.06;
const MOST_PARTS = 3;
const HEADS = 3;
const SOUND = { short: 0.72, long: 0.65 };
const LEAVES_READ = 5;
const WIDE_WORDS = 24;

export interface BranchOptions {
  /** Named for what its leaves share, if they share something. */
  shared?: NameOption;
  /** Named for its largest parts, and then for each. */
  options: NameOption[];
  /** Nouns from all over the branch. Only their meaning can tell whether one names it. */
  wide: () => string[];
}

const sizeOf = (leaves: LeafWords[]) => sum(leaves.map(({ size }) => size));
const has = (leaf: LeafWords, { keys }: Candidate) => keys.every((key) => leaf.shares(key) >= HAS_WORD);

/** Names branches from the noun phrases that name their leaves best. The leaves come largest first. */
export function branchNamer(words: TreeWords): (leaves: LeafWords[]) => BranchOptions {
  const known = new Map<LeafWords, Judged[]>();
  const headsOf = (leaf: LeafWords) => {
    const short = () => leaf.candidates.filter(({ keys }) => keys.length <= 2);
    if (!known.has(leaf))
      known.set(
        leaf,
        bestOf(short(), leafScorer(leaf, words), ({ noun }) => noun(), HEADS),
      );
    return known.get(leaf)!;
  };
  const plurals = new Map<string, string>();
  const asKind = ({ text }: Judged, leaves: LeafWords[]) =>
    plurals.get(text) ?? plurals.set(text, inPlural(text, leaves)).get(text)!;
  const coverageIn = (leaves: LeafWords[], { keys }: Candidate) =>
    sum(leaves.map((leaf) => leaf.size * Math.min(...keys.map(leaf.shares)))) / sizeOf(leaves);
  const nounsOf = (
    leaves: LeafWords[],
    { count, least }: { count: number; least: number },
    scoreOf: (candidate: Candidate) => number,
  ) => {
    const lone = leaves.flatMap(({ candidates }) =>
      candidates.filter(({ keys, coverage }) => keys.length <= (words.isShort ? 2 : 1) && coverage >= least),
    );
    const byKeys = new Map(
      lone.sort((a, b) => a.coverage - b.coverage).map((candidate) => [candidate.keys.join(), candidate]),
    );
    return bestOf([...byKeys.values()], scoreOf, ({ noun }) => noun(), count);
  };
  const valueIn = (leaves: LeafWords[], candidate: Candidate) =>
    sum(candidate.keys.map((key) => valueOf(coverageIn(leaves, candidate), words.corpus(key))));

  /** How much of these leaves a phrase names: each leaf's size, by how near the phrase comes to its best name. */
  const gainIn = (leaves: LeafWords[], { candidate }: Judged) =>
    sum(
      leaves.map((leaf) => {
        const { keys } = candidate;
        const own = headsOf(leaf).find(
          (head) =>
            head.candidate.keys.length === keys.length && keys.every((key) => head.candidate.keys.includes(key)),
        );
        const fit = own
          ? (own.score / headsOf(leaf)[0].score) ** 2
          : 0.5 * Number(words.isShort && has(leaf, candidate));
        return (
          leaf.size *
          fit *
          Math.min(1, 2 * candidate.noun().soundness) ** 2 *
          Math.sqrt(Math.min(...candidate.keys.map(leaf.shares)))
        );
      }),
    );

  const sharedBy = (leaves: LeafWords[]): Judged | undefined => {
    const isShared = (candidate: Candidate) => {
      const having = leaves.filter((leaf) => has(leaf, candidate));
      return (
        having.length > 1 &&
        sizeOf(having) >= SHARED * sizeOf(leaves) &&
        coverageIn(leaves, candidate) >= Math.max(0.45, LEAST_LIFT * Math.min(...candidate.keys.map(words.corpus)))
      );
    };
    // In long texts many a word is everywhere, as "match" is in sport, without being the subject.
    const subjects = new Set(
      leaves.flatMap((leaf) =>
        headsOf(leaf)
          .slice(0, 2)
          .flatMap(({ candidate }) => candidate.keys),
      ),
    );
    const isSubject = ({ keys }: Candidate) =>
      words.isShort ? !keys.some(mayOnlyFrame) : keys.every((key) => subjects.has(key));
    const scoreOf = (candidate: Candidate) =>
      isSubject(candidate) && isShared(candidate) ? valueIn(leaves, candidate) : 0;
    return nounsOf(leaves, { count: 3, least: HAS_WORD }, scoreOf).find(
      ({ candidate }) => candidate.noun().soundness >= SOUND[words.isShort ? 'short' : 'long'],
    );
  };

  /** Picks phrases in turn, each for the leaves that the earlier ones leave out. `common` are keys that all may have. */
  const partsOf = (leaves: LeafWords[], common: string[]): Judged[] => {
    const parts: Judged[] = [];
    const ownKeys = ({ candidate }: Judged) => candidate.keys.filter((key) => !common.includes(key));
    const isNew = (head: Judged) =>
      ownKeys(head).length > 0 && !parts.some((part) => overlap(ownKeys(part), ownKeys(head)));
    for (let left = leaves; parts.length <= MOST_PARTS;) {
      const gains = left
        .flatMap(headsOf)
        .filter(isNew)
        .map((head) => ({ head, gain: gainIn(left, head) }));
      const part = gains.sort((a, b) => b.gain - a.gain)[0]?.head;
      // A small part, or one with no good name, is better left out.
      if (!part || (parts.length >= 2 && gains[0].gain < LEAST_PART * sizeOf(leaves))) break;
      parts.push(part);
      left = left.filter((leaf) => gainIn([leaf], part) < 0.2 * leaf.size && !headsOf(leaf).includes(part));
    }
    return parts;
  };

  return (leaves) => {
    const shared = sharedBy(leaves);
    const texts = partsOf(leaves, shared?.candidate.keys ?? []).map((part) => asKind(part, leaves));
    const lists = [texts.slice(0, MOST_PARTS), texts.slice(0, 2), [texts[0], ...texts.slice(2)], texts.slice(1)];
    const listed = lists
      .filter(({ length }) => length > 1)
      .map(joined)
      .filter(({ length }) => length <= LONGEST_NAME + 6);
    const others = leaves
      .slice(0, 3)
      .flatMap(headsOf)
      .map(({ text }) => text);
    const options = [...new Set([...listed, ...texts, ...others])].slice(0, 8);
    return {
      shared: shared && { text: asKind(shared, leaves), score: 1 },
      options: options.map((text, at) => ({ text, score: listed.includes(text) ? 0.9 - 0.1 * at : 0.4 })),
      wide: () =>
        nounsOf(leaves, { count: WIDE_WORDS, least: 0 }, (candidate) => valueIn(leaves, candidate)).map((noun) =>
          asKind(noun, leaves),
        ),
    };
  };
}

const joined = (texts: string[]) => `${texts.slice(0, -1).join(', ')} & ${texts.at(-1)}`;

/** Stemmers keep "Israel" from "Israeli", and "Turkey" from "Turkish". */
const overlap = (some: string[], others: string[]) =>
  some.some((a) =>
    others.some((b) => {
      const length = Math.max(4, Math.min(a.length, b.length) - 2);
      return a.slice(0, length) === b.slice(0, length);
    }),
  );

/** A kind of thing is named in the plural, if its documents count it: "transfers", but "food". */
function inPlural(text: string, leaves: LeafWords[]): string {
  const plural = pluralOf(text);
  const [withA, withAn, stem] = [` a ${text}`, ` an ${text}`, text.slice(0, -1)];
  let [uses, plurals, counted] = [0, 0, 0];
  for (const leaf of leaves.slice(0, LEAVES_READ)) {
    for (const { text: sentence, language } of leaf.sample.sentences) {
      if (!sentence.includes(stem)) continue;
      const isPlural = language === 'en' && sentence.includes(plural);
      uses += Number(isPlural || sentence.includes(text));
      plurals += Number(isPlural);
      counted += Number(sentence.includes(withA) || sentence.includes(withAn));
    }
  }
  return plurals >= 2 && 2 * plurals + counted >= 0.3 * uses ? plural : text;
}
