import { InputError } from '../core/errors.js';
import { deriveSeed } from '../matrix/random.js';
import { splitInPasses } from '../vectors/split.js';
import { pathsOf, shownParentsOf, subtreeOf, type Topic } from '../core/topic-tree.js';
import { counted } from '../core/wording.js';
import { quoted, type Draft } from './draft.js';
import type { EditOf, Outcome } from './edit.js';
import { giveName, keyReader } from './label-edits.js';

export function split(draft: Draft, edit: EditOf<'split'>): Outcome {
  const topic = draft.find(edit.topic);
  if (!draft.isLeaf(topic)) throw new InputError(`${quoted(topic)} has subtopics already. Split one of those.`);
  const { vectors, seed } = draft.context;
  const documents = draft.documentsIn(topic);
  const parts = splitInPasses(vectors, documents, deriveSeed(seed, topic.id));
  if (!parts) throw new InputError(`The documents of ${quoted(topic)} do not differ, so it cannot be split.`);
  for (const part of parts) draft.send(part, draft.add(topic));
  // So that the two parts are shown under it, where the user will look for them.
  topic.pinned = topic.shown = true;
  const sample = documents.length > vectors.mostLoaded ? vectors.mostLoaded : undefined;
  return { summary: `Split ${quoted(topic)}`, topic: topic.id, sample };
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
  draft.relabel.add(into.id);
  draft.merged = into.id;
  draft.topics = draft.topics.filter((topic) => topic === into || !subtrees.some((ids) => ids.has(topic.id)));
  return { summary, topic: into.id };
}

export function move(draft: Draft, edit: EditOf<'move'>): Outcome {
  const [topic, under] = [draft.findBelowRoot(edit.topic, 'moved'), draft.find(edit.under)];
  if (subtreeOf(draft.topics, topic.id).has(under.id)) {
    throw new InputError(`${quoted(topic)} cannot go under itself or one of its subtopics. Choose another topic.`);
  }
  checkIsNotBin(draft, topic);
  draft.makeRoomUnder(under);
  rehome(draft, topic, under);
  topic.junk = under.junk;
  topic.pinned = under.pinned = true;
  return { summary: `Moved ${quoted(topic)} under ${quoted(under)}`, topic: topic.id };
}

/** The new branch stands under the lowest shown topic that held them all. */
export function group(draft: Draft, edit: EditOf<'group'>): Outcome {
  const chosen = [...new Set(edit.topics.map((name) => draft.findBelowRoot(name, 'grouped')))];
  if (chosen.length < 2) throw new InputError('A group needs two topics. Name another.');
  const paths = pathsOf(draft.topics);
  const ancestors = chosen.map(({ id }) => paths.get(id)!.slice(0, -1));
  chosen.forEach((topic, at) => {
    checkIsNotBin(draft, topic);
    const holder = ancestors[at].find((above) => chosen.includes(above));
    if (holder) throw new InputError(`${quoted(topic)} is inside ${quoted(holder)}. Leave one of them out.`);
  });
  const holdsAll = (topic: Topic) => topic.shown && ancestors.every((path) => path.includes(topic));
  const under = ancestors[0].findLast(holdsAll) ?? draft.root;
  const branch = Object.assign(draft.add(under), { shown: true, pinned: true, junk: under.junk, hue: chosen[0].hue });
  giveName(draft, branch, edit.label ?? '');
  for (const topic of chosen) rehome(draft, topic, branch);
  const name = branch.named ? quoted(branch) : 'a new branch';
  return { summary: `Grouped ${counted(chosen.length, 'topic')} under ${name}`, topic: branch.id };
}

/** Junk stays in the tree, under a topic of its own, so that it can be brought back and can catch new junk. */
export function junk(draft: Draft, edit: EditOf<'junk'>): Outcome {
  const topic = draft.findBelowRoot(edit.topic, 'set aside');
  if (topic.junk) throw new InputError(`${quoted(topic)} is junk already. To bring it back, move it.`);
  rehome(draft, topic, draft.junkBin());
  return { summary: `Set ${quoted(topic)} aside as junk`, topic: topic.id };
}

function checkIsNotBin({ root }: Draft, { junk, parent }: Topic): void {
  if (junk && parent === root.id) throw new InputError('Junk stays in place. Move what it holds.');
}

/** The branch that a topic leaves keeps its name, unless that has a word which only this topic gave it. */
function rehome(draft: Draft, topic: Topic, under: Topic): void {
  const { topics } = draft.before.tree;
  const above = shownParentsOf(topics);
  const left = above.get(topic.id);
  topic.parent = under.id;
  if (!draft.isLeaf(topic)) topic.shown = true;
  if (!left || left.parent === null || [under.id, under.parent].includes(left.id)) return;
  const keysOf = keyReader(draft.context.terms);
  const keysIn = (some: Topic[]) => new Set(some.flatMap(({ label }) => keysOf(label).flat()));
  const staying = draft.topics.filter(({ id, parent }) => above.get(id) === left && parent !== under.id);
  const [own, others] = [keysIn([topic]), keysIn(staying)];
  if ([...keysIn([left])].some((key) => own.has(key) && !others.has(key))) draft.relabel.add(left.id);
}
