import { randomUUID } from 'node:crypto';
import { tableWidth, type Sweep } from '../../algorithms/tree/partition.js';
import { inOrder, Resident, type Executor } from '../../core/executor.js';
import type { ShardedCounts } from '../../core/sharded-matrix.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { FrozenLeaves } from './pass-jobs.js';
import { changesToSums, NO_LEAF, type SumChanges } from './sum-changes.js';
import { weighColumns } from './weigh-columns.js';

interface Placed {
  from: number;
  to: number;
  /** Its number, by which its jobs go to the worker that holds it. */
  place: number;
  shard: Resident<SparseMatrix>;
}

interface Settings {
  executor: Executor;
  idf: Float64Array;
  /** The number of leaves, and of the terms that their sums have room for. */
  count: number;
  columns: number;
  /** Told how far each pass has got. */
  progress: (fraction: number) => void;
}

/** As `Partition`, for a matrix on disk: it holds each document's leaf and each leaf's sum, and an executor reads the rows. */
export class StreamedPartition {
  readonly leaves: Int32Array;
  readonly #shards: Placed[];
  readonly #width: number;
  /** A line of leaves for each term. */
  readonly #sums: Float64Array;
  /** Shared, so that threads need no copy on the way. */
  readonly #table: Float32Array;

  constructor(
    counts: ShardedCounts,
    private readonly settings: Settings,
  ) {
    this.leaves = new Int32Array(counts.documents).fill(NO_LEAF);
    this.#shards = counts.list().map(({ first, documents, read }, place) => {
      return { from: first, to: first + documents, place, shard: new Resident(read) };
    });
    this.#width = tableWidth(settings.count);
    this.#sums = new Float64Array(this.#width * settings.columns);
    this.#table = new Float32Array(new SharedArrayBuffer(4 * this.#sums.length));
  }

  /** Puts a sample's documents in their leaves, and every other in the leaf that the sample's sums choose for it. */
  async assignFrom(sample: { counts: SparseMatrix; positions: Uint32Array; leaves: Int32Array }): Promise<void> {
    const { counts, positions, leaves } = sample;
    positions.forEach((document, row) => (this.leaves[document] = leaves[row]));
    const none = leaves.map(() => NO_LEAF);
    this.#add(changesToSums(weighColumns(counts, this.settings), none, leaves, this.settings));
    const frozen = this.#freeze({ leaveOut: false });
    this.#sums.fill(0);
    await this.#choose(frozen, true);
  }

  /** Lets every document choose against the same frozen sums. Gives how many moved. */
  sweep(how: Pick<Sweep, 'leaveOut'>): Promise<number> {
    return this.#choose(this.#freeze(how), false);
  }

  /** Per document: its cosine to its leaf's sum, and to the sum of the others there. */
  async cosines(): Promise<{ toWhole: Float32Array; toOthers: Float32Array }> {
    const { leaves } = this;
    const frozen = this.#freeze({ leaveOut: false });
    const squares = new Float64Array(this.#width);
    for (let cell = 0; cell < this.#sums.length; cell++) squares[cell % this.#width] += this.#sums[cell] ** 2;
    const [toWhole, toOthers] = [new Float32Array(leaves.length), new Float32Array(leaves.length)];
    const start = ({ from, to, place, shard }: Placed) =>
      this.settings.executor.run('dots', { shard, frozen, leaves: leaves.slice(from, to) }, { place });
    await this.#pass(frozen, start, (dots, { from }) =>
      dots.forEach((dot, row) => {
        if (dot === 0) return;
        const square = squares[leaves[from + row]];
        toWhole[from + row] = Math.min(1, dot / Math.sqrt(square));
        if (dot > 1) toOthers[from + row] = (dot - 1) / Math.sqrt(Math.max(square - 2 * dot + 1, 1));
      }),
    );
    return { toWhole, toOthers };
  }

  async #choose(frozen: FrozenLeaves, isFirst: boolean): Promise<number> {
    const { leaves } = this;
    let moved = 0;
    const start = ({ from, to, place, shard }: Placed) =>
      this.settings.executor.run('choose', { shard, frozen, leaves: leaves.slice(from, to), isFirst }, { place });
    await this.#pass(frozen, start, (chosen, { from }) => {
      for (let row = 0; row < chosen.leaves.length; row++) if (chosen.leaves[row] !== leaves[from + row]) moved++;
      leaves.set(chosen.leaves, from);
      this.#add(chosen.changes);
    });
    return moved;
  }

  /** Results are used in the shards' order, whichever comes first. */
  async #pass<Result>(
    frozen: FrozenLeaves,
    start: (shard: Placed) => Promise<Result>,
    use: (result: Result, shard: Placed) => void,
  ): Promise<void> {
    const { executor, progress } = this.settings;
    const release = executor.keep(frozen);
    try {
      let done = 0;
      for await (const result of inOrder(executor, this.#shards, start)) {
        use(result, this.#shards[done++]);
        progress(done / this.#shards.length);
      }
    } finally {
      release();
    }
  }

  #add({ cells, amounts }: SumChanges): void {
    const sums = this.#sums;
    for (let at = 0; at < cells.length; at++) sums[cells[at]] += amounts[at];
  }

  #freeze({ leaveOut }: Pick<Sweep, 'leaveOut'>): FrozenLeaves {
    const { idf, columns, count } = this.settings;
    const totals = tabulate(this.#sums, this.#width, this.#table);
    const scales = totals.map((total) => (total > 0 ? 1 / Math.cbrt(total) : 0));
    const rule = { count, table: this.#table, totals, scales, leaveOut, temperature: 0, seed: 0, rest: 0 };
    return { id: randomUUID(), idf, columns, rule };
  }
}

/** Fills the table with the sums' square roots, and gives each leaf's Σ sum^1.5. */
function tabulate(sums: Float64Array, width: number, table: Float32Array): Float32Array {
  const totals = new Float64Array(width);
  for (let line = 0; line < sums.length; line += width) {
    for (let leaf = 0; leaf < width; leaf++) {
      const sum = Math.max(0, Math.fround(sums[line + leaf]));
      totals[leaf] += sum * (table[line + leaf] = Math.sqrt(sum));
    }
  }
  return Float32Array.from(totals);
}
