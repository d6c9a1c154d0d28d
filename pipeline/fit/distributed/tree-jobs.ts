// What a worker does for one large tree. It sees a part of the matrix, and runs the code that a local fit runs.
import { range, selectRows, shareMatrix, type SharedMatrix } from '../../matrix/rows.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { KernelPool } from '../../matrix/kernel-pool.js';
import { BY_GAIN, rootOf, splitCluster, type Cluster } from '../../algorithms/tree/gain-split.js';
import { growTree } from '../../algorithms/tree/grow.js';
import { passesOn, type LeafRule, type SideRule } from '../../algorithms/tree/passes.js';

/** Some documents of a matrix, with every term's column. */
export type MatrixPart = SparseMatrix & Required<Pick<SharedMatrix, 'whole'>> & Pick<SharedMatrix, 'rowScales'>;

/** A cluster with its split: null if it has none, and absent if none has been tried. */
export interface TriedCluster extends Cluster {
  parts?: [TriedCluster, TriedCluster] | null;
}

/** One for the life of the thread, whose memory serves job after job. */
let ownPool: KernelPool | undefined;

function withPart<Result>(part: MatrixPart, work: (pool: KernelPool, matrix: SharedMatrix) => Result): Result {
  const pool = (ownPool ??= new KernelPool(1));
  return pool.arena.scoped(() =>
    work(pool, {
      ...shareMatrix(pool, part),
      rowScales: part.rowScales && floats(pool, part.rowScales),
      whole: { ...part.whole, ids: integers(pool, part.whole.ids) },
    }),
  );
}

function floats({ arena }: KernelPool, values: Float32Array): Float32Array {
  const copy = arena.f32(values.length);
  copy.set(values);
  return copy;
}

function integers({ arena }: KernelPool, values: Uint8Array | Uint16Array | Uint32Array): Uint32Array {
  const copy = arena.u32(values.length);
  copy.set(values);
  return copy;
}

/** The side that each of some rows of a shard chooses. */
export function chooseSidesIn(job: { shard: MatrixPart; rule: SideRule; rows: Uint32Array; sides: Uint8Array }) {
  const { shard, rule, rows, sides } = job;
  return withPart(shard, (pool, matrix) => {
    const state = { sides: integers(pool, sides), choices: pool.arena.u32(rows.length) };
    passesOn(pool).chooseSides(selectRows(pool, matrix, rows), { ...rule, table: floats(pool, rule.table) }, state);
    return new Uint8Array(state.choices);
  });
}

/** The leaf that each row of a shard chooses. */
export function chooseLeavesIn(job: { shard: MatrixPart; rule: LeafRule; leaves: Uint16Array; rests: Uint8Array }) {
  const { shard, rule, leaves, rests } = job;
  return withPart(shard, (pool, matrix) => {
    const [table, totals, scales] = [rule.table, rule.totals, rule.scales].map((values) => floats(pool, values));
    const steps = rule.steps && floats(pool, rule.steps);
    const [choices, bestScores] = [pool.arena.u32(matrix.rows), pool.arena.f32(matrix.rows)];
    const state = { leaves: integers(pool, leaves), rests: integers(pool, rests), choices, bestScores };
    const rows = selectRows(pool, matrix, range(matrix.rows));
    passesOn(pool).chooseLeaves(rows, { ...rule, table, steps, totals, scales }, state);
    return { choices: new Uint16Array(choices), rests: new Uint8Array(state.rests), bestScores: bestScores.slice() };
  });
}

/** The best splits below a cluster, as far as `leaves`, with the documents numbered as in the whole matrix. */
export function growSubtree({ part, seed, leaves }: { part: MatrixPart; seed: number; leaves: number }) {
  const root: TriedCluster = rootOf(part.documents);
  const made: TriedCluster[] = [];
  withPart(part, (pool, matrix) => {
    const split = (cluster: TriedCluster, seed: number) => {
      cluster.parts = splitCluster(pool, matrix, cluster.documents, seed);
      made.push(...(cluster.parts ?? []));
      return cluster.parts;
    };
    growTree(root, seed, { ...BY_GAIN, split, maxLeaves: leaves });
  });
  for (const cluster of made) cluster.documents = cluster.documents.map((row) => part.whole.ids[row]);
  return root.parts ?? null;
}
