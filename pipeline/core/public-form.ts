import type { Assignment, TopicNode as FittedNode } from './results.js';
import { sixDigits } from './wording.js';
import { leavesOf, shownParentsOf, statusOf, topicName, type Topic, type TopicTree } from './topic-tree.js';

/** A topic with its colour, and the marks that edits leave on it. */
export type TopicNode = FittedNode & Pick<Topic, 'hue' | 'named' | 'pinned' | 'junk' | 'description'>;

export function nodesOf({ topics }: Pick<TopicTree, 'topics'>): TopicNode[] {
  const outliers = new Map(topics.map(({ id, size }) => [id, size]));
  for (const { parent, size } of topics) if (parent !== null) outliers.set(parent, outliers.get(parent)! - size);
  for (const { id } of leavesOf(topics)) outliers.set(id, 0);
  const above = shownParentsOf(topics);
  return topics.map(
    ({
      id,
      parent,
      label,
      terms,
      size,
      split,
      score,
      hue,
      named,
      pinned,
      junk,
      suggestions,
      quote,
      mixed,
      description,
    }) => ({
      id: topicName(id),
      parent: parent === null ? null : topicName(parent),
      shownUnder: above.has(id) ? topicName(above.get(id)!.id) : null,
      label,
      terms,
      size,
      outliers: outliers.get(id)!,
      split: split ?? null,
      score: score ?? null,
      suggestions: suggestions ?? [],
      quote: quote?.text ?? null,
      mixed: mixed ?? false,
      ...(hue !== undefined && !junk && { hue }),
      ...(named && { named }),
      ...(pinned && { pinned }),
      ...(junk && { junk }),
      ...(description && { description }),
    }),
  );
}

export function assignmentOf(tree: TopicTree, document: number): Assignment {
  const status = statusOf(tree, document);
  const nearest = status === 'empty' ? null : topicName(tree.nearest[document]);
  if (status !== 'assigned') return { status, topic: null, nearest, weight: null };
  return { status, topic: nearest, nearest, weight: sixDigits(tree.weights[document]) };
}
