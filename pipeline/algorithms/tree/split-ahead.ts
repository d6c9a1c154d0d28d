import type { SharedMatrix } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Cluster, Parts } from './bisection.js';
import { splitClusters } from './gain-split.js';
import type { GrowthRules } from './grow.js';

/** Enough that the threads finish at about the same time. */
const SPLITS_PER_THREAD = 4;

/**
 * Splits for one tree. While other threads are ready, it also makes those that growth is about to ask for. A split
 * depends only on its cluster and seed, so that changes no result.
 */
export function splitAhead(pool: KernelPool, matrix: SharedMatrix): GrowthRules<Cluster>['split'] {
  const made = new Map<Cluster, Parts | null>();
  return (cluster, seed, upcoming) => {
    if (!made.has(cluster)) {
      const threads = pool.readyThreads;
      const others = (threads > 1 && upcoming?.().filter(({ group }) => group !== cluster && !made.has(group))) || [];
      const batch = [{ group: cluster, seed }, ...others].slice(0, SPLITS_PER_THREAD * threads);
      const wanted = batch.map(({ group, seed }) => ({ documents: group.documents, seed }));
      splitClusters(pool, matrix, wanted).forEach((parts, at) => made.set(batch[at].group, parts));
    }
    return made.get(cluster)!;
  };
}
