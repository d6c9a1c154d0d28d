import { finish } from '../../../pipeline/edit/apply-edit.js';
import { profileTopics } from '../../../pipeline/describe/profiles.js';
import { matchNamedTopics } from '../../../pipeline/edit/carry-names.js';
import { Draft, type EditContext } from '../../../pipeline/edit/draft.js';
import { banWord } from '../../../pipeline/edit/label-edits.js';
import { topicName, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import { counted, listed } from '../../../pipeline/core/wording.js';

/** A new tree's first edit, which gives it the typed names and banned words of an earlier one. */
export function carryOver(old: TopicTree, tree: TopicTree, context: EditContext) {
  const matches = [...matchNamedTopics(old, tree)];
  const lost = matches.filter(([, match]) => !match).map(([{ label }]) => label);
  const warnings = lost.length
    ? [`No new topic clearly matches ${listed(lost)}, so the earlier run alone has that name.`]
    : [];
  const carried = matches.length - lost.length;
  if (carried === 0 && !old.banned?.length) return { warnings };

  const profiles = profileTopics(context.vectors.tfIdf, tree.topics, tree.homes);
  const draft = new Draft(context, { tree, profiles }, tree.topics.length);
  for (const [{ label }, match] of matches) {
    if (match) Object.assign(draft.find(topicName(match.id)), { label, named: true });
  }
  for (const word of old.banned ?? []) banWord(draft, word);
  const summary = `Carried over ${counted(carried, 'name')}${old.banned?.length ? ' and the banned words' : ''}`;
  return { warnings, edit: { summary, tree: finish(draft).tree } };
}
