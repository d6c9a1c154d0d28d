import { finish } from '../../../pipeline/edit/apply-edit.js';
import { matchNamedTopics } from '../../../pipeline/edit/carry-names.js';
import { carryTopics, topicsToKeep } from '../../../pipeline/edit/carry-topics.js';
import { Draft, profilesOf, type EditContext } from '../../../pipeline/edit/draft.js';
import { banWord } from '../../../pipeline/edit/label-edits.js';
import { topicName, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import { counted, listed } from '../../../pipeline/core/wording.js';
import type { ShardedTermMatrix } from '../../../pipeline/text/term-matrix.js';
import type { DocumentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { vectorsInMemory, vectorsOnDisk, type Streamed } from '../../../pipeline/vectors/vector-source.js';

type ContextWith<Parts> = Omit<EditContext, keyof Parts | 'vectors'> & Parts;

/** A new tree's first edit, which gives it the typed names, junk, seeded topics and banned words of an earlier one. */
export const carryOver = (old: TopicTree, tree: TopicTree, context: ContextWith<{ vectors: DocumentVectors }>) =>
  carryOverWith(old, tree, { ...context, vectors: vectorsInMemory(context.vectors) });

/** The same for a streamed run. */
export function carryOverStreamed(
  old: TopicTree,
  tree: TopicTree,
  context: ContextWith<{ terms: ShardedTermMatrix; streamed: Streamed }>,
) {
  const { counts, ...terms } = context.terms;
  return carryOverWith(old, tree, { ...context, terms, vectors: vectorsOnDisk(counts, context.streamed) });
}

function carryOverWith(old: TopicTree, tree: TopicTree, context: EditContext) {
  const kept = topicsToKeep(old);
  const matches = [...matchNamedTopics(old, tree, new Set(kept.map(({ id }) => id)))];
  const lost = matches.filter(([, match]) => !match).map(([{ label }]) => label);
  const warnings = lost.length
    ? [`No new topic clearly matches ${listed(lost)}, so the earlier run alone has that name.`]
    : [];
  const carried = matches.length - lost.length;
  if (carried + kept.length === 0 && !old.banned?.length) return { warnings };

  const draft = new Draft(context, { tree, profiles: profilesOf(context, tree) }, tree.topics.length);
  for (const [{ label }, match] of matches) {
    if (match) Object.assign(draft.find(topicName(match.id)), { label, named: true, shown: true });
  }
  carryTopics(draft, old, kept);
  for (const word of old.banned ?? []) banWord(draft, word);
  const seeded = kept.filter(({ seeded, junk }) => seeded && !junk).length;
  const parts = [
    carried > 0 && counted(carried, 'name'),
    seeded > 0 && counted(seeded, 'seeded topic'),
    kept.some(({ junk }) => junk) && 'the junk',
    old.banned?.length && 'the banned words',
  ].filter((part) => typeof part === 'string');
  const summary = `Carried over ${new Intl.ListFormat('en-GB').format(parts)}`;
  return { warnings, edit: { summary, tree: finish(draft).tree } };
}
