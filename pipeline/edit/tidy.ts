import { InputError } from '../core/errors.js';
import { childrenOf, NOWHERE, type Topic } from '../core/topic-tree.js';
import { countHomes } from '../vectors/topic-sample.js';
import type { Draft } from './draft.js';

/**
 * Makes a draft a proper tree again: drops the topics that are left with no documents, and the splits that no longer
 * part anything, and puts the rest in reading order with fresh sizes and an order of splits.
 */
export function tidy(draft: Draft): void {
  const { root, homes } = draft;
  const wasInner = new Set([...draft.topics, ...draft.before.tree.topics].map(({ parent }) => parent));
  wasInner.delete(draft.merged ?? null);
  const children = childrenOf(draft.topics);
  const members = new Map(countHomes(homes).entries());

  // Outliers that were set aside at a dropped topic move up to its parent.
  const heirs = new Map<number, number>();
  const drop = (topic: Topic) => {
    const [parent, below] = [topic.parent!, children.get(topic.id)!];
    heirs.set(topic.id, parent);
    members.set(parent, (members.get(parent) ?? 0) + (members.get(topic.id) ?? 0));
    for (const child of below) child.parent = parent;
    children.set(
      parent,
      children.get(parent)!.flatMap((sibling) => (sibling === topic ? below : sibling)),
    );
  };
  const isHidden = ({ id, shown }: Topic) => !shown && children.get(id)!.length > 0;
  for (const topic of inReadingOrder(root, children).reverse()) {
    let below = children.get(topic.id)!;
    // A branch that is left with one hidden split becomes that split.
    if (topic !== root && topic.shown && below.length === 1 && isHidden(below[0])) {
      topic.score = below[0].score;
      drop(below[0]);
      below = children.get(topic.id)!;
    }
    const own = members.get(topic.id) ?? 0;
    topic.size = below.reduce((sum, { size }) => sum + size, own);
    const holdsOnlyOutliers = below.length === 0 && wasInner.has(topic.id);
    // A shown branch stays above its last topic, which would otherwise move, unless that is the one just merged.
    const mayGo = !topic.shown || (below[0]?.id === draft.merged && !topic.named && !topic.pinned);
    if (topic !== root && (topic.size === 0 || holdsOnlyOutliers || (below.length === 1 && mayGo))) drop(topic);
  }
  if (wasInner.has(root.id) && children.get(root.id)!.length === 0) {
    throw new InputError('That would leave the tree with no topic. Keep at least one document in a topic.');
  }
  homes.forEach((home, document) => {
    while (home !== NOWHERE && heirs.has(home)) homes[document] = home = heirs.get(home)!;
  });

  for (const below of children.values()) below.sort((a, b) => b.size - a.size || a.id - b.id);
  draft.topics = inReadingOrder(root, children);
  for (const topic of draft.topics.slice(1)) {
    for (const child of children.get(topic.id)!) child.junk = topic.junk;
  }
  orderSplits(draft, children);
}

function inReadingOrder(root: Topic, children: Map<number, Topic[]>): Topic[] {
  const ordered: Topic[] = [];
  for (const stack = [root]; stack.length > 0;) {
    ordered.push(stack.pop()!);
    stack.push(...children.get(ordered.at(-1)!.id)!.toReversed());
  }
  return ordered;
}

/** Splits keep their order as far as parents come first, and new ones come last. A flat run stays without one. */
function orderSplits({ root, topics, before }: Draft, children: Map<number, Topic[]>): void {
  const isInner = ({ id }: Topic) => children.get(id)!.length > 0;
  for (const topic of topics) if (!isInner(topic)) topic.split = topic.score = undefined;
  if (root.split === undefined && before.tree.topics.length > 1) return;
  const rank = ({ split }: Topic) => split ?? Number.MAX_SAFE_INTEGER;
  const open = [root].filter(isInner);
  for (let split = 0; open.length > 0; split++) {
    const next = open.sort((a, b) => rank(b) - rank(a) || b.id - a.id).pop()!;
    next.split = split;
    open.push(...children.get(next.id)!.filter(isInner));
  }
}
