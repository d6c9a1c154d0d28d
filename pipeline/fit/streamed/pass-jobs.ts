// What a thread or a worker does with one shard in a pass of a streamed fit.
import { passesOn, type LeafRule } from '../../algorithms/tree/passes.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { KernelPool } from '../../matrix/kernel-pool.js';
import { range, selectRows, shareMatrix } from '../../matrix/rows.js';
import { changesToSums, NO_LEAF, type SumChanges } from './sum-changes.js';
import { weighColumns } from './weigh-columns.js';

/** The leaves, as they stand for the whole of one pass. */
export interface FrozenLeaves {
  /** Of the pass, so that a thread copies the table only once. */
  id: string;
  idf: Float64Array;
  /** The table has the most widespread terms, which come first. */
  columns: number;
  rule: LeafRule;
}

interface PassJob {
  /** Counts. */
  shard: SparseMatrix;
  frozen: FrozenLeaves;
  /** Per document of the shard. */
  leaves: Int32Array;
}

/** With `isFirst`, only the documents that have no leaf choose, and the changes make the sums from nothing. */
export function chooseInShard({ shard, frozen, leaves, isFirst }: PassJob & { isFirst: boolean }): {
  leaves: Int32Array;
  changes: SumChanges;
} {
  const { documents, starts } = shard;
  const choosers = range(documents).filter(
    (row) => starts[row] < starts[row + 1] && !(isFirst && leaves[row] !== NO_LEAF),
  );
  const weighted = weighColumns(shard, frozen);
  const { pool, rule } = onKernels(frozen);
  const chosen = leaves.slice();
  pool.arena.scoped(() => {
    const { u32, f32 } = pool.arena;
    const state = {
      leaves: u32(documents),
      rests: u32(documents),
      choices: u32(documents),
      bestScores: f32(documents),
    };
    for (const row of choosers) state.leaves[row] = Math.max(0, leaves[row]);
    passesOn(pool).chooseLeaves(selectRows(pool, shareMatrix(pool, weighted), choosers), rule, state);
    for (const row of choosers) chosen[row] = state.choices[row];
  });
  const before = isFirst ? new Int32Array(documents).fill(NO_LEAF) : leaves;
  return { leaves: chosen, changes: changesToSums(weighted, before, chosen, rule) };
}

/** Per document: its dot product with its leaf's sum. */
export function dotsInShard({ shard, frozen, leaves }: PassJob): Float32Array {
  const weighted = weighColumns(shard, frozen);
  const { table, scales } = frozen.rule;
  return Float32Array.from(leaves, (leaf, row) => dotWithSum(weighted, row, table, scales.length, leaf));
}

function dotWithSum(
  { starts, indices, values }: SparseMatrix,
  row: number,
  roots: Float32Array,
  width: number,
  leaf: number,
) {
  let dot = 0;
  for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
    const root = roots[indices[entry] * width + leaf];
    dot += values[entry] * root * root;
  }
  return dot;
}

/** For the life of the thread. */
let pool: KernelPool | undefined;
let latest: { id: string; rule: LeafRule; release: () => void } | undefined;

function onKernels({ id, rule }: FrozenLeaves): { pool: KernelPool; rule: LeafRule } {
  const { arena } = (pool ??= new KernelPool(1));
  if (latest?.id !== id) {
    latest?.release();
    latest = undefined;
    const release = arena.mark();
    const [table, totals, scales] = [rule.table, rule.totals, rule.scales].map((values) => {
      const copy = arena.f32(values.length);
      copy.set(values);
      return copy;
    });
    latest = { id, release, rule: { ...rule, table, totals, scales } };
  }
  return { pool, rule: latest.rule };
}
