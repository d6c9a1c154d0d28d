import { deriveSeed } from '../../matrix/random.js';
import type { RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import { mergeClusters, numbersAfter, withoutCommonPart } from './merge.js';
import { outlineOf, type FilledOutline } from './outline.js';
import { Partition, tableWidth } from './partition.js';
import type { Passes } from './passes.js';

/** Deterministic annealing: the temperatures, which fall evenly. */
const cooling = (from: number, to: number, sweeps: number) =>
  Array.from({ length: sweeps }, (_, sweep) => from + ((to - from) * sweep) / (sweeps - 1));

/** Slower cooling makes seeds agree better, and a smaller corpus has the time for it. */
const sweepsFor = (entries: number) => Math.max(7, Math.min(12, Math.round(12_500_000 / entries)));
/** Most documents are never in doubt, and need to be looked at only every fourth sweep. */
const REST = 3;
/** A draw's noise dwarfs the rounding in a coarse table, unless the rows are dense: those may all score much alike. */
const MAX_COARSE_DENSITY = 0.1;
const MAX_SETTLING_SWEEPS = 40;
const SETTLED_SHARE = 0.005;
/** Related leaves share their minor terms more than their leading ones. */
const LEAF_POWER = 0.75;
const LEVEL_POWER = 0.5;
/** Broad leaves resemble each other merely by being broad, unless most of what all leaves share is taken out. */
const COMMON_SHARE = 0.8;

/**
 * A leaf of few documents has yet to see most terms of its own topic. In a small corpus a left-out document therefore
 * scores best in the largest leaf, which would swallow the rest. The remedy fades from 1,000 to 3,000 documents.
 */
const handicapFor = (documents: number) => 0.17 * Math.max(0, Math.min(1, (3000 - documents) / 2000));

const MAX_LEAVES = 2000;
/** Each cell, one for every leaf and term, takes 12 bytes. */
const MAX_CELLS = 150_000_000;

/** Whether refinement's tables have room for this many leaves. */
export const canRefine = (leaves: number, terms: number): boolean =>
  leaves <= MAX_LEAVES && tableWidth(leaves) * terms <= MAX_CELLS;

/**
 * Repairs what top-down splits cannot: moves documents between the leaves of an overgrown tree, merges those to `k`,
 * moves documents again, and builds new levels above the leaves. The annealing reads `inFull`, which may have more
 * columns than `documents`. The last sweeps read the terms alone, as the leaf model will.
 */
export function* refineTree(
  pool: KernelPool,
  passes: Passes,
  { documents, inFull }: { documents: RowSelection; inFull: RowSelection },
  overgrown: FilledOutline,
  { k, seed, progress }: { k: number; seed: number; progress: (fraction: number) => void },
): Steps<FilledOutline> {
  const handicap = handicapFor(documents.list.length);
  const beforeMerging = cooling(0.2, 0.13, sweepsFor(documents.entries));
  const afterMerging = [...cooling(0.16, 0, beforeMerging.length), 0];
  const isSparse = inFull.entries < MAX_COARSE_DENSITY * inFull.list.length * inFull.matrix.columns;
  let sweeps = 0;
  function* anneal(partition: Partition, temperatures: number[]): Steps<void> {
    for (const temperature of temperatures) {
      const coarse = temperature > 0 && isSparse;
      const sweep = { leaveOut: true, temperature, handicap, rest: REST, coarse, seed: deriveSeed(seed, sweeps) };
      yield* partition.sweep(passes, sweep);
      progress(++sweeps / (beforeMerging.length + afterMerging.length));
    }
  }

  function* merge(): Steps<Uint32Array> {
    const count = overgrown.leafNodes.length;
    const partition = new Partition(pool, inFull, overgrown.leaves, count);
    yield* anneal(partition, beforeMerging);
    const numbers = numbersAfter(count, mergeClusters(partition.profileProducts(LEAF_POWER), k));
    return partition.leaves.map((leaf) => numbers[leaf]);
  }

  function* coolInFull(leaves: Uint32Array): Steps<Uint32Array> {
    const partition = new Partition(pool, inFull, leaves, k);
    yield* anneal(partition, afterMerging);
    return partition.leaves.slice();
  }

  function* settle(leaves: Uint32Array): Steps<FilledOutline> {
    const partition = new Partition(pool, documents, leaves, k);
    if (inFull === documents) yield* anneal(partition, afterMerging);
    // With documents counted in their own leaves, sweeps converge, and to what the leaf model would choose.
    for (let sweep = 0; sweep < MAX_SETTLING_SWEEPS; sweep++) {
      const moved = yield* partition.sweep(passes, { leaveOut: false, temperature: 0, seed });
      if (moved <= SETTLED_SHARE * leaves.length) break;
    }
    const levels = mergeClusters(withoutCommonPart(partition.profileProducts(LEVEL_POWER), COMMON_SHARE), 1);
    return { ...outlineOf(levels), leaves: partition.leaves.slice() };
  }

  const merged = yield* pool.arena.during(merge());
  const cooled = inFull === documents ? merged : yield* pool.arena.during(coolInFull(merged));
  return yield* pool.arena.during(settle(cooled));
}
