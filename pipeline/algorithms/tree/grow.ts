import { deriveSeed } from '../../matrix/random.js';

/** Documents, with whatever else a method knows of them as a group, such as their topic vector. */
export interface Group {
  documents: Uint32Array;
}

/** A group with the seed that its split will get. */
export interface Seeded<G extends Group> {
  group: G;
  seed: number;
}

export interface GrowthRules<G extends Group> {
  /**
   * Divides a group in two, neither part empty; null if it cannot be divided. `upcoming` tells which other groups are
   * likely to be asked for, the soonest first, so that they can be divided meanwhile.
   */
  split: (group: G, seed: number, upcoming?: () => Seeded<G>[]) => [G, G] | null;
  /** How good a split is. The leaf with the best one is split next. */
  score: (group: G, parts: [G, G]) => number;
  maxLeaves: number;
  /** Only a split that scores above this is made. */
  threshold: number;
  /** Algorithm 3's β and T. Absent, no document is set aside. */
  outliers?: { beta: number; trials: number };
  /** Hears of each split as it is made, and may end the growth by returning true. */
  afterSplit?: (made: { leaves: number; score: number; parts: [G, G] }) => boolean | void;
}

export interface GrownNode<G extends Group> {
  parent: number;
  /** The node's documents, less those that were set aside at its parent. */
  group: G;
  /** On an inner node: its place in the order of splits, and its score. */
  split?: number;
  score?: number;
}

export interface GrownTree<G extends Group> {
  /** Parents come before their children. */
  nodes: GrownNode<G>[];
  leaves: number;
  /** Whether growth ended with enough leaves, at the threshold, or with only permanent leaves. */
  limit: 'leaves' | 'threshold' | 'indivisible';
}

/** A group with the split that it would get, kept until it is chosen. A permanent leaf has none. */
interface Trial<G> {
  group: G;
  parts: [G, G] | null;
  score: number;
}

const MAX_FORESEEN = 16;

/** Algorithm 3 of Kuang and Park: grows a binary tree by always splitting the leaf with the best score. */
export function growTree<G extends Group>(root: G, seed: number, rules: GrowthRules<G>): GrownTree<G> {
  const nodes: GrownNode<G>[] = [{ parent: -1, group: root }];
  const leaves = [{ node: 0, seed, ...trySplit(root, seed, rules) }];
  const stop = (limit: GrownTree<G>['limit']) => ({ nodes, leaves: leaves.length, limit });

  while (leaves.length < rules.maxLeaves) {
    const best = leaves.reduce((best, leaf) => (leaf.score > best.score ? leaf : best));
    if (!best.parts) return stop('indivisible');
    if (best.score <= rules.threshold) return stop('threshold');
    Object.assign(nodes[best.node], { split: leaves.length - 1, score: best.score });
    const weakest = leaves.reduce((least, { score }) => (score > 0 ? Math.min(least, score) : least), Infinity);
    const isLast = leaves.length + 1 === rules.maxLeaves;

    const upcoming = () => likelySplits(leaves, rules.maxLeaves);
    const children = childrenOf(best).map(({ group, seed }) => {
      const trial = rules.outliers
        ? shedOutliers(group, seed, weakest, rules)
        : isLast
          ? permanent(group)
          : trySplit(group, seed, rules, upcoming);
      return { node: nodes.push({ parent: best.node, group: trial.group }) - 1, seed, ...trial };
    });
    leaves.splice(leaves.indexOf(best), 1, ...children);
    if (rules.afterSplit?.({ leaves: leaves.length, score: best.score, parts: best.parts })) break;
  }
  return stop('leaves');
}

const permanent = <G>(group: G): Trial<G> => ({ group, parts: null, score: -Infinity });

/** Seeds follow the place in the tree, so a subtree is the same wherever and whenever it is grown. */
const childrenOf = <G extends Group>({ parts, seed }: Trial<G> & { seed: number }): Seeded<G>[] =>
  (parts ?? []).map((group, side) => ({ group, seed: deriveSeed(seed, side) }));

/** The children of the best leaves, as far as half of the splits that are left. */
function likelySplits<G extends Group>(leaves: (Trial<G> & { seed: number })[], maxLeaves: number): Seeded<G>[] {
  const best = leaves.filter(({ parts }) => parts).sort((a, b) => b.score - a.score);
  return best.slice(0, Math.min(MAX_FORESEEN, (maxLeaves - leaves.length) / 2)).flatMap(childrenOf);
}

function trySplit<G extends Group>(
  group: G,
  seed: number,
  rules: GrowthRules<G>,
  upcoming?: () => Seeded<G>[],
): Trial<G> {
  const parts = rules.split(group, seed, upcoming);
  return parts ? { group, parts, score: rules.score(group, parts) } : permanent(group);
}

/**
 * Lines 8 to 22: a part that is β times smaller than its sibling, and scores below every leaf, is taken for outliers,
 * and the rest is tried again. After T such trials the group gets them all back and stays a leaf.
 */
function shedOutliers<G extends Group>(whole: G, seed: number, weakest: number, rules: GrowthRules<G>): Trial<G> {
  const { beta, trials } = rules.outliers!;
  let group = whole;
  for (let attempt = 0; attempt < trials; attempt++) {
    // Branches 0 and 1 belong to the children.
    const trial = trySplit(group, deriveSeed(seed, 2 + 2 * attempt), rules);
    if (!trial.parts) return trial;
    const [small, large] = trial.parts.toSorted((a, b) => a.documents.length - b.documents.length);
    if (large.documents.length < beta * small.documents.length) return trial;
    if (trySplit(small, deriveSeed(seed, 3 + 2 * attempt), rules).score >= weakest) return trial;
    group = { ...whole, documents: large.documents };
  }
  return permanent(whole);
}

/** Each document's deepest node: its leaf or, for an outlier, the inner node at which it was set aside. */
export function homesOf({ nodes }: GrownTree<Group>): Int32Array {
  const homes = new Int32Array(nodes[0].group.documents.length);
  nodes.forEach(({ group }, node) => group.documents.forEach((document) => (homes[document] = node)));
  return homes;
}
