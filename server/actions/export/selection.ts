import { placeAmong } from '../../../pipeline/core/cells.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { nodesOf, type TopicNode } from '../../../pipeline/core/public-form.js';
import { NOWHERE, quotingOnly, subtreeOf, topicName, type Topic } from '../../../pipeline/core/topic-tree.js';
import type { Scope } from '../../schemas/browse.js';
import { documentsIn, topicIn } from '../browse/scope.js';
import type { OpenRun } from '../open-run.js';

/** The part of a run that is exported. */
export interface Selection {
  opened: OpenRun;
  scope: Scope;
  /** Its documents, in input order. */
  positions: Uint32Array;
  /** The chosen topic, or else the root, and all below it. The first has no parent. */
  topics: Topic[];
  /** The same topics, counting only the scope's documents. */
  nodes: TopicNode[];
  /** How many of its documents have no usable terms. */
  empty: number;
}

export { isFiltered } from '../../query/filter.js';

export async function select(opened: OpenRun, scope: Scope): Promise<Selection> {
  const { tree } = opened;
  const top = topicIn(opened, scope.topic) ?? tree.topics[0];
  if (!tree.topics.some(({ id }) => id === top.id)) {
    throw new InputError(`The cut folds ${topicName(top.id)} into a larger topic. Raise the cut, or leave it out.`);
  }
  const within = subtreeOf(tree.topics, top.id);
  const topics = tree.topics
    .filter(({ id }) => within.has(id))
    .map((topic) => (topic.id === top.id ? { ...topic, parent: null } : topic));

  const positions = (await documentsIn(opened, scope)).sort();
  const sizes = new Map<number, number>();
  const sizeOf = (id: number) => sizes.get(id) ?? 0;
  for (const position of positions) sizes.set(tree.homes[position], sizeOf(tree.homes[position]) + 1);
  for (const { id, parent } of topics.toReversed()) if (parent !== null) sizes.set(parent, sizeOf(parent) + sizeOf(id));
  const isIncluded = (document: number) => placeAmong(positions, document) >= 0;
  const nodes = nodesOf({
    topics: topics.map((topic) => ({ ...quotingOnly(topic, isIncluded), size: sizeOf(topic.id) })),
  });
  return { opened, scope, positions, topics, nodes, empty: sizeOf(NOWHERE) };
}
