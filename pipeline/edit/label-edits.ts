import { InputError } from '../core/errors.js';
import { createAnalyser } from '../text/analyser.js';
import { withCapitalNames } from '../text/stand-ins.js';
import type { TermMatrix } from '../text/term-matrix.js';
import type { Topic } from '../core/topic-tree.js';
import { listed } from '../core/wording.js';
import { quoted, type Draft } from './draft.js';
import type { EditOf, Outcome } from './edit.js';

const LONGEST_NAME = 200;

/** Gives the keys of the terms in a few words, as each of the corpus's languages reads them. */
export function keyReader({ analysis }: Pick<TermMatrix, 'analysis'>): (text: string) => string[][] {
  const analyser = createAnalyser(analysis);
  return (text) =>
    analysis.languages.map((language) =>
      analyser.wordsOf(text).flatMap((word) => {
        const term = analyser.termOf(word, language);
        return typeof term === 'object' ? term.key : [];
      }),
    );
}

/** A blank name gives the topic a label of the usual kind again. */
export function giveName(draft: Draft, topic: Topic, typed: string): void {
  const label = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (label.length > LONGEST_NAME) throw new InputError(`A name can have ${LONGEST_NAME} characters. Shorten it.`);
  topic.named = label ? true : undefined;
  if (label) topic.label = label;
  else draft.relabel.add(topic.id);
}

export function rename(draft: Draft, { topic: name, label }: EditOf<'rename'>): Outcome {
  const topic = draft.find(name);
  const old = quoted(topic);
  giveName(draft, topic, label);
  return { summary: topic.named ? `Renamed ${old} to ${quoted(topic)}` : `Relabelled ${old}`, topic: topic.id };
}

/** In lower case, unless only its capitals make it a term, as with "IT". */
const asBanned = (typed: string) => {
  const word = typed.trim();
  return withCapitalNames(word) === word ? word.toLowerCase() : word;
};

export function ban(draft: Draft, edit: EditOf<'ban'>): Outcome {
  const word = asBanned(edit.word);
  if (!banWord(draft, word)) {
    throw new InputError(`"${edit.word}" never counts as a term, so it names no topic. Give a word from a label.`);
  }
  return { summary: `Banned “${word}” from the labels` };
}

/** False if the word is no term, as a stop word is not. */
export function banWord(draft: Draft, word: string): boolean {
  const keysOf = keyReader(draft.context.terms);
  const spaced = (text: string) => keysOf(text).map((keys) => ` ${keys.join(' ')} `);
  const banned = spaced(word).filter((keys) => keys.trim());
  if (banned.length === 0) return false;
  draft.banned = [...new Set([...draft.banned, word])];
  const hasWord = (name: string) => spaced(name).some((own) => banned.some((keys) => own.includes(keys)));
  for (const topic of draft.topics) {
    if (hasWord(topic.label)) draft.relabel.add(topic.id);
    topic.suggestions &&= topic.suggestions.filter((name) => !hasWord(name));
  }
  return true;
}

export function unban(draft: Draft, edit: EditOf<'unban'>): Outcome {
  const word = asBanned(edit.word);
  if (!draft.banned.includes(word)) {
    throw new InputError(`"${edit.word}" is not banned. The banned words are: ${listed(draft.banned) || 'none'}.`);
  }
  draft.banned = draft.banned.filter((other) => other !== word);
  const keysOf = keyReader(draft.context.terms);
  const keys = new Set(keysOf(word).flat());
  const isFreed = (term: string) => keysOf(term).some((own) => own.some((key) => keys.has(key)));
  for (const { id, terms } of draft.topics) if (terms.some(isFreed)) draft.relabel.add(id);
  return { summary: `Allowed “${word}” in the labels again` };
}
