import type { SharedMatrix } from '../../matrix/rows.js';
import { selectDocuments } from '../../core/sparse-matrix.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Steps } from '../../core/steps.js';
import type { Grown, Growth } from '../../algorithms/tree/default-tree.js';
import { splitInSteps } from '../../algorithms/tree/gain-split.js';
import { forEachConcurrently, type Executor } from '../../core/executor.js';
import type { ShardPasses } from './shard-passes.js';
import type { MatrixPart, TriedCluster } from './tree-jobs.js';

/** A cluster of up to this many shards' size goes to one worker whole. */
const SHARDS_PER_SUBTREE = 2;
/** A subtree is grown this far past its share of the leaves, since a second job would cost more. */
const SPARE_GROWTH = 1.5;
const LEAVES_EXPECTED_WITHOUT_K = 50;
const MAX_LEAVES_PER_JOB = 256;

interface Wanted {
  cluster: TriedCluster;
  seed: number;
}

/**
 * Grows the tree that a local fit grows. A split depends only on its cluster and seed, so growth is replayed with the
 * splits known so far, and those that it lacks are fetched, until a replay lacks none.
 */
export function* growDistributed(
  { executor, pool, passes }: { executor: Executor; pool: KernelPool; passes: ShardPasses },
  matrix: SharedMatrix,
  growth: Growth,
  maxLeaves: number,
): Steps<Grown> {
  const leavesPerDocument = (maxLeaves === Infinity ? LEAVES_EXPECTED_WITHOUT_K : maxLeaves) / matrix.rows;
  const isLarge = ({ cluster }: Wanted) =>
    entriesIn(matrix, cluster.documents) > SHARDS_PER_SUBTREE * passes.shardEntries;
  const growBelow = async ({ cluster, seed }: Wanted) => {
    const share = Math.ceil(SPARE_GROWTH * leavesPerDocument * cluster.documents.length);
    const leaves = Math.min(MAX_LEAVES_PER_JOB, share + 2);
    cluster.parts = await executor.run('subtree', { part: gather(matrix, cluster.documents), seed, leaves });
  };

  for (;;) {
    const wanted: Wanted[] = [];
    const grown = growth((cluster: TriedCluster, seed) => {
      if (cluster.parts === undefined && cluster.documents.length > 1) wanted.push({ cluster, seed });
      return cluster.parts ?? null;
    });
    if (wanted.length === 0) return grown;
    // The top comes first, so that the subtrees all go out together.
    const large = wanted.filter(isLarge);
    for (const { cluster, seed } of large) {
      cluster.parts = yield* splitInSteps(pool, passes, matrix, cluster.documents, seed);
    }
    if (large.length === 0) yield forEachConcurrently(executor, wanted, growBelow);
  }
}

const entriesIn = ({ starts }: SharedMatrix, documents: Uint32Array) =>
  documents.reduce((entries, row) => entries + starts[row + 1] - starts[row], 0);

function gather(matrix: SharedMatrix, ids: Uint32Array): MatrixPart {
  const { rows, columns, rowScales, starts } = matrix;
  return {
    ...selectDocuments({ ...matrix, documents: rows, terms: columns }, ids),
    rowScales: rowScales && Float32Array.from(ids, (row) => rowScales[row]),
    whole: { ids, entries: starts[rows] },
  };
}
