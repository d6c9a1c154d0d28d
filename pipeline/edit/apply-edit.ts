import { leavesOf, topicName } from '../core/topic-tree.js';
import { paintNewBranches } from '../layout/hues.js';
import { adopt, assign, create } from './document-edits.js';
import type { Draft, ProfiledTree } from './draft.js';
import type { Edit, EditOf, Outcome } from './edit.js';
import { ban, rename, unban } from './label-edits.js';
import { dropOldDescriptions, name } from './model-names.js';
import { redescribe } from './redescribe.js';
import { tidy } from './tidy.js';
import { group, junk, merge, move, split } from './topic-edits.js';

const EDITS: { [Kind in Edit['edit']]: (draft: Draft, edit: EditOf<Kind>) => Outcome } = {
  rename,
  name,
  split,
  merge,
  move,
  group,
  junk,
  assign,
  adopt,
  create,
  ban,
  unban,
};

export const applyEdit = (draft: Draft, edit: Edit): Outcome =>
  (EDITS[edit.edit] as (draft: Draft, edit: Edit) => Outcome)(draft, edit);

/** The tree that a draft has become. The one that it was made from stays as it was. */
export function finish(draft: Draft): ProfiledTree {
  tidy(draft);
  dropOldDescriptions(draft);
  paintNewBranches(draft.topics, draft.before.tree.topics);
  return redescribe(draft);
}

/** Splits a leaf and throws the result away, so that a user's first edit finds the tagger loaded and the code hot. */
export function warmUpEdits(draft: Draft): void {
  // On a streamed run that would keep the first edit waiting for longer than it saves.
  if (!draft.context.vectors.whole) return;
  const [middling] = leavesOf(draft.topics).sort((a, b) => Math.abs(a.size - 1000) - Math.abs(b.size - 1000));
  split(draft, { edit: 'split', topic: topicName(middling.id) });
  finish(draft);
}
