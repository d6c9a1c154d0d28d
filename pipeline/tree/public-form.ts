import { leavesOf, statusOf, topicName, type Status, type TopicTree } from './topic-tree.js';

/** A topic as the library, the command line and the API give it. */
export interface TopicNode {
  id: string;
  parent: string | null;
  label: string;
  /** Real words, best first. */
  terms: string[];
  /** Its children's documents plus the outliers set aside here. */
  size: number;
  outliers: number;
  /** On an inner topic of a hierarchy: its place in the order of splits, from 0, and the score of that split. */
  split: number | null;
  score: number | null;
  /** Only after edits: its label was typed; a person made it a level; it is set aside as junk. */
  named?: boolean;
  pinned?: boolean;
  junk?: boolean;
}

/** Where one document went. */
export interface Assignment {
  status: Status;
  /** The leaf; null unless assigned. */
  topic: string | null;
  /** The leaf or, for an outlier, the most similar one; null for an empty document. */
  nearest: string | null;
  /** The method's own measure of membership; null unless assigned. */
  weight: number | null;
}

export function nodesOf({ topics }: Pick<TopicTree, 'topics'>): TopicNode[] {
  const outliers = new Map(topics.map(({ id, size }) => [id, size]));
  for (const { parent, size } of topics) if (parent !== null) outliers.set(parent, outliers.get(parent)! - size);
  for (const { id } of leavesOf(topics)) outliers.set(id, 0);
  return topics.map(({ id, parent, label, terms, size, split, score, named, pinned, junk }) => ({
    id: topicName(id),
    parent: parent === null ? null : topicName(parent),
    label,
    terms,
    size,
    outliers: outliers.get(id)!,
    split: split ?? null,
    score: score ?? null,
    ...(named && { named }),
    ...(pinned && { pinned }),
    ...(junk && { junk }),
  }));
}

export function assignmentOf(tree: TopicTree, document: number): Assignment {
  const status = statusOf(tree, document);
  const nearest = status === 'empty' ? null : topicName(tree.nearest[document]);
  if (status !== 'assigned') return { status, topic: null, nearest, weight: null };
  return { status, topic: nearest, nearest, weight: Number(tree.weights[document].toPrecision(6)) };
}
