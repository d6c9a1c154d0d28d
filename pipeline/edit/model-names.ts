import { InputError } from '../core/errors.js';
import { counted } from '../core/wording.js';
import type { TermMatrix } from '../text/term-matrix.js';
import type { Draft } from './draft.js';
import type { EditOf, Outcome } from './edit.js';
import { keyReader } from './label-edits.js';

export interface ModelName {
  id: number;
  label: string;
  description?: string;
  /** The topic as it was when the model was asked. */
  was: { label: string; size: number };
}

/** Tells whether a label holds a banned word, in any of its forms. */
export function banTester(terms: Pick<TermMatrix, 'analysis'>, banned: string[]): (label: string) => boolean {
  if (banned.length === 0) return () => false;
  const keysOf = keyReader(terms);
  const spaced = (text: string) => keysOf(text).map((keys) => ` ${keys.join(' ')} `);
  const bannedKeys = banned.flatMap(spaced).filter((keys) => keys.trim());
  return (label) => spaced(label).some((own) => bannedKeys.some((keys) => own.includes(keys)));
}

/** A model takes minutes, so the tree may have been edited meanwhile. Topics that were are left as they are now. */
export function name(draft: Draft, { model, names }: EditOf<'name'>): Outcome {
  const topics = new Map(draft.topics.map((topic) => [topic.id, topic]));
  const isBanned = banTester(draft.context.terms, draft.banned);
  const current = names.filter(({ id, label, was }) => {
    const topic = topics.get(id);
    return topic && !topic.named && topic.label === was.label && topic.size === was.size && !isBanned(label);
  });
  if (current.length === 0) throw new InputError('The topics were changed while the model named them. Ask again.');
  for (const { id, label, description } of current) Object.assign(topics.get(id)!, { label, description });
  return { summary: `Named ${counted(current.length, 'topic')} with ${model}` };
}

/** A model's sentence goes when its topic is labelled anew or takes in another. */
export function dropOldDescriptions({ topics, relabel, merged }: Draft): void {
  for (const topic of topics) if (relabel.has(topic.id) || topic.id === merged) delete topic.description;
}
