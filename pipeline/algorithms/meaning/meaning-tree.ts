import { rowOf, type Meaning } from '../../core/meaning.js';
import type { Fit, FitInput } from '../../core/method.js';
import { cosinesToGroups, groupRows } from '../../matrix/groups.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import { deriveSeed } from '../../matrix/random.js';
import { range, selectRows, type SharedMatrix } from '../../matrix/rows.js';
import { dotOf, lengthOf, SharedVectors } from '../../matrix/vectors.js';
import { BY_GAIN, rootOf } from '../tree/gain-split.js';
import { growTree } from '../tree/grow.js';
import { mergeClusters, numbersAfter } from '../tree/merge.js';
import { outlineOf, snapshot, type FilledOutline } from '../tree/outline.js';
import { canRefine } from '../tree/refine.js';
import { bestSize, reasonForSize } from '../tree/size.js';
import { explainSize } from '../tree/stopping.js';
import { findStrays } from '../tree/strays.js';
import { JointPartition, type BothViews, type Closeness } from './joint-partition.js';
import { smooth } from './smooth.js';
import { splitVectors } from './two-means.js';

const OVERGROWTH = 1.6;
const LOOKAHEAD = 6;
/** Smoothed vectors start closer to their topics than terms do, which leaves a further topic less to gain. */
const PRICE_SHARE = 0.6;
/** Terms can part texts by what they do not mean, above all by language. Such a tree falls short of this in meaning. */
const LEAST_SHARE_OF_MEANING = 0.95;
const BEFORE_MERGING = [0.06, 0.05, 0.04, 0.04];
const AFTER_MERGING = [0.05, 0.04, 0.03, 0.02, 0.01, 0, 0, 0];
const SWEEPS = BEFORE_MERGING.length + 2 * AFTER_MERGING.length;
/** Rows cost more here than in a pass over terms, so tasks are shorter. */
const TASK_WORK = 2048;

export interface MeaningGoal extends Pick<FitInput, 'k' | 'seed' | 'progress'> {
  refine: boolean;
  /** Each document's leaf, from 0, in a tree of `k` leaves that is grown on terms alone; undefined if there is none. */
  byTerms: (k: number) => Uint32Array | undefined;
}

/** The default tree on terms and meaning together. */
export function meaningTree(pool: KernelPool, matrix: SharedMatrix, meaning: Meaning, goal: MeaningGoal): Fit {
  const { outline, reason } = growWithMeaning(pool, matrix, meaning, goal);
  const placed = place(viewsOf(pool, matrix, meaning), outline);
  return { nodes: outline.nodes, ...placed, ...explainSize(outline.leafNodes.length, goal.k, reason) };
}

/**
 * Starts twice, from the tree of the smoothed vectors and from the tree of the terms, refines each on both, and keeps
 * the one that suits the documents better. `reason` is why it has no more leaves.
 */
export const growWithMeaning = (pool: KernelPool, matrix: SharedMatrix, meaning: Meaning, goal: MeaningGoal) =>
  pool.arena.scoped(() => {
    const views = viewsOf(pool, matrix, meaning);
    smooth(views.vectors, goal.seed);
    const { tree, size } = grow(views.vectors, goal.k, goal.seed);
    const reason =
      size === tree.leaves ? 'the documents within each are alike' : reasonForSize(matrix.rows, size, PRICE_SHARE);
    const start = Math.min(tree.leaves, Math.ceil(OVERGROWTH * size));
    const refines = goal.refine && size > 1 && canRefine(start, matrix.columns);
    return { outline: refines ? refineBoth(views, snapshot(tree, start), size, goal) : snapshot(tree, size), reason };
  });

const viewsOf = (pool: KernelPool, matrix: SharedMatrix, meaning: Meaning): BothViews => ({
  documents: selectRows(pool, matrix, range(matrix.rows), TASK_WORK),
  vectors: SharedVectors.from(pool, meaning),
  weight: meaning.weight,
});

function grow(vectors: SharedVectors, k: number | undefined, seed: number) {
  const gains: number[] = [];
  let [size, rootNorm] = [k ?? 1, 0];
  const tree = growTree(rootOf(vectors.rows), seed, {
    ...BY_GAIN,
    split: ({ documents }, seed) => splitVectors(vectors, documents, seed),
    maxLeaves: k === undefined ? Infinity : Math.ceil(OVERGROWTH * k),
    afterSplit: ({ leaves, score, parts }) => {
      if (k !== undefined) return false;
      if (gains.push(score) === 1) rootNorm = parts[0].parentNorm;
      size = bestSize(vectors.rows, rootNorm, gains, PRICE_SHARE);
      return leaves >= Math.max(OVERGROWTH * size, size + LOOKAHEAD);
    },
  });
  return { tree, size: Math.min(size, tree.leaves) };
}

function refineBoth(views: BothViews, overgrown: FilledOutline, k: number, goal: MeaningGoal): FilledOutline {
  const { arena } = views.vectors.pool;
  let sweeps = 0;
  const annealed = (leaves: Uint32Array, count: number, temperatures: number[]) => {
    const partition = new JointPartition(views, leaves, count);
    partition.anneal(temperatures, deriveSeed(goal.seed, sweeps), () => goal.progress(++sweeps / SWEEPS));
    return partition;
  };
  const settle = (leaves: Uint32Array) =>
    arena.scoped(() => {
      const partition = annealed(leaves, k, AFTER_MERGING);
      const outline = outlineOf(mergeClusters(partition.products(0.5, 0.8), 1));
      return { ...outline, leaves: partition.leaves.slice(), closeness: partition.closeness };
    });

  const merged = arena.scoped(() => {
    const count = overgrown.leafNodes.length;
    const partition = annealed(overgrown.leaves, count, BEFORE_MERGING);
    const numbers = numbersAfter(count, mergeClusters(partition.products(0.75, 0), k));
    return partition.leaves.map((leaf) => numbers[leaf]);
  });
  const first = settle(merged);
  const byTerms = goal.byTerms(k);
  if (!byTerms) return first;
  const second = settle(byTerms);
  if (second.closeness.byMeaning < LEAST_SHARE_OF_MEANING * first.closeness.byMeaning) return first;
  const termWeight = ((1 - views.weight) * (first.closeness.termScale + second.closeness.termScale)) / 2;
  const total = ({ byTerms, byMeaning }: Closeness) => termWeight * byTerms + views.weight * byMeaning;
  return total(second.closeness) > total(first.closeness) ? second : first;
}

/** Weighs each document by its similarity to its leaf, and sets the strays aside at the root. */
function place({ documents, vectors, weight }: BothViews, { leaves, leafNodes }: FilledOutline) {
  const groups = groupRows(vectors.pool, documents.list, leaves, leafNodes.length);
  const { toWhole, toOthers } = cosinesToGroups(vectors.pool, documents.matrix, groups);
  const sums = vectors.sums(groups);
  const lengths = leafNodes.map((_, leaf) => lengthOf(rowOf(sums, leaf)));
  const mixed = (byTerms: number, byMeaning: number) =>
    Math.max(0, (1 - weight) * (byTerms || 0) + weight * (Number.isFinite(byMeaning) ? byMeaning : 0));
  leaves.forEach((leaf, document) => {
    const [dot, length] = [dotOf(rowOf(vectors, document), rowOf(sums, leaf)), lengths[leaf]];
    toWhole[document] = mixed(toWhole[document], dot / length);
    toOthers[document] = mixed(toOthers[document], (dot - 1) / Math.sqrt(length ** 2 - 2 * dot + 1));
  });
  const homes = new Int32Array(leaves).map((leaf) => leafNodes[leaf]);
  for (const stray of findStrays(toOthers, leaves, leafNodes.length)) homes[stray] = 0;
  return { homes, weights: toWhole };
}
