import { InputError } from '../core/errors.js';
import { deriveSeed } from '../matrix/random.js';
import { splitDocuments } from '../vectors/split.js';
import { subtreeOf } from '../core/topic-tree.js';
import { quoted, type Draft } from './draft.js';
import type { EditOf, Outcome } from './edit.js';

export function split(draft: Draft, edit: EditOf<'split'>): Outcome {
  const topic = draft.find(edit.topic);
  if (!draft.isLeaf(topic)) throw new InputError(`${quoted(topic)} has subtopics already. Split one of those.`);
  const { vectors, seed } = draft.context;
  const parts = splitDocuments(vectors, draft.documentsIn(topic), deriveSeed(seed, topic.id));
  if (!parts) throw new InputError(`The documents of ${quoted(topic)} do not differ, so it cannot be split.`);
  for (const part of parts) draft.send(part, draft.add(topic));
  // So that the two parts are shown under it, where the user will look for them.
  topic.pinned = true;
  return { summary: `Split ${quoted(topic)}`, topic: topic.id };
}

/** The topics and all below them become one leaf, with the first one's id and place, and the first typed name. */
export function merge(draft: Draft, edit: EditOf<'merge'>): Outcome {
  const chosen = [...new Set(edit.topics.map((name) => draft.findBelowRoot(name, 'merged')))];
  if (chosen.length < 2 && chosen.every((topic) => draft.isLeaf(topic))) {
    throw new InputError('A merge needs two topics, or one that has subtopics. Name another.');
  }
  const subtrees = chosen.map(({ id }) => subtreeOf(draft.topics, id));
  const into = chosen.find(({ parent }) => !subtrees.some((ids) => ids.has(parent!)))!;
  const summary = `Merged ${chosen.length > 1 ? chosen.map(quoted).join(' and ') : `the subtopics of ${quoted(into)}`}`;

  for (const topic of chosen) draft.send(draft.documentsIn(topic), into);
  const named = [into, ...chosen].find(({ named }) => named);
  if (named) Object.assign(into, { label: named.label, named: true });
  draft.merged = into.id;
  draft.topics = draft.topics.filter((topic) => topic === into || !subtrees.some((ids) => ids.has(topic.id)));
  return { summary, topic: into.id };
}

export function move(draft: Draft, edit: EditOf<'move'>): Outcome {
  const [topic, under] = [draft.findBelowRoot(edit.topic, 'moved'), draft.find(edit.under)];
  if (subtreeOf(draft.topics, topic.id).has(under.id)) {
    throw new InputError(`${quoted(topic)} cannot go under itself or one of its subtopics. Choose another topic.`);
  }
  if (topic.junk && topic.parent === draft.root.id) throw new InputError('Junk stays in place. Move what it holds.');
  draft.makeRoomUnder(under);
  topic.parent = under.id;
  topic.junk = under.junk;
  topic.pinned = under.pinned = true;
  return { summary: `Moved ${quoted(topic)} under ${quoted(under)}`, topic: topic.id };
}

/** Junk stays in the tree, under a topic of its own, so that it can be brought back and can catch new junk. */
export function junk(draft: Draft, edit: EditOf<'junk'>): Outcome {
  const topic = draft.findBelowRoot(edit.topic, 'set aside');
  if (topic.junk) throw new InputError(`${quoted(topic)} is junk already. To bring it back, move it.`);
  let bin = draft.topics.find(({ junk, parent }) => junk && parent === draft.root.id);
  if (bin) draft.makeRoomUnder(bin);
  bin ??= Object.assign(draft.add(draft.root), { label: 'Junk', junk: true, pinned: true });
  topic.parent = bin.id;
  return { summary: `Set ${quoted(topic)} aside as junk`, topic: topic.id };
}
