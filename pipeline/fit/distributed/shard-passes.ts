import { range, type RowSelection, type SharedMatrix } from '../../matrix/rows.js';
import type { LeafRule, LeafState, Passes, SideRule, SideState } from '../../algorithms/tree/passes.js';
import type { Executor } from '../../core/executor.js';
import type { MatrixPart } from './tree-jobs.js';

const MIN_SHARDS = 8;
/** 32 MB, on which a pass takes long enough to be worth a message. */
const MAX_SHARD_ENTRIES = 4_000_000;

interface Shard {
  /** Its rows of the matrix. */
  from: number;
  to: number;
  part: MatrixPart;
}

/** The tree's passes, made by an executor on shards of the documents. Each shard travels once. Call `release` when done. */
export class ShardPasses implements Passes {
  readonly shardEntries: number;
  /** By their matrix's entries: refinement may read a wider matrix than growth does. */
  readonly #shards = new Map<Uint32Array, Shard[]>();
  readonly #releases: (() => void)[] = [];

  /** `here` takes the passes that are too short to send. */
  constructor(
    private readonly executor: Executor,
    matrix: SharedMatrix,
    private readonly here: Passes,
  ) {
    this.shardEntries = shardEntriesOf(matrix);
  }

  chooseSides(documents: RowSelection, rule: SideRule, { sides, choices }: SideState): Promise<void> | void {
    const { list, entries } = documents;
    if (rule.share * entries < this.shardEntries) return this.here.chooseSides(documents, rule, { sides, choices });
    let end = 0;
    return this.#onShards(documents.matrix, rule, async ({ from, to, part }, place) => {
      // The list is in rising order.
      const start = end;
      while (end < list.length && list[end] < to) end++;
      if (end === start) return;
      const rows = list.subarray(start, end).map((row) => row - from);
      const job = { shard: part, rule, rows, sides: new Uint8Array(sides.subarray(start, end)) };
      choices.set(await this.executor.run('sides', job, { place }), start);
    });
  }

  chooseLeaves({ matrix }: RowSelection, rule: LeafRule, state: LeafState): Promise<void> {
    return this.#onShards(matrix, rule, async ({ from, to, part }, place) => {
      const leaves = new Uint16Array(state.leaves.subarray(from, to));
      const rests = new Uint8Array(state.rests.subarray(from, to));
      const result = await this.executor.run('leaves', { shard: part, rule, leaves, rests }, { place });
      for (const name of ['choices', 'rests', 'bestScores'] as const) state[name].set(result[name], from);
    });
  }

  release(): void {
    for (const release of this.#releases) release();
  }

  async #onShards(
    matrix: SharedMatrix,
    rule: object,
    work: (shard: Shard, place: number) => Promise<void>,
  ): Promise<void> {
    const shards = this.#shardsOf(matrix);
    const release = this.executor.keep(rule);
    await Promise.all(shards.map(work)).finally(release);
  }

  #shardsOf(matrix: SharedMatrix): Shard[] {
    let shards = this.#shards.get(matrix.indices);
    if (!shards) {
      this.#shards.set(matrix.indices, (shards = cutIntoShards(matrix)));
      for (const { part } of shards) this.#releases.push(this.executor.keep(part));
    }
    return shards;
  }
}

const shardEntriesOf = ({ rows, starts }: SharedMatrix) =>
  starts[rows] / Math.max(MIN_SHARDS, Math.ceil(starts[rows] / MAX_SHARD_ENTRIES));

function cutIntoShards(matrix: SharedMatrix): Shard[] {
  const { rows, starts } = matrix;
  const entries = shardEntriesOf(matrix);
  const shards: Shard[] = [];
  for (let from = 0, to = 1; to <= rows; to++) {
    if (to < rows && starts[to] - starts[from] < entries) continue;
    shards.push({ from, to, part: cut(matrix, from, to) });
    from = to;
  }
  return shards;
}

function cut({ rows, columns, starts, indices, values }: SharedMatrix, from: number, to: number): MatrixPart {
  return {
    documents: to - from,
    terms: columns,
    starts: starts.subarray(from, to + 1).map((start) => start - starts[from]),
    indices: indices.subarray(starts[from], starts[to]),
    values: values.subarray(starts[from], starts[to]),
    whole: { ids: range(to - from).map((row) => from + row), entries: starts[rows] },
  };
}
