import { measureLeaves } from '../vectors/leaf-passes.js';
import { positionsWhere } from '../vectors/vector-source.js';
import { InputError } from '../core/errors.js';
import { leavesOf, statusOf, subtreeOf, topicName, type Topic } from '../core/topic-tree.js';
import { counted, listed } from '../core/wording.js';
import { quoted, type Draft } from './draft.js';
import type { EditOf, Outcome } from './edit.js';
import { gatherAround } from './gather.js';
import { giveName, keyReader } from './label-edits.js';

const LOOSE_JUNK = 'Junk documents';

/** Documents that are sent to a topic with subtopics go to the nearest leaf there. */
export function assign(draft: Draft, edit: EditOf<'assign'>): Outcome {
  const documents = draft.checked(edit.documents);
  const what = counted(documents.length, 'document');
  if (edit.topic === 'outliers') {
    draft.makeRoomUnder(draft.root);
    draft.send(documents, draft.root);
    return { summary: `Set ${what} aside as outliers` };
  }
  if (edit.topic === 'junk') {
    draft.makeRoomUnder(draft.root);
    draft.send(documents, looseJunk(draft));
    return { summary: `Set ${what} aside as junk` };
  }
  const topic = draft.find(edit.topic);
  const within = subtreeOf(draft.topics, topic.id);
  const leaves = leavesOf(draft.topics).flatMap(({ id }) => (within.has(id) ? id : []));
  if (leaves.length === 1) draft.send(documents, draft.find(topicName(leaves[0])));
  else {
    const [chosen, { homes }] = [new Set(documents), draft.before.tree];
    const nearest = { into: draft.homes, isWanted: (document: number) => chosen.has(document) };
    measureLeaves(draft.context.vectors, leaves, (document) => homes[document], { nearest });
  }
  return { summary: `Moved ${what} to ${quoted(topic)}` };
}

/** The one leaf under Junk for documents that were sent there by themselves. */
function looseJunk(draft: Draft): Topic {
  const bin = draft.junkBin();
  const isLoose = (topic: Topic) => topic.parent === bin.id && topic.label === LOOSE_JUNK && draft.isLeaf(topic);
  return draft.topics.find(isLoose) ?? Object.assign(draft.add(bin), { label: LOOSE_JUNK, named: true });
}

export function adopt(draft: Draft): Outcome {
  const { tree } = draft.before;
  const outliers = positionsWhere(tree.homes.length, (document) => statusOf(tree, document) === 'outlier').length;
  if (outliers === 0) throw new InputError('This run has no outliers, so there is nothing to place.');
  draft.homes.set(tree.nearest);
  return { summary: `Gave ${counted(outliers, 'outlier')} the nearest topic` };
}

export function create(draft: Draft, { words = [], documents = [], similar, label }: EditOf<'create'>): Outcome {
  const chosen = draft.checked(documents);
  const seeds = termsOf(draft, words);
  if (seeds.length + chosen.length === 0) throw new InputError('A new topic needs seed words or documents. Give some.');
  const members =
    seeds.length > 0 || similar ? gatherAround(draft.context.vectors, draft.before.tree, seeds, chosen) : chosen;
  draft.makeRoomUnder(draft.root);
  const topic = draft.add(draft.root);
  topic.pinned = topic.seeded = true;
  draft.send(members, topic);
  giveName(draft, topic, label ?? '');
  return { summary: `Made a topic of ${counted(members.length, 'document')}`, topic: topic.id };
}

function termsOf({ context: { terms } }: Draft, words: string[]): number[] {
  const keysOf = keyReader(terms);
  const find = (word: string) =>
    [...keysOf(word).flatMap((keys) => [...keys, keys.join(' ')]), word.trim()]
      .map((key) => terms.keys.indexOf(key))
      .filter((term) => term >= 0);
  const given = words.filter((word) => word.trim());
  const unknown = given.filter((word) => find(word).length === 0);
  if (unknown.length === 0) return [...new Set(given.flatMap(find))];
  throw new InputError(
    `Not among this run's terms: ${listed(unknown)}. Stop words and very rare or common words are left out. Try others.`,
  );
}
