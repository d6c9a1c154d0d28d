import { Operator } from '../../matrix/operator.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';

/**
 * A documents × groups matrix M with a 1 where a document is in a group; −1 is in none. Mᵀ·H sums each group's rows,
 * and M·Mᵀ joins the documents of a group. Several partitions stand side by side, each with its own value for 1.
 */
export function memberships(pool: KernelPool, partitions: Int32Array[], groups: number, weights?: number[]): Operator {
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (let document = 0; document < partitions[0].length; document++) {
    partitions.forEach((partition, at) => {
      if (partition[document] < 0) return;
      indices.push(at * groups + partition[document]);
      values.push(weights?.[at] ?? 1);
    });
    starts.push(indices.length);
  }
  return Operator.from(pool, { starts, indices, values }, partitions.length * groups);
}
