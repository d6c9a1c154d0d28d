import type { Assignment } from './results.js';

/** The home of a document with no usable terms. */
export const NOWHERE = -1;

export interface Topic {
  /** Stays the same through cuts and edits. */
  id: number;
  parent: number | null;
  label: string;
  /** Up to five names to choose from, best first. Runs of older versions have none of these three. */
  suggestions?: string[];
  /** A short, typical passage from one of its documents, and that document. */
  quote?: { text: string; document: number };
  /** On a leaf: its documents share no one subject, so it may be worth splitting. */
  mixed?: boolean;
  /** One sentence about it, by a chat model. */
  description?: string;
  /** Real words, best first, and their weights. */
  terms: string[];
  termWeights: number[];
  /** Its children's documents plus the outliers set aside here. */
  size: number;
  coherence: number;
  /** On an inner topic of a hierarchy: its place in the order of splits, and the method's score for the split. */
  split?: number;
  score?: number;
  /** On an inner topic: it is one of the levels that people see. Leaves always are, and so is the root. */
  shown?: boolean;
  /** Its colour, in degrees, which is that of its top-level branch. The root has none. */
  hue?: number;
  /** A person typed its label, which nothing else may then change. */
  named?: boolean;
  /** A person made it, moved it, or moved a topic under it. */
  pinned?: boolean;
  /** A person made it from seed words or chosen documents, so a refit keeps it. */
  seeded?: boolean;
  /** It is the root's child that holds the topics set aside as junk, or one of those. */
  junk?: boolean;
}

export interface TopicTree {
  /** The root first, and every topic before its children. */
  topics: Topic[];
  /** Per document: its leaf, the inner topic at which it was set aside as an outlier, or NOWHERE. */
  homes: Int32Array;
  /** Per document: its leaf or, for an outlier, the most similar one. */
  nearest: Int32Array;
  weights: Float32Array;
  /** Words that no label may hold. */
  banned?: string[];
}

export type Branching = Pick<Topic, 'id' | 'parent'>;

/** Each topic's children, by its id. */
export function childrenOf<T extends Branching>(topics: T[]): Map<number, T[]> {
  const children = new Map(topics.map(({ id }) => [id, [] as T[]]));
  for (const topic of topics) if (topic.parent !== null) children.get(topic.parent)?.push(topic);
  return children;
}

export function leavesOf<T extends Branching>(topics: T[]): T[] {
  const parents = new Set(topics.map(({ parent }) => parent));
  return topics.filter(({ id }) => !parents.has(id));
}

/** The ids of a topic and of all below it. */
export function subtreeOf(topics: Branching[], top: number): Set<number> {
  const ids = new Set([top]);
  for (const { id, parent } of topics) if (parent !== null && ids.has(parent)) ids.add(id);
  return ids;
}

/** Each topic's way down from the root, which is left out, to itself. */
export function pathsOf<T extends Branching>(topics: T[]): Map<number, T[]> {
  const paths = new Map<number, T[]>();
  for (const topic of topics) paths.set(topic.id, topic.parent === null ? [] : [...paths.get(topic.parent)!, topic]);
  return paths;
}

/** For each topic that people see, but the root: the topic that it is shown under. */
export function shownParentsOf<T extends Branching & Pick<Topic, 'shown'>>(topics: T[]): Map<number, T> {
  const inner = new Set(topics.map(({ parent }) => parent));
  const holders = new Map<number | null, T>();
  const parents = new Map<number, T>();
  for (const topic of topics) {
    const above = holders.get(topic.parent);
    const isShown = topic.shown || !inner.has(topic.id);
    if (above && isShown) parents.set(topic.id, above);
    holders.set(topic.id, above && !isShown ? above : topic);
  }
  return parents;
}

/** The name of the top-level branch that each shown topic is in, by the topic's id. */
export function branchLabelsOf(topics: Topic[]): Map<number, string> {
  const [root] = topics;
  const labels = new Map(topics.map(({ id, label }) => [id, label]));
  for (const [id, above] of shownParentsOf(topics)) if (above !== root) labels.set(id, labels.get(above.id)!);
  return labels;
}

/** For each of these topics: the documents whose home it is. */
export function membersOf(ids: number[], homes: Int32Array): Map<number, number[]> {
  const members = new Map(ids.map((id) => [id, [] as number[]]));
  homes.forEach((home, document) => members.get(home)?.push(document));
  return members;
}

/** How many of these documents are in each topic or below it, and how many are NOWHERE. */
export function countBelow({ topics, homes }: TopicTree, documents: Uint32Array): Map<number, number> {
  const ids = [NOWHERE, ...topics.map(({ id }) => id)];
  // Shifted by one, to make room for NOWHERE.
  const own = new Uint32Array(ids.reduce((most, id) => Math.max(most, id)) + 2);
  for (let at = 0; at < documents.length; at++) own[homes[documents[at]] + 1]++;
  const counts = new Map(ids.map((id) => [id, own[id + 1]]));
  for (const { id, parent } of topics.toReversed()) {
    if (parent !== null) counts.set(parent, counts.get(parent)! + counts.get(id)!);
  }
  return counts;
}

/** A topic as it may be passed on with only some documents: without a quote from any other. */
export const quotingOnly = (topic: Topic, isIncluded: (document: number) => boolean): Topic =>
  !topic.quote || isIncluded(topic.quote.document) ? topic : { ...topic, quote: undefined };

/** An outlier's home is an inner topic, so it is the one document whose home and nearest leaf differ. */
export function statusOf(
  { homes, nearest }: Pick<TopicTree, 'homes' | 'nearest'>,
  document: number,
): Assignment['status'] {
  if (homes[document] === NOWHERE) return 'empty';
  return homes[document] === nearest[document] ? 'assigned' : 'outlier';
}

/** The partition that is scored: a cluster for each leaf, and one for outliers and empty documents together. */
export const partitionOf = ({ homes, nearest }: TopicTree): Int32Array =>
  homes.map((home, document) => (home === nearest[document] ? home : NOWHERE));

/** The id as users see it. */
export const topicName = (id: number): string => `t${id}`;
export const topicNumber = (name: string): number => (/^t\d+$/.test(name) ? Number(name.slice(1)) : NaN);
