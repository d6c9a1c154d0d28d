import { cosinesToGroups, groupRows } from '../../matrix/groups.js';
import { withNormalisedCut } from '../../matrix/normalised-cut.js';
import { deriveSeed } from '../../matrix/random.js';
import { range, selectRows, type RowSelection, type SharedMatrix } from '../../matrix/rows.js';
import { sideBySide } from '../../matrix/side-by-side.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Fit, FitInput } from '../../core/method.js';
import type { Steps } from '../../core/steps.js';
import { BY_GAIN, rootOf, type Cluster } from './gain-split.js';
import { growTree, type GrownTree, type GrowthRules } from './grow.js';
import { snapshot, type FilledOutline } from './outline.js';
import type { Passes } from './passes.js';
import { canRefine, refineTree } from './refine.js';
import { bestSize, reasonForSize } from './size.js';
import { explainSize } from './stopping.js';
import { findStrays } from './strays.js';

/** Refinement starts from this many times the leaves wanted, so that a small topic has a leaf before any merging. */
const OVERGROWTH = 1.6;
/** Without k, growth looks at least this many leaves past the best size so far. */
const LOOKAHEAD = 4;
/** With few leaves one early mistake shows, so a fit of well under this many entries × leaves is made several times. */
const SPARE_WORK = 4_000_000;
const MAX_ATTEMPTS = 3;

export interface Grown {
  tree: GrownTree<Cluster>;
  /** The number of leaves to keep. */
  size: number;
}

/** Grows a tree with the splits that it is given. It may be called again, and then starts over from the same root. */
export type Growth = (split: GrowthRules<Cluster>['split']) => Grown;

/** Where the heavy parts of the tree are done: on this machine's threads, or on other machines. */
export interface TreeBackend {
  passes: Passes;
  /** `maxLeaves` is infinite when the gains decide the size. */
  grow(matrix: SharedMatrix, growth: Growth, maxLeaves: number): Steps<Grown>;
}

export interface TreeOptions {
  refine: boolean;
  ncw: boolean;
}

type TreeGoal = Pick<FitInput, 'k' | 'seed' | 'progress'>;

interface Work {
  pool: KernelPool;
  backend: TreeBackend;
  documents: RowSelection;
  /** The same documents with their function words and word pairs too, if they are short. */
  inFull?: RowSelection;
  weighted: SharedMatrix;
  refining: boolean;
}

export function* defaultTree(
  { pool, backend, matrix }: { pool: KernelPool; backend: TreeBackend; matrix: SharedMatrix },
  { k, seed, progress, allWords }: TreeGoal & { allWords?: SparseMatrix },
  { refine, ncw }: TreeOptions,
): Steps<Fit> {
  const refining = refine && canRefine(k ?? 1, matrix.columns);
  const documents = selectRows(pool, matrix, range(matrix.rows));
  const inFull = refining && allWords ? withAllWords(pool, matrix, allWords) : undefined;
  const weighted = ncw ? withNormalisedCut(pool, matrix) : matrix;
  const work = { pool, backend, documents, inFull, weighted, refining };
  const attemptsFor = (size: number) =>
    refining && size > 1 ? Math.max(1, Math.min(MAX_ATTEMPTS, Math.round(SPARE_WORK / (documents.entries * size)))) : 1;

  // Without k, the first attempt decides the size, and the bar shows only that one.
  const shares = k === undefined ? 1 : attemptsFor(k);
  const progressOf = (turn: number) => (fraction: number) => progress(Math.min(1, (turn + fraction) / shares));
  const first = yield* attempt(work, { k, seed, progress: progressOf(0) });
  let best = first;
  for (let turn = 1; turn < attemptsFor(first.size); turn++) {
    const other = yield* attempt(work, { k: first.size, seed: deriveSeed(seed, -turn), progress: progressOf(turn) });
    if (other.size === first.size && other.closeness > best.closeness) best = other;
  }

  const reason = first.exhausted ? 'the documents within each are alike' : reasonForSize(matrix.rows, first.size);
  const { stopped, warnings } = explainSize(first.size, k, reason);
  if (refine && !refining) warnings.push(`${k} topics are too many to refine, so the tree is as it was grown.`);
  return { ...best.fit, stopped, warnings };
}

function withAllWords(pool: KernelPool, matrix: SharedMatrix, allWords: SparseMatrix): RowSelection {
  const own = { ...matrix, documents: matrix.rows, terms: matrix.columns };
  // The weights of `allWords` are in its values already.
  const parts = [own, allWords].map((matrix) => ({ matrix, weight: 1 }));
  const { documents, terms, ...entries } = sideBySide(parts, pool.arena);
  return selectRows(pool, { rows: documents, columns: terms, ...entries }, range(documents));
}

/** One whole tree. `closeness` is the documents' total cosine to their leaves. */
function* attempt(work: Work, { k, seed, progress }: TreeGoal) {
  const { pool, backend, documents, weighted, refining } = work;
  const growthShare = refining ? 0.5 : 1;
  const { tree, size } = yield* grow(work, { k, seed, progress: (fraction) => progress(growthShare * fraction) });
  const start = canRefine(tree.leaves, weighted.columns) ? Math.min(tree.leaves, Math.ceil(OVERGROWTH * size)) : size;
  const inFull = work.inFull && canRefine(start, work.inFull.matrix.columns) ? work.inFull : documents;
  const outline =
    refining && size > 1
      ? yield* refineTree(pool, backend.passes, { documents, inFull }, snapshot(tree, start), {
          k: size,
          seed,
          progress: (fraction) => progress(growthShare + (1 - growthShare) * fraction),
        })
      : snapshot(tree, size);
  const fit = { nodes: outline.nodes, ...place(pool, documents, outline) };
  let closeness = 0;
  for (let document = 0; document < fit.weights.length; document++) closeness += fit.weights[document];
  return { fit, size, closeness, exhausted: size === tree.leaves && tree.limit !== 'leaves' };
}

/** Grows by gain, past the size wanted if refinement follows. Without k, the gains decide that size on the way. */
function grow({ backend, weighted, refining }: Work, { k, seed, progress }: TreeGoal): Steps<Grown> {
  const root = rootOf(weighted.rows);
  const maxLeaves = k === undefined ? Infinity : refining ? Math.ceil(OVERGROWTH * k) : k;
  let done = 0;
  const growth: Growth = (split) => {
    const gains: number[] = [];
    let rootNorm = 0;
    let size = k ?? 1;
    const tree = growTree(root, seed, {
      ...BY_GAIN,
      split,
      maxLeaves,
      afterSplit: ({ leaves, score, parts }) => {
        rootNorm ||= parts[0].parentNorm;
        gains.push(score);
        if (k === undefined) size = bestSize(weighted.rows, rootNorm, gains);
        const goal = k === undefined ? Math.max(OVERGROWTH * size, size + LOOKAHEAD) : maxLeaves;
        progress((done = Math.max(done, Math.min(1, leaves / (k === undefined ? leaves + 20 : goal)))));
        return leaves >= goal;
      },
    });
    return { tree, size: Math.min(size, tree.leaves) };
  };
  return backend.grow(weighted, growth, maxLeaves);
}

/** Weighs each document by its cosine to its leaf, and sets the strays aside at the root. */
function place(
  pool: KernelPool,
  { matrix, list }: RowSelection,
  { leaves, leafNodes }: FilledOutline,
): Pick<Fit, 'homes' | 'weights'> {
  const { toWhole, toOthers } = cosinesToGroups(pool, matrix, groupRows(pool, list, leaves, leafNodes.length));
  const homes = new Int32Array(leaves).map((leaf) => leafNodes[leaf]);
  for (const stray of findStrays(toOthers, leaves, leafNodes.length)) homes[stray] = 0;
  return { homes, weights: toWhole };
}
