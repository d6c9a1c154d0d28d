import { leavesOf, NOWHERE, pathsOf, type Topic, type TopicTree } from '../core/topic-tree.js';
import type { Draft } from './draft.js';
import { gatherAround } from './gather.js';

/** What a refit keeps of a tree: the junk, and the seeded topics with all below them. Parents come first. */
export function topicsToKeep({ topics }: TopicTree): Topic[] {
  const paths = pathsOf(topics);
  return topics.filter(({ id }) => paths.get(id)!.some(({ junk, seeded }) => junk || seeded));
}

/** Makes these topics of `old` again in a new tree, with the same names and documents. */
export function carryTopics(draft: Draft, old: TopicTree, kept: Topic[]): void {
  if (kept.length === 0) return;
  const fresh = draft.before.tree;
  draft.makeRoomUnder(draft.root);
  const copies = new Map<number | null, Topic>();
  for (const { id, parent, label, suggestions, quote, mixed, shown, named, pinned, junk, seeded } of kept) {
    const copy = draft.add(copies.get(parent) ?? draft.root);
    copies.set(id, Object.assign(copy, { label, suggestions, quote, mixed, shown, named, pinned, junk, seeded }));
    draft.relabel.delete(copy.id);
  }
  old.homes.forEach((home, document) => {
    if (copies.has(home) && fresh.homes[document] !== NOWHERE) draft.homes[document] = copies.get(home)!.id;
  });
  if (fresh.homes.length > old.homes.length) {
    // Documents that were added since join a kept topic if it suits them better than their own.
    for (const leaf of leavesOf([...copies.values()])) {
      const members = draft.documentsIn(leaf);
      const similar = members.length > 0 ? gatherAround(draft.context.vectors, fresh, [], members) : [];
      for (const document of similar) if (document >= old.homes.length) draft.homes[document] = leaf.id;
    }
  }
  // Nobody has seen the new names yet, and they should tell of the documents that remain.
  const paths = pathsOf(fresh.topics);
  const losers = new Set<number>();
  fresh.homes.forEach((home, document) => home !== draft.homes[document] && losers.add(home));
  for (const home of losers) for (const { id } of paths.get(home)!) draft.relabel.add(id);
}
