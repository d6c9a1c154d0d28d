import { InputError } from '../core/errors.js';
import { countBelow, type Topic, type TopicTree } from '../core/topic-tree.js';
import { counted, listed, shortened } from '../core/wording.js';
import { finish } from './apply-edit.js';
import { quoted, type Draft } from './draft.js';
import type { Outcome } from './edit.js';
import { banWord, giveName } from './label-edits.js';

const TERMS_KEPT = 8;

/** A topic that some added documents could make. */
export interface Proposal {
  /** Such as "p1". */
  id: string;
  label: string;
  terms: string[];
  /** Their positions, the most typical first. */
  documents: number[];
}

/** What a run that was made by adding documents to another remembers of that. */
export interface Addition {
  from: string;
  /** The position of the first added document, and the id of the first topic made since. */
  firstDocument: number;
  firstTopic: number;
  poor: number;
  proposals: Proposal[];
}

export interface AcceptEdit {
  edit: 'accept';
  /** Absent or empty, all that are still open. */
  proposals?: string[];
  label?: string;
}

function makeTopic(draft: Draft, documents: number[]): Topic {
  draft.makeRoomUnder(draft.root);
  const topic = Object.assign(draft.add(draft.root), { pinned: true, seeded: true });
  draft.send(documents, topic);
  return topic;
}

/** Names groups of documents as they would be named in the tree. The draft is used up. */
export function nameProposals(draft: Draft, groups: number[][]): Proposal[] {
  if (groups.length === 0) return [];
  const topics = groups.map((documents) => makeTopic(draft, documents));
  finish(draft);
  return topics.map(({ label, terms }, at) => ({
    id: `p${at + 1}`,
    label,
    terms: terms.slice(0, TERMS_KEPT),
    documents: groups[at],
  }));
}

/** The topic, made since the addition, that holds most of a proposal. So an undo opens the proposal again. */
export function acceptedAs(tree: TopicTree, { firstTopic }: Addition, { documents }: Proposal): Topic | undefined {
  const counts = countBelow(tree, Uint32Array.from(documents));
  return tree.topics.find(({ id, seeded }) => seeded && id >= firstTopic && 2 * counts.get(id)! > documents.length);
}

export function accept(draft: Draft, addition: Addition | undefined, { proposals = [], label }: AcceptEdit): Outcome {
  const chosen = choose(draft.before.tree, addition, proposals);
  if (label !== undefined && chosen.length > 1) throw new InputError('A name is for one topic. Give one proposal.');
  const topics = chosen.map((proposal) => {
    const topic = Object.assign(makeTopic(draft, proposal.documents), { label: proposal.label });
    draft.relabel.delete(topic.id);
    if (label?.trim()) giveName(draft, topic, label);
    return topic;
  });
  const what =
    topics.length === 1 ? `the proposed topic ${quoted(topics[0])}` : counted(topics.length, 'proposed topic');
  // A word may have been banned since the names were proposed.
  for (const word of draft.banned) banWord(draft, word);
  return { summary: `Accepted ${what}`, topic: topics[0].id };
}

function choose(tree: TopicTree, addition: Addition | undefined, ids: string[]): Proposal[] {
  if (!addition?.proposals.length) {
    throw new InputError('This run has no proposed topics. They come with a run that "topictree add" makes.');
  }
  const { proposals } = addition;
  const open = proposals.filter((proposal) => !acceptedAs(tree, addition, proposal));
  if (open.length === 0) throw new InputError('Every proposed topic of this run has been accepted already.');
  if (ids.length === 0) return open;
  return [...new Set(ids)].map((id) => {
    const proposal = open.find((proposal) => proposal.id === id);
    if (proposal) return proposal;
    const cause = proposals.some((proposal) => proposal.id === id)
      ? `${id} has been accepted already`
      : `This run has no proposal "${shortened(id, 40)}"`;
    throw new InputError(`${cause}. Choose from ${listed(open.map(({ id }) => id))}.`);
  });
}
