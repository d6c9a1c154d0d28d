import type { Meaning } from '../core/meaning.js';
import { childrenOf, type Branching, type Topic } from '../core/topic-tree.js';
import { denseSums, type Profile } from '../describe/profiles.js';
import { rankTerms } from '../describe/ranked-terms.js';
import { createAnalyser } from '../text/analyser.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { chooseNames, type Naming, type Proposal } from './choose-names.js';
import { nameByFeatures } from './feature-names.js';
import { treeWords } from './leaf-words.js';
import { branchNamer } from './name-branch.js';
import { isMixed, leafOptions } from './name-leaf.js';
import { quoteOf } from './quote.js';
import { rankByMeaning, type PhraseEncoder } from './rank-by-meaning.js';
import { sampler, type TextSample } from './samples.js';
import { REDACTION } from './written-words.js';

const FALLBACK = { shown: 3, tried: 10 };

/** What labelling needs besides the texts, as plain data. */
export interface LabelledTree {
  /** The whole tree: the root first, and every topic before its children. */
  topics: (Branching & Pick<Topic, 'shown'>)[];
  profiles: Map<number, Profile>;
  terms: Pick<TermMatrix, 'analysis' | 'languages' | 'keys' | 'words'>;
}

export interface LabelSource extends LabelledTree {
  /** A table of numbers is named from its counts. */
  terms: LabelledTree['terms'] & Partial<Pick<TermMatrix, 'counts'>>;
  /** Per document: its topic, and how well it fits there. */
  homes: Int32Array;
  weights: Float32Array;
  texts: Pick<Texts, 'at'>;
}

export interface LabelRequest {
  /** The ids of the topics to label; by default all. */
  only?: Iterable<number>;
  /** Those of them that keep these labels, and only get new suggestions, a quote and a mark. */
  keeping?: Map<number, string>;
  /** Labels that other topics keep. */
  taken?: Iterable<string>;
  /** The keys of terms that no label may hold. */
  banned?: ReadonlySet<string>;
  /** Whether a shown branch also gets the nouns that only their meaning can judge. */
  wide?: boolean;
}

/** Names topics, by id, with phrases from their own documents. No two are the same. */
export function labelTopics(source: LabelSource, request?: LabelRequest): Map<number, Naming> {
  const { words, counts } = source.terms;
  if (counts?.numeric) return nameByFeatures({ ...source, terms: { words, counts } }, request);
  return chooseNames(proposeNames(source, sampler(source), request), source.terms, request);
}

/** The same for a whole tree with meaning, whose names are ranked by their vectors. */
export async function labelByMeaning(
  source: LabelSource,
  meaning: Meaning,
  encode: PhraseEncoder,
): Promise<Map<number, Naming>> {
  const proposals = proposeNames(source, sampler(source), { wide: true });
  await rankByMeaning(proposals, { ...source, meaning }, encode);
  return chooseNames(proposals, source.terms);
}

/** Labels a whole tree and hands the labels to `use`, now or later. */
export type Labeller = (source: LabelSource, use: (namings: Map<number, Naming>) => void) => void;

export const labelSync: Labeller = (source, use) => use(labelTopics(source));

/** Each topic's possible names, parents first. */
export function proposeNames(
  tree: LabelledTree,
  sampleOf: (topic: number) => TextSample,
  request: LabelRequest = {},
): Proposal[] {
  const { topics, profiles, terms } = tree;
  const { only = topics.map(({ id }) => id), banned = new Set<string>() } = request;
  const words = treeWords(tree, sampleOf, createAnalyser(terms.analysis), banned);
  const nameBranch = branchNamer(words);
  const leaves = leavesBelow(topics);
  const sizeOf = (id: number) => profiles.get(id)!.size;
  const quotes = new Map<number, Topic['quote']>();
  const quoteFrom = (leaf: number) =>
    quotes.get(leaf) ?? quotes.set(leaf, quoteOf(words.of(leaf), words.isShort)).get(leaf);

  const asked = new Set(only);
  return topics
    .filter(({ id }) => asked.has(id))
    .map(({ id, parent, shown }): Proposal => {
      const size = sizeOf(id);
      if (parent === null) return { id, size, kind: 'root', options: [], terms: () => [] };
      const below = leaves.get(id)!.toSorted((a, b) => sizeOf(b) - sizeOf(a));
      const common = { id, size, quote: quoteFrom(below[0]), terms: () => termLists(tree, id, parent, banned) };
      if (below[0] === id) {
        const leaf = words.of(id);
        return { ...common, kind: 'leaf', options: leafOptions(leaf, words), mixed: isMixed(leaf, words.corpus) };
      }
      const { shared, options, wide } = nameBranch(below.map(words.of));
      const kind = shown ? 'branch' : 'split';
      return {
        ...common,
        kind,
        shared: shared?.text,
        options: shared ? [shared, ...options] : options,
        wide: shown && request.wide ? wide() : [],
      };
    });
}

function leavesBelow(topics: Branching[]): Map<number, number[]> {
  const children = childrenOf(topics);
  const leaves = new Map<number, number[]>();
  for (const { id } of topics.toReversed()) {
    const below = children.get(id)!.flatMap((child) => leaves.get(child.id)!);
    leaves.set(id, below.length > 0 ? below : [id]);
  }
  return leaves;
}

/** For where there is no prose: lists of the terms that set a topic apart from its siblings. */
function termLists(
  { profiles, terms }: LabelledTree,
  id: number,
  parent: number,
  banned: ReadonlySet<string>,
): string[] {
  const { keys, words } = terms;
  const above = { size: profiles.get(parent)!.size, sums: denseSums(profiles.get(parent)!, keys.length) };
  const best = rankTerms(profiles.get(id)!, above, FALLBACK.tried + banned.size, 2)
    .filter(({ term }) => ![keys[term], ...keys[term].split(' ')].some((key) => banned.has(key) || REDACTION.test(key)))
    .map(({ term }) => words[term]);
  const lead = best.slice(0, FALLBACK.shown - 1);
  const lists = best.slice(lead.length).map((word) => [...lead, word].join(', '));
  return lists.length > 0 ? lists : [lead.join(', ') || 'Topic'];
}
