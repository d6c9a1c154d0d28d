import { deriveSeed } from '../../matrix/random.js';
import { range, sampleRows, selectRows, type RowSelection, type Sample, type SharedMatrix } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import { runSync, type Steps } from '../../core/steps.js';
import { Bisection, hasBothSides, noSides } from './bisection.js';
import type { Group, GrowthRules } from './grow.js';
import { passesOn, type Passes } from './passes.js';

/** A group with ‖S‖, the length of the sum of its documents: their total cosine to its centroid. */
export interface Cluster extends Group {
  norm: number;
  /** ‖S‖ of the group that was split to make this one. */
  parentNorm: number;
}

export type Parts = [Cluster, Cluster];

/** Only the sides matter here, and they settle long before the factors do. */
const ROUGH = { settledShare: 0.02, maxIterations: 6 };
/** The NMF is fitted on a sample of about this many entries. */
const SAMPLE_ENTRIES = 10_000;
const MIN_SAMPLE_DOCUMENTS = 100;
/** The share of the documents that a sweep takes doubles up to this, and then all of them choose. */
const LAST_SHARE = 0.6;
/** A corpus well below this many entries has time for several starts, and depends more on each. */
const SPARE_ENTRIES = 200_000;
const MAX_STARTS = 4;
/** A start that only cuts off a corner would leave a mixed leaf whole for good, so it earns one more. */
const LOPSIDED_SHARE = 0.2;
/** Choosing a side is quick, and most sweeps take only a share of the documents. */
const TASK_WORK = 65_536;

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

/** Splits documents in two, keeping the start that gains most. Null if they are all the same. */
export const splitCluster = (
  pool: KernelPool,
  matrix: SharedMatrix,
  documents: Uint32Array,
  seed: number,
): Parts | null => runSync(splitInSteps(pool, passesOn(pool), matrix, documents, seed));

/** The same, with the passes over the documents made wherever `passes` makes them. */
export function* splitInSteps(
  pool: KernelPool,
  passes: Passes,
  matrix: SharedMatrix,
  documents: Uint32Array,
  seed: number,
): Steps<Parts | null> {
  if (documents.length < 2) return null;
  const starts = Math.min(MAX_STARTS, Math.ceil(SPARE_ENTRIES / (matrix.whole?.entries ?? matrix.indices.length)));
  function* tryStarts(): Steps<Parts | null> {
    const rows = selectRows(pool, matrix, documents, TASK_WORK);
    let best: Parts | null = null;
    for (let start = 0; start < starts || (start === starts && isLopsided(best!)); start++) {
      // Branches 0 and 1 belong to the children.
      const byNmf = yield* pool.arena.during(splitByNmf(pool, passes, rows, deriveSeed(seed, 2 + start)));
      const parts = byNmf ?? splitAroundFirst(pool, rows);
      if (!parts) break;
      if (!best || gainOf(parts) > gainOf(best)) best = parts;
    }
    return best;
  }
  return yield* pool.arena.during(tryStarts());
}

/** A rough rank-2 NMF parts a sample. Ever more of the documents then choose between its two sides. */
function* splitByNmf(pool: KernelPool, passes: Passes, rows: RowSelection, seed: number): Steps<Parts | null> {
  const first = Math.min(1, Math.max(MIN_SAMPLE_DOCUMENTS / rows.list.length, SAMPLE_ENTRIES / rows.entries));
  const sampleSeed = deriveSeed(seed, 0);
  const start = noSides(pool, rows);
  pool.arena.scoped(() => splitSample(pool, sampleRows(pool, rows, first, sampleSeed), seed, start));
  if (!hasBothSides(start)) return null;

  const bisection = new Bisection(pool, rows, start);
  for (let share = 2 * first; share < LAST_SHARE; share *= 2) yield* bisection.sweep(passes, share, sampleSeed);
  yield* bisection.sweep(passes, 1, sampleSeed);
  return clustersOf(bisection);
}

/** See the kernel of this name. */
export function splitSample(pool: KernelPool, { matrix, places }: Sample, seed: number, sides: Uint32Array): void {
  const { rows, columns, starts, indices, values } = matrix;
  const pairs = (count: number) => pool.arena.unsetF64(2 * count);
  pool.run('splitSample', 1, [
    rows,
    columns,
    starts,
    indices,
    values,
    seed,
    ROUGH.maxIterations,
    ROUGH.settledShare * rows,
    pairs(columns),
    pairs(columns),
    pairs(rows),
    pairs(2),
    places,
    sides,
  ]);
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
    return clustersOf(new Bisection(pool, rows, sides));
  });
}

function clustersOf(bisection: Bisection): Parts | null {
  const norms = bisection.norms();
  const parts = bisection.parts();
  return parts && (parts.map((documents, side) => ({ documents, norm: norms[side], parentNorm: norms[2] })) as Parts);
}
