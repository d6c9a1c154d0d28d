import { createAnalyser, type Analyser } from '../text/analyser.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { childrenOf, type Branching } from '../tree/topic-tree.js';
import { shortlist } from './candidates.js';
import { composeLabel } from './compose-label.js';
import type { Part } from './label-options.js';
import { minePhrases } from './mine-phrases.js';
import { denseSums, type Profile } from './profiles.js';
import { rankTerms, type Surroundings } from './ranked-terms.js';
import { TakenLabels } from './taken-labels.js';
import { wordReader } from './written-words.js';

const ROOT_LABEL = 'All documents';
/** A phrase is mined if it holds one of this many of a leaf's best terms. */
const WANTED_TERMS = 40;
/** The characters read: for the whole tree, but within these bounds for each leaf. */
const READING = { tree: 700_000, least: 16_000, most: 60_000 };
/** How much of each text is read, at least. A text's opening says what it is about. */
const SHORTEST_OPENING = 900;
const MOST_DOCUMENTS = 150;
/** The sample comes from this share of a leaf, since its very best documents are often one corner of it. */
const BEST_SHARE = 0.7;
const GOLDEN_RATIO = 0.6180339887498949;
const FALLBACK = { shown: 3, tried: 10 };

export interface LabelSource {
  /** The whole tree: the root first, and every topic before its children. */
  topics: Branching[];
  profiles: Map<number, Profile>;
  /** Per document: its topic, and how well it fits there. */
  homes: Int32Array;
  weights: Float32Array;
  terms: Pick<TermMatrix, 'analysis' | 'languages' | 'keys' | 'words'>;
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
export function labelTopics(source: LabelSource, request: LabelRequest = {}): Map<number, string> {
  const { topics, profiles, terms } = source;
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
  const partOf = leafReader(source, leaves.get(topics[0].id)!, corpus, analyser, banned);

  // Leaves choose first, since a topic above them can be named after its parts.
  const asked = new Set(only);
  const breadth = ({ id }: Branching) => leaves.get(id)!.length;
  const sizeOf = ({ id }: Branching) => profiles.get(id)!.size;
  const inTurn = topics
    .filter(({ id }) => asked.has(id))
    .sort((a, b) => breadth(a) - breadth(b) || sizeOf(b) - sizeOf(a));

  const labels = new Map<number, string>();
  for (const { id, parent } of inTurn) {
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
  { profiles, homes, weights, terms, texts }: LabelSource,
  leaves: number[],
  corpus: Surroundings,
  analyser: Analyser,
  banned: ReadonlySet<string>,
): (leaf: number) => Part {
  const residents = new Map(leaves.map((id) => [id, [] as number[]]));
  // A corpus that came as a matrix has no language and no text to read.
  if (terms.languages.length > 0) homes.forEach((home, document) => residents.get(home)?.push(document));
  const places = new Map(terms.keys.map((key, term) => [key, term]));
  const budget = Math.min(READING.most, Math.max(READING.least, READING.tree / leaves.length));
  const readers = { analyser, readWords: wordReader(analyser) };

  function* sampleOf(leaf: number) {
    const ranked = residents.get(leaf)!.sort((a, b) => weights[b] - weights[a] || a - b);
    const pool = ranked.slice(0, Math.max(MOST_DOCUMENTS / 5, ranked.length * BEST_SHARE));
    // Spread evenly over the pool, wherever the reading stops.
    for (let turn = 0; turn < MOST_DOCUMENTS && pool.length > 0; turn++) {
      yield texts.at(pool.splice(Math.floor(((turn * GOLDEN_RATIO) % 1) * pool.length), 1)[0]) ?? '';
    }
  }

  const read = (leaf: number): Part => {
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
    const opening = Math.max(SHORTEST_OPENING, Math.round(budget / profile.size));
    const mined = minePhrases(sampleOf(leaf), wanted, { opening, budget }, readers);
    return { size: profile.size, candidates: shortlist(mined, termOf, banned) };
  };
  const parts = new Map<number, Part>();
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
