import { deriveSeed } from '../../matrix/random.js';
import { range, selectRows, type RowSelection, type SharedMatrix } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import { runSync, type Steps } from '../../core/steps.js';
import { Bisection, noSides, type Cluster, type Parts } from './bisection.js';
import type { GrowthRules } from './grow.js';
import { passesOn, type Passes } from './passes.js';
import { startInSteps, wholeStarts, type Start } from './start.js';

export type { Cluster };

/** A corpus well below this many entries has time for several starts, and depends more on each. */
const SPARE_ENTRIES = 200_000;
const MAX_STARTS = 4;
/** A start that only cuts off a corner would leave a mixed leaf whole for good, so it earns one more. */
const LOPSIDED_SHARE = 0.2;
/** Choosing a side is quick, and most sweeps take only a share of the documents. */
const TASK_WORK = 65_536;
/** Below this many entries, sharing a split's sweeps among threads gains next to nothing. */
const MIN_SHARED_ENTRIES = 2_000_000;
/** A thread may take a split whole that is this many times its even share of the work. */
const UNEVEN = 1.4;

/** How much closer a split brings the documents to their centroids: ‖S_left‖ + ‖S_right‖ − ‖S‖. */
const gainOf = ([left, right]: Parts): number => left.norm + right.norm - left.parentNorm;

export const rootOf = (rows: number): Cluster => ({ documents: range(rows), norm: 0, parentNorm: 0 });

/** The rules of growth that every part of a tree shares. */
export const BY_GAIN: Pick<GrowthRules<Cluster>, 'score' | 'threshold'> = {
  score: (_, parts) => gainOf(parts),
  threshold: -Infinity,
};

function isLopsided(parts: Parts): boolean {
  const [left, right] = parts.map(({ documents }) => documents.length);
  return Math.min(left, right) < LOPSIDED_SHARE * (left + right);
}

/** The starts of one split, and the one that has gained most. It lives in the pool's arena. */
class Splitting {
  best: Parts | null = null;
  readonly rows: RowSelection;
  #made = 0;

  constructor(
    private readonly pool: KernelPool,
    matrix: SharedMatrix,
    documents: Uint32Array,
    private readonly seed: number,
  ) {
    this.rows = selectRows(pool, matrix, documents, TASK_WORK);
  }

  get isDone(): boolean {
    const { matrix, list } = this.rows;
    if (!this.best) return this.#made > 0 || list.length < 2;
    const starts = Math.min(MAX_STARTS, Math.ceil(SPARE_ENTRIES / (matrix.whole?.entries ?? matrix.indices.length)));
    return this.#made >= starts + Number(isLopsided(this.best));
  }

  /** Branches 0 and 1 of the seed belong to the children. */
  get next(): Start {
    return { rows: this.rows, seed: deriveSeed(this.seed, 2 + this.#made) };
  }

  take(byNmf: Parts | null): void {
    const parts = byNmf ?? splitAroundFirst(this.pool, this.rows);
    this.#made++;
    if (parts && (!this.best || gainOf(parts) > gainOf(this.best))) this.best = parts;
  }

  *inSteps(passes: Passes): Steps<Parts | null> {
    while (!this.isDone) this.take(yield* this.pool.arena.during(startInSteps(this.pool, passes, this.next)));
    return this.best;
  }
}

/**
 * Splits each set of documents in two, keeping the start that gains most; null if they are all the same. The threads
 * take a set each, but share one that would keep the others waiting.
 */
export function splitClusters(
  pool: KernelPool,
  matrix: SharedMatrix,
  wanted: { documents: Uint32Array; seed: number }[],
): (Parts | null)[] {
  return pool.arena.scoped(() => {
    const all = wanted.map(({ documents, seed }) => new Splitting(pool, matrix, documents, seed));
    const largestFirst = all.toSorted((a, b) => b.rows.entries - a.rows.entries);
    const entries = all.reduce((total, { rows }) => total + rows.entries, 0);
    const large = Math.max(MIN_SHARED_ENTRIES, (UNEVEN * entries) / pool.threads);
    for (const splitting of all) if (splitting.rows.entries > large) runSync(splitting.inSteps(passesOn(pool)));
    for (let open; (open = largestFirst.filter(({ isDone }) => !isDone)).length > 0;) {
      const starts = open.map(({ next }) => next);
      for (const [at, parts] of wholeStarts(pool, starts).entries()) open[at].take(parts);
    }
    return all.map(({ best }) => best);
  });
}

export const splitCluster = (
  pool: KernelPool,
  matrix: SharedMatrix,
  documents: Uint32Array,
  seed: number,
): Parts | null => splitClusters(pool, matrix, [{ documents, seed }])[0];

/** The same, with the passes over the documents made wherever `passes` makes them. */
export function* splitInSteps(
  pool: KernelPool,
  passes: Passes,
  matrix: SharedMatrix,
  documents: Uint32Array,
  seed: number,
): Steps<Parts | null> {
  const release = pool.arena.mark();
  try {
    return yield* new Splitting(pool, matrix, documents, seed).inSteps(passes);
  } finally {
    release();
  }
}

/** Where NMF finds no two sides: the documents near the first one, and the rest. Null if all are the same. */
function splitAroundFirst(pool: KernelPool, rows: RowSelection): Parts | null {
  const { list: documents, matrix } = rows;
  const { starts, indices, values } = matrix;
  const first = new Float32Array(matrix.columns);
  for (let entry = starts[documents[0]]; entry < starts[documents[0] + 1]; entry++)
    first[indices[entry]] = values[entry];
  const cosines = Float64Array.from(documents, (document) => {
    let dot = 0;
    for (let entry = starts[document]; entry < starts[document + 1]; entry++)
      dot += values[entry] * first[indices[entry]];
    return dot;
  });
  const farthest = cosines.reduce((least, cosine) => Math.min(least, cosine));
  if (cosines[0] - farthest < 1e-6) return null;
  return pool.arena.scoped(() => {
    const sides = noSides(pool, rows);
    cosines.forEach((cosine, place) => (sides[place] = 2 * cosine > cosines[0] + farthest ? 0 : 1));
    return new Bisection(pool, rows, sides).parts();
  });
}
