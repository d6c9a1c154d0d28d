import { hasVector } from '../core/meaning.js';
import { leavesOf, membersOf, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { samplePositions } from '../text/infer-analysis.js';
import { Centroid } from '../vectors/centroid.js';
import type { DocumentVectors } from '../vectors/document-vectors.js';
import { splitDocuments } from '../vectors/split.js';

/** Themes are sought in samples of these sizes, and then take their documents from all that were added. */
const MOST = { earlier: 6000, added: 3000, seeds: 200 };
const FIRST_NEIGHBOURS = 4;
const ROUNDS = 8;
const FEWEST_DOCUMENTS = 5;
/** A theme is this many times as common among the added documents as among the earlier ones. */
const LEAST_RISE = 8;
/** The log-likelihood ratio that a theme needs. It is high, since the best of many groups is taken. */
const LEAST_EVIDENCE = 12;
/** Two groups whose centroids have this cosine are one theme. */
const SAME_THEME = 0.5;
/** Halves with a cosine below this are two themes, if each is new by itself. */
const TWO_THEMES = 0.25;
/** A group with this cosine to a leaf only shows that the leaf has grown. */
const SAME_AS_LEAF = 0.8;

interface Group {
  members: number[];
  /** How many earlier documents lie as near. */
  earlier: number;
  evidence: number;
  /** The lowest cosine to the group among its members. */
  reach: number;
}

/**
 * Groups of added documents that share a theme which the earlier ones lack: the largest first, and in each the most
 * typical document first. Documents from position `firstAdded` on are the added ones, and `poor` those that fit badly.
 */
export function findNewThemes(
  vectors: DocumentVectors,
  tree: TopicTree,
  firstAdded: number,
  poor: number[],
): number[][] {
  const search = new ThemeSearch(vectors, tree, firstAdded);
  const isNew = (group: Group) =>
    group.members.length >= FEWEST_DOCUMENTS && group.evidence >= LEAST_EVIDENCE && !search.isGrowthOfLeaf(group);
  // Two new themes together outnumber chance even more than one, so a group can grow over both.
  const parted = (group: Group): Group[] => {
    const halves = splitDocuments(vectors, group.members, 1)?.map((half) => search.redraw([...half]));
    const areTwo = halves?.every(isNew) && search.likeness(halves[0].members, halves[1].members) < TWO_THEMES;
    return halves && areTwo ? halves : [group];
  };

  const tried = new Set<number>();
  const candidates: Group[] = [];
  // A new theme that is worded like an old one has few poor fits, so other documents are tried after them.
  for (const seed of [...spread(poor, MOST.seeds), ...spread(search.added, MOST.seeds)]) {
    if (tried.has(seed)) continue;
    tried.add(seed);
    const group = search.grow(search.around(seed));
    if (!isNew(group)) continue;
    candidates.push(...parted(group));
    for (const document of group.members) tried.add(document);
  }

  const themes: Group[] = [];
  for (const group of candidates.sort((a, b) => b.evidence - a.evidence)) {
    const same = themes.find((theme) => search.likeness(theme.members, group.members) >= SAME_THEME);
    if (!same) themes.push(group);
    else same.members = [...new Set([...same.members, ...group.members])];
  }
  return search
    .shareOut(themes)
    .filter((members) => members.length >= FEWEST_DOCUMENTS)
    .sort((a, b) => b.length - a.length);
}

const spread = (documents: number[], most: number) =>
  Array.from(samplePositions(documents.length, most), (at) => documents[at]);

class ThemeSearch {
  /** Per document: its cosine to the other earlier documents of its leaf. */
  readonly #attachment: Float32Array;
  readonly #nearest: Int32Array;
  readonly #earlierIn = new Map<number, number[]>();
  readonly #allAdded: number[];
  readonly added: number[];
  readonly #earlier: number[];

  constructor(
    private readonly vectors: DocumentVectors,
    { topics, nearest }: TopicTree,
    private readonly firstAdded: number,
  ) {
    const { tfIdf, meaning } = vectors;
    const hasContent = (document: number) =>
      tfIdf.starts[document + 1] > tfIdf.starts[document] || (meaning && hasVector(meaning, document));
    const placed = [...nearest.keys()].filter((document) => nearest[document] !== NOWHERE && hasContent(document));
    const isEarlier = (document: number) => document < firstAdded;
    this.#allAdded = placed.filter((document) => !isEarlier(document));
    this.added = spread(this.#allAdded, MOST.added);
    this.#earlier = spread(placed.filter(isEarlier), MOST.earlier);
    this.#attachment = new Float32Array(nearest.length);
    const leaves = leavesOf(topics).map(({ id }) => id);
    this.#nearest = nearest;
    for (const [id, members] of membersOf(leaves, nearest)) {
      this.#earlierIn.set(id, members.filter(isEarlier));
      const leaf = new Centroid(vectors, this.#earlierIn.get(id)!);
      for (const document of members) {
        this.#attachment[document] = isEarlier(document) ? leaf.cosineToOthers(document) : leaf.cosine(document);
      }
    }
  }

  /** A document and its nearest neighbours among the added. */
  around(seed: number): number[] {
    const centroid = new Centroid(this.vectors, [seed]);
    const nearest = this.added
      .map((document) => ({ document, cosine: document === seed ? 0 : centroid.cosine(document) }))
      .filter(({ cosine }) => cosine > 0)
      .sort((a, b) => b.cosine - a.cosine);
    return [seed, ...nearest.slice(0, FIRST_NEIGHBOURS).map(({ document }) => document)];
  }

  /** Redraws a group around its centroid for as long as the evidence for it rises. */
  grow(first: number[]): Group {
    let best: Group = { members: first, earlier: 0, evidence: 0, reach: 1 };
    for (let round = 0; round < ROUNDS; round++) {
      const next = this.redraw(best.members);
      if (next.evidence <= best.evidence) break;
      best = next;
    }
    return best;
  }

  /** The cosine between two groups' centroids. */
  likeness(first: number[], second: number[]): number {
    const meanCosine = (from: number[], to: number[]) => {
      const centroid = new Centroid(this.vectors, to);
      return from.reduce((sum, document) => sum + centroid.cosine(document), 0) / from.length;
    };
    return meanCosine(first, second) / meanCosine(first, first);
  }

  /** Whether a group is much like the leaf that holds most of it, or has risen little more than the rest of that leaf. */
  isGrowthOfLeaf({ members, earlier }: Group): boolean {
    const held = new Map<number, number>();
    for (const leaf of members.map((document) => this.#nearest[document])) held.set(leaf, (held.get(leaf) ?? 0) + 1);
    const [[leaf]] = [...held].sort(([, a], [, b]) => b - a);
    if (this.likeness(members, this.#earlierIn.get(leaf)!) >= SAME_AS_LEAF) return true;
    const own = new Set(members);
    const restOf = (documents: number[]) =>
      documents.filter((document) => this.#nearest[document] === leaf && !own.has(document)).length;
    const [added, before] = [restOf(this.added), restOf(this.#earlier) + 1];
    const expected = added / (added + before);
    const hasRisen = members.length > expected * (members.length + earlier);
    return !hasRisen || logLikelihoodRatio(members.length, earlier, expected) < LEAST_EVIDENCE;
  }

  /** Gives each added document to the nearest of the themes that reach it. */
  shareOut(themes: Group[]): number[][] {
    const claims = new Map<number, { theme: number; pull: number }>();
    themes.forEach(({ members, reach }, theme) => {
      for (const { document, pull } of this.#drawnTo(members, this.#allAdded)) {
        if (pull >= reach && pull > (claims.get(document)?.pull ?? 0)) claims.set(document, { theme, pull });
      }
    });
    const shares = themes.map((): number[] => []);
    for (const [document, { theme }] of [...claims].sort(([, a], [, b]) => b.pull - a.pull)) {
      shares[theme].push(document);
    }
    return shares;
  }

  /** Those of the documents that are nearer to a group than to their leaf, the nearest first. */
  #drawnTo(members: number[], documents: number[]) {
    const [centroid, own] = [new Centroid(this.vectors, members), new Set(members)];
    const drawn: { document: number; pull: number }[] = [];
    for (const document of documents) {
      const pull = own.has(document) ? centroid.cosineToOthers(document) : centroid.cosine(document);
      if (pull > this.#attachment[document]) drawn.push({ document, pull });
    }
    return drawn.sort((a, b) => b.pull - a.pull);
  }

  /** A scan statistic: of all circles around the centroid, the one in which added documents most outnumber chance. */
  redraw(members: number[]): Group {
    const drawn = this.#drawnTo(members, [...this.added, ...this.#earlier]);
    const odds = this.added.length / this.#earlier.length;
    let [added, earlier] = [0, 0];
    let best = { added: 0, earlier: 0, evidence: 0, reach: 1 };
    for (const { document, pull } of drawn) {
      if (document < this.firstAdded) earlier++;
      else if (++added >= LEAST_RISE * odds * earlier) {
        const evidence = logLikelihoodRatio(added, earlier, odds / (1 + odds));
        if (evidence > best.evidence) best = { added, earlier, evidence, reach: pull };
      }
    }
    const inOrder = drawn.map(({ document }) => document).filter((document) => document >= this.firstAdded);
    return { members: inOrder.slice(0, best.added), earlier: best.earlier, evidence: best.evidence, reach: best.reach };
  }
}

/** Of a binomial with the share that was seen, against one with the share expected. */
function logLikelihoodRatio(hits: number, misses: number, expected: number): number {
  const part = (count: number, share: number) => count && count * Math.log(count / (hits + misses) / share);
  return part(hits, expected) + part(misses, 1 - expected);
}
