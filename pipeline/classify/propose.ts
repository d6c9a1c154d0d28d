import { membersOf, type TopicTree } from '../core/topic-tree.js';
import { Centroid } from '../vectors/centroid.js';
import { splitDocuments } from '../vectors/split.js';
import type { VectorSource } from '../vectors/vector-source.js';
import { MOST_SEEDS, spread, surveyAddition, type Scene, type Survey } from './survey-addition.js';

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
  source: VectorSource,
  tree: TopicTree,
  firstAdded: number,
  poor: Uint32Array,
): number[][] {
  const survey = surveyAddition(source, tree, firstAdded, poor);
  const { vectors } = survey.scene;
  const search = new ThemeSearch(survey.scene);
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
  for (const seed of [...survey.scene.poor, ...spread(survey.scene.added, MOST_SEEDS)]) {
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
  return shareOut(source, survey, themes)
    .filter((members) => members.length >= FEWEST_DOCUMENTS)
    .sort((a, b) => b.length - a.length);
}

/** Gives each added document to the nearest of the themes that reach it, if that is nearer than its leaf. */
function shareOut(
  source: VectorSource,
  { scene, positionOf, isAdded, attachment }: Survey,
  themes: Group[],
): number[][] {
  const shares = themes.map(({ members, reach }) => ({
    direction: new Centroid(scene.vectors, members).direction,
    own: new Set(members.map(positionOf)),
    reach,
    documents: [] as number[],
  }));
  if (shares.length === 0) return [];
  const pulls = new Float64Array(source.documents);
  source.visit(isAdded, (vectors, row, document) => {
    let nearest: number[] | undefined;
    for (const { direction, own, reach, documents } of shares) {
      const pull = direction.cosine(vectors, row, own.has(document));
      if (pull > attachment[document] && pull >= reach && pull > pulls[document])
        [nearest, pulls[document]] = [documents, pull];
    }
    nearest?.push(document);
  });
  return shares.map(({ documents }) => documents.sort((a, b) => pulls[b] - pulls[a]));
}

class ThemeSearch {
  readonly #earlierIn: Map<number, number[]>;

  constructor(private readonly scene: Scene) {
    this.#earlierIn = membersOf(scene.leaves, scene.nearest.subarray(0, scene.firstAdded));
  }

  /** A document and its nearest neighbours among the added. */
  around(seed: number): number[] {
    const centroid = new Centroid(this.scene.vectors, [seed]);
    const nearest = this.scene.added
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
      const centroid = new Centroid(this.scene.vectors, to);
      return from.reduce((sum, document) => sum + centroid.cosine(document), 0) / from.length;
    };
    return meanCosine(first, second) / meanCosine(first, first);
  }

  /** Whether a group is much like the leaf that holds most of it, or has risen little more than the rest of that leaf. */
  isGrowthOfLeaf({ members, earlier }: Group): boolean {
    const held = new Map<number, number>();
    for (const leaf of members.map((document) => this.scene.nearest[document]))
      held.set(leaf, (held.get(leaf) ?? 0) + 1);
    const [[leaf]] = [...held].sort(([, a], [, b]) => b - a);
    if (this.likeness(members, this.#earlierIn.get(leaf)!) >= SAME_AS_LEAF) return true;
    const own = new Set(members);
    const restOf = (documents: number[]) =>
      documents.filter((document) => this.scene.nearest[document] === leaf && !own.has(document)).length;
    const [added, before] = [restOf(this.scene.added), restOf(this.scene.earlier) + 1];
    const expected = added / (added + before);
    const hasRisen = members.length > expected * (members.length + earlier);
    return !hasRisen || logLikelihoodRatio(members.length, earlier, expected) < LEAST_EVIDENCE;
  }

  /** Those of the documents that are nearer to a group than to their leaf, the nearest first. */
  #drawnTo(members: number[], documents: number[]) {
    const [centroid, own] = [new Centroid(this.scene.vectors, members), new Set(members)];
    const drawn: { document: number; pull: number }[] = [];
    for (const document of documents) {
      const pull = own.has(document) ? centroid.cosineToOthers(document) : centroid.cosine(document);
      if (pull > this.scene.attachment[document]) drawn.push({ document, pull });
    }
    return drawn.sort((a, b) => b.pull - a.pull);
  }

  /** A scan statistic: of all circles around the centroid, the one in which added documents most outnumber chance. */
  redraw(members: number[]): Group {
    const drawn = this.#drawnTo(members, [...this.scene.added, ...this.scene.earlier]);
    const odds = this.scene.added.length / this.scene.earlier.length;
    let [added, earlier] = [0, 0];
    let best = { added: 0, earlier: 0, evidence: 0, reach: 1 };
    for (const { document, pull } of drawn) {
      if (document < this.scene.firstAdded) earlier++;
      else if (++added >= LEAST_RISE * odds * earlier) {
        const evidence = logLikelihoodRatio(added, earlier, odds / (1 + odds));
        if (evidence > best.evidence) best = { added, earlier, evidence, reach: pull };
      }
    }
    const inOrder = drawn.map(({ document }) => document).filter((document) => document >= this.scene.firstAdded);
    return { members: inOrder.slice(0, best.added), earlier: best.earlier, evidence: best.evidence, reach: best.reach };
  }
}

/** Of a binomial with the share that was seen, against one with the share expected. */
function logLikelihoodRatio(hits: number, misses: number, expected: number): number {
  const part = (count: number, share: number) => count && count * Math.log(count / (hits + misses) / share);
  return part(hits, expected) + part(misses, 1 - expected);
}
