import {
  childrenOf,
  leavesOf,
  NOWHERE,
  quotingOnly,
  statusOf,
  subtreeOf,
  type TopicTree,
} from '../../../../pipeline/core/topic-tree.js';

/**
 * The tree of some documents below `top`, with their sizes. A topic to which none of them is assigned is left out,
 * as is a hidden split that only leads to another, and its outliers move up. Other documents, and nearest leaves that are left
 * out, become NOWHERE.
 */
export function treeOfSome(tree: TopicTree, positions: Uint32Array, top = tree.topics[0].id): TopicTree {
  const below = subtreeOf(tree.topics, top);
  const within = tree.topics.filter(({ id }) => below.has(id));
  const kept = new Set([top]);
  for (const at of positions) if (statusOf(tree, at) === 'assigned') kept.add(tree.homes[at]);
  for (const { id, parent } of within.toReversed()) if (id !== top && kept.has(id)) kept.add(parent!);
  const children = childrenOf(within.filter(({ id }) => kept.has(id)));
  for (const { id, shown } of within) {
    if (id !== top && children.get(id)?.length === 1 && !shown) kept.delete(id);
  }
  const standsFor = new Map([[NOWHERE, NOWHERE]]);
  for (const { id, parent } of within) standsFor.set(id, kept.has(id) ? id : standsFor.get(parent!)!);

  const homes = new Int32Array(tree.homes.length).fill(NOWHERE);
  const nearest = homes.slice();
  const sizes = new Map<number, number>();
  const add = (id: number, count: number) => sizes.set(id, (sizes.get(id) ?? 0) + count);
  for (const at of positions) {
    add((homes[at] = standsFor.get(tree.homes[at])!), 1);
    if (kept.has(tree.nearest[at])) nearest[at] = tree.nearest[at];
  }
  for (const { id, parent } of within.toReversed())
    if (id !== top && kept.has(id)) add(standsFor.get(parent!)!, sizes.get(id) ?? 0);

  const topics = within
    .filter(({ id }) => kept.has(id))
    .map((topic) => ({
      ...quotingOnly(topic, (document) => homes[document] !== NOWHERE),
      parent: topic.id === top ? null : standsFor.get(topic.parent!)!,
      size: sizes.get(topic.id) ?? 0,
    }));
  for (const leaf of leavesOf(topics)) leaf.split = leaf.score = undefined;
  return { ...tree, topics, homes, nearest };
}
