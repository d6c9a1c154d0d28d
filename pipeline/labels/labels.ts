import { createAnalyser, type Analyser } from '../text/analyser.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { childrenOf, type Branching } from '../core/topic-tree.js';
import { shortlist } from './candidates.js';
import { composeLabel } from './compose-label.js';
import type { LeafCandidates } from './label-options.js';
import { minePhrases } from './mine-phrases.js';
import { denseSums, type Profile } from '../describe/profiles.js';
import { rankTerms, type Surroundings } from '../describe/ranked-terms.js';
import { sampler, type TextSample } from './samples.js';
import { TakenLabels } from './taken-labels.js';
import { wordReader } from './written-words.js';

const ROOT_LABEL = 'All documents';
/** A phrase is mined if it holds one of this many of a leaf's best terms. */
const WANTED_TERMS = 40;
const FALLBACK = { shown: 3, tried: 10 };

/** What labelling needs besides the texts, as plain data. */
export interface LabelledTree {
  /** The whole tree: the root first, and every topic before its children. */
  topics: Branching[];
  profiles: Map<number, Profile>;
  terms: Pick<TermMatrix, 'analysis' | 'languages' | 'keys' | 'words'>;
}

export interface LabelSource extends LabelledTree {
  /** Per document: its topic, and how well it fits there. */
  homes: Int32Array;
  weights: Float32Array;
  texts: Pick<Texts, 'at'>;
}

export interface LabelRequest {
  /** The ids of the topics to label; by default all. */
  only?: Iterable<number>;
  /** Labels that other topics keep. */
  taken?: Iterable<string>;
  /** The keys of terms that no label may hold. */
  banned?: ReadonlySet<string>;
}

/** Names topics, by id, with phrases from their own documents. No two labels have the same stems. */
export const labelTopics = (source: LabelSource, request?: LabelRequest): Map<number, string> =>
  labelFromSamples(source, sampler(source), request);

/** Labels a whole tree and hands the labels to `use`, now or later. */
export type Labeller = (source: LabelSource, use: (labels: Map<number, string>) => void) => void;

export const labelSync: Labeller = (source, use) => use(labelTopics(source));

export function labelFromSamples(
  tree: LabelledTree,
  sampleOf: (leaf: number) => TextSample,
  request: LabelRequest = {},
): Map<number, string> {
  const { topics, profiles, terms } = tree;
  const { only = topics.map(({ id }) => id), banned = new Set<string>() } = request;
  const analyser = createAnalyser(terms.analysis);
  const taken = new TakenLabels(analyser, terms.analysis.languages[0]);
  for (const label of [ROOT_LABEL, ...(request.taken ?? [])]) taken.add(label);

  const surroundings = (id: number): Surroundings => ({
    size: profiles.get(id)!.size,
    sums: denseSums(profiles.get(id)!, terms.keys.length),
  });
  const corpus = surroundings(topics[0].id);
  const children = childrenOf(topics);
  const leaves = leavesBelow(topics, children);
  const partOf = leafReader(tree, sampleOf, corpus, analyser, banned);

  // Leaves choose first, since a topic above them can be named after its parts.
  const asked = new Set(only);
  const breadth = ({ id }: Branching) => leaves.get(id)!.length;
  const sizeOf = ({ id }: Branching) => profiles.get(id)!.size;
  const bottomUp = topics
    .filter(({ id }) => asked.has(id))
    .sort((a, b) => breadth(a) - breadth(b) || sizeOf(b) - sizeOf(a));

  const labels = new Map<number, string>();
  for (const { id, parent } of bottomUp) {
    if (parent === null) {
      labels.set(id, ROOT_LABEL);
      continue;
    }
    const [own, above] = [surroundings(id), surroundings(parent)];
    const contrastOf = (term: number) => contrast(term, own, corpus) * contrast(term, own, above);
    const label =
      composeLabel(leaves.get(id)!.map(partOf), contrastOf, taken) ??
      labelFromTerms(profiles.get(id)!, above, terms, banned, taken);
    taken.add(label);
    labels.set(id, label);
  }
  return labels;
}

function leavesBelow(topics: Branching[], children: Map<number, Branching[]>): Map<number, number[]> {
  const leaves = new Map<number, number[]>();
  for (const { id } of topics.toReversed()) {
    const below = children.get(id)!.flatMap((child) => leaves.get(child.id)!);
    leaves.set(id, below.length > 0 ? below : [id]);
  }
  return leaves;
}

/** 1 for a term that only the topic uses, and a half for one that the rest of its surroundings use as much. */
function contrast(term: number, own: Surroundings, around: Surroundings): number {
  const inside = own.sums[term] / own.size;
  const outside = Math.max(0, around.sums[term] - own.sums[term]) / Math.max(1, around.size - own.size);
  return inside / (inside + outside) || 0;
}

/** Gives a leaf's candidates, reading its documents when first asked. */
function leafReader(
  { profiles, terms }: LabelledTree,
  sampleOf: (leaf: number) => TextSample,
  corpus: Surroundings,
  analyser: Analyser,
  banned: ReadonlySet<string>,
): (leaf: number) => LeafCandidates {
  const places = new Map(terms.keys.map((key, term) => [key, term]));
  const readWords = wordReader(analyser);

  const read = (leaf: number): LeafCandidates => {
    const profile = profiles.get(leaf)!;
    const own = { size: profile.size, sums: denseSums(profile, terms.keys.length) };
    const best = rankTerms(profile, corpus, WANTED_TERMS);
    const wanted = new Set(best.flatMap(({ term }) => terms.keys[term].split(' ')));
    const termOf = (key: string) => {
      const term = places.get(key);
      if (term === undefined) return undefined;
      const mean = own.sums[term] / own.size;
      return { term, mean, weight: mean * contrast(term, own, corpus) };
    };
    const mined = minePhrases(sampleOf(leaf), wanted, readWords);
    return { size: profile.size, candidates: shortlist(mined, termOf, banned) };
  };
  const parts = new Map<number, LeafCandidates>();
  return (leaf) => parts.get(leaf) ?? parts.set(leaf, read(leaf)).get(leaf)!;
}

/** Where there is no prose: the terms that set a topic apart from its siblings. */
function labelFromTerms(
  profile: Profile,
  above: Surroundings,
  { keys, words }: LabelSource['terms'],
  banned: ReadonlySet<string>,
  taken: TakenLabels,
): string {
  const best = rankTerms(profile, above, FALLBACK.tried + banned.size, 2)
    .filter(({ term }) => ![keys[term], ...keys[term].split(' ')].some((key) => banned.has(key)))
    .map(({ term }) => words[term]);
  const lead = best.slice(0, FALLBACK.shown - 1);
  const labels = best.slice(lead.length).map((word) => [...lead, word].join(', '));
  const usual = labels[0] ?? (lead.join(', ') || 'Topic');
  let label = [usual, ...labels].find((label) => !taken.has(label));
  for (let number = 2; label === undefined || taken.has(label); number++) label = `${usual} (${number})`;
  return label;
}
