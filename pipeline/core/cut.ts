import { cure, flag } from './cure.js';
import { InputError } from './errors.js';
import { childrenOf, leavesOf, NOWHERE, type Topic, type TopicTree } from './topic-tree.js';

/** Undoes the latest splits until at most `most` leaves remain. Outliers of an undone split rejoin its topic. */
export function cutTree(tree: TopicTree, most: number): TopicTree {
  if (!Number.isInteger(most) || most < 1) throw new InputError(`A cut must be a whole number from 1, not ${most}.`);
  let leaves = leavesOf(tree.topics).length;
  if (leaves <= most) return tree;
  if (tree.topics[0].split === undefined) {
    throw new InputError(
      'This run is flat, so there is nothing to cut.',
      cure`Run it again with ${flag('k', most)} instead.`,
    );
  }

  const children = childrenOf(tree.topics);
  const undone = new Set<number>();
  for (const { id } of tree.topics.filter(isSplit).sort((a, b) => b.split - a.split)) {
    if (leaves <= most) break;
    undone.add(id);
    leaves -= children.get(id)!.length - 1;
  }

  const topics: Topic[] = [];
  const standsFor = new Map([[NOWHERE, NOWHERE]]);
  for (const topic of tree.topics) {
    const above = topic.parent === null ? NOWHERE : standsFor.get(topic.parent)!;
    standsFor.set(topic.id, undone.has(above) ? above : topic.id);
    if (!undone.has(above))
      topics.push(undone.has(topic.id) ? { ...topic, split: undefined, score: undefined } : topic);
  }
  const homes = tree.homes.map((home) => standsFor.get(home)!);
  const nearest = tree.nearest.map((leaf, document) =>
    undone.has(homes[document]) ? homes[document] : standsFor.get(leaf)!,
  );
  return { topics, homes, nearest, weights: tree.weights };
}

const isSplit = (topic: Topic): topic is Topic & { split: number } => topic.split !== undefined;
