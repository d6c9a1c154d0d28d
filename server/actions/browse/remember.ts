import type { Workspace } from '../../../data/workspace.js';
import type { TopicTree } from '../../../pipeline/core/topic-tree.js';
import { lruCachePerOwner } from '../../query/lru-cache.js';
import type { OpenRun } from '../open-run.js';

/** Remembers up to `capacity` results of `make` for each workspace, by what `keyOf` says that they depend on. */
export function perWorkspace<Value, Rest extends unknown[]>(
  capacity: number,
  keyOf: (opened: OpenRun) => unknown,
  make: (opened: OpenRun, ...rest: Rest) => Value,
) {
  const remember = lruCachePerOwner<Workspace, Value>(capacity);
  return (opened: OpenRun, ...rest: Rest) =>
    remember(opened.workspace, JSON.stringify([keyOf(opened), rest]), () => make(opened, ...rest));
}

/** Remembers the result of `make` for as long as the tree that it depends on is in use. */
export function perTree<Value>(which: 'whole' | 'tree', make: (opened: OpenRun) => Value) {
  const remember = lruCachePerOwner<TopicTree, Value>(1);
  return (opened: OpenRun) => remember(opened[which], '', () => make(opened));
}

// Ids are never reused and a corpus only grows, so no key can go stale.
export const byRun = ({ run }: OpenRun) => run.id;
export const byMatrix = ({ run }: OpenRun) => run.matrix;
