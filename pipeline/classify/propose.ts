import { hasVector } from '../core/meaning.js';
import { leavesOf, membersOf, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { samplePositions } from '../text/infer-analysis.js';
import { Centroid } from '../vectors/centroid.js';
import type { DocumentVectors } from '../vectors/document-vectors.js';

/** Themes are sought in samples of these sizes, and then take their documents from all that were added. */
const MOST = { earlier: 6000, added: 3000, seeds: 150 };
const FIRST_NEIGHBOURS = Number(process.env.NB ?? 4);
const ROUNDS = 8;
const FEWEST_DOCUMENTS = 5;
/** A theme is this many times as common among the added documents as among the earlier ones. */
const LEAST_RISE = Number(process.env.RISE ?? 8);
/** The log-likelihood ratio that a theme needs. It is high, since the best of many groups is taken. */
const LEAST_EVIDENCE = Number(process.env.EV ?? 15);
/** Two groups whose centroids have this cosine are one theme. */
const SAME_THEME = Number(process.env.SAME ?? 0.5);
const POOR = Number(process.env.POOR ?? 0.2);

interface Group {
  members: number[];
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
  const isPoor = new Set(poor);
  const isNew = ({ members, evidence }: Group) =>
    members.length >= FEWEST_DOCUMENTS &&
    evidence >= LEAST_EVIDENCE &&
    members.filter((document) => isPoor.has(document)).length >= POOR * members.length;

  const covered = new Set<number>();
  const candidates: Group[] = [];
  for (const seed of spread(poor, MOST.seeds)) {
    const group = covered.has(seed) ? undefined : search.grow(search.around(seed));
    if (!group || !isNew(group)) continue;
    candidates.push(group);
    for (const document of group.members) covered.add(document);
  }

  const themes: Group[] = [];
  for (const group of candidates.sort((a, b) => b.evidence - a.evidence)) {
    const same = themes.find((theme) => search.likeness(theme, group) >= SAME_THEME);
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
  readonly #allAdded: number[];
  readonly #added: number[];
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
    this.#added = spread(this.#allAdded, MOST.added);
    this.#earlier = spread(placed.filter(isEarlier), MOST.earlier);
    this.#attachment = new Float32Array(nearest.length);
    const leaves = leavesOf(topics).map(({ id }) => id);
    for (const members of membersOf(leaves, nearest).values()) {
      const leaf = new Centroid(vectors, members.filter(isEarlier));
      for (const document of members) {
        this.#attachment[document] = isEarlier(document) ? leaf.cosineToOthers(document) : leaf.cosine(document);
      }
    }
  }

  /** A document and its nearest neighbours among the added. */
  around(seed: number): number[] {
    const centroid = new Centroid(this.vectors, [seed]);
    const nearest = this.#added
      .map((document) => ({ document, cosine: document === seed ? 0 : centroid.cosine(document) }))
      .filter(({ cosine }) => cosine > 0)
      .sort((a, b) => b.cosine - a.cosine);
    return [seed, ...nearest.slice(0, FIRST_NEIGHBOURS).map(({ document }) => document)];
  }

  /** Redraws a group around its centroid for as long as the evidence for it rises. */
  grow(first: number[]): Group {
    let best: Group = { members: first, evidence: 0, reach: 1 };
    for (let round = 0; round < ROUNDS; round++) {
      const next = this.#redraw(best.members);
      if (next.evidence <= best.evidence) break;
      best = next;
    }
    return best;
  }

  /** The cosine between two groups' centroids. */
  likeness(first: Group, second: Group): number {
    const meanCosine = (from: Group, to: Group) => {
      const centroid = new Centroid(this.vectors, to.members);
      return from.members.reduce((sum, document) => sum + centroid.cosine(document), 0) / from.members.length;
    };
    return meanCosine(first, second) / meanCosine(first, first);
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
  #redraw(members: number[]): Group {
    const drawn = this.#drawnTo(members, [...this.#added, ...this.#earlier]);
    const odds = this.#added.length / this.#earlier.length;
    let [added, earlier] = [0, 0];
    let best = { added: 0, evidence: 0, reach: 1 };
    for (const { document, pull } of drawn) {
      if (document < this.firstAdded) earlier++;
      else if (++added >= LEAST_RISE * odds * earlier) {
        const evidence = logLikelihoodRatio(added, earlier, odds / (1 + odds));
        if (evidence > best.evidence) best = { added, evidence, reach: pull };
      }
    }
    const inOrder = drawn.map(({ document }) => document).filter((document) => document >= this.firstAdded);
    return { members: inOrder.slice(0, best.added), evidence: best.evidence, reach: best.reach };
  }
}

/** Of a binomial with the share that was seen, against one with the share expected. */
function logLikelihoodRatio(hits: number, misses: number, expected: number): number {
  const part = (count: number, share: number) => count && count * Math.log(count / (hits + misses) / share);
  return part(hits, expected) + part(misses, 1 - expected);
}
