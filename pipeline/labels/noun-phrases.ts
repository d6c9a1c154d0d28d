import type { WinkMethods } from 'wink-nlp';
import type { Use } from './mine-phrases.js';
import { loadTagger } from './tagger.js';

/** The characters on either side that the tagger sees. Its rules look a few words away at most. */
const CONTEXT = 24;
const NOUN_PHRASE = /^(?:(?:ADJ|NOUN|PROPN|ADP|X) )*(?:NOUN|PROPN)$/;
/** Nouns such as "gaming" are mostly tagged as verbs, and so are the first words of "operating system". */
const VERB_AS_NOUN = /(?<!th)ing$/;
/** The tagger takes "IT" for a pronoun, and cuts the signs off "C#". */
const NAME = /^(?:IT|\w+(?:\+\+|#))$/;
const PLURAL = /(?:[^s]s|people|police|men|children|staff)$/i;

let loaded: WinkMethods | undefined;

export const sharedTagger = (): WinkMethods => (loaded ??= loadTagger());

/** How far English words are a noun with its modifiers where they stand, from 0 to 1. The first call loads the tagger. */
export function nounPhraseScore({ sentence, from, to }: Use): number {
  if (NAME.test(sentence.slice(from, to))) return 1;
  const tagger = sharedTagger();
  const start = from > CONTEXT ? Math.min(from, sentence.indexOf(' ', from - CONTEXT) + 1) : 0;
  const excerpt = sentence.slice(start, to + CONTEXT);
  const tokens = tagger.readDoc(excerpt).tokens();
  // wink-nlp knows its helpers by identity, and its types do not let the lemma be passed.
  const { pos, lemma } = tagger.its as unknown as Record<'pos' | 'lemma', () => string>;
  const tags = tokens.out(pos);
  const words = tokens.out();
  const own: string[] = [];
  let next = '';
  let at = 0;
  words.forEach((token, index) => {
    const place = excerpt.indexOf(token, at);
    if (place < 0) return;
    at = place + token.length;
    if (place >= to - start) next ||= tags[index];
    if (at <= from - start || place >= to - start || token === '-') return;
    const isCompound = excerpt[place - 1] === '-' || excerpt[at] === '-';
    const isModifier =
      at < to - start &&
      (isCompound || (tags[index] === 'VERB' && VERB_AS_NOUN.test(token) && tags[index - 1] !== 'AUX'));
    // After a singular noun a verb would end in -s, so "launch" in "space shuttle launch" is a noun.
    const isHead =
      at >= to - start &&
      own.at(-1) === 'NOUN' &&
      tags[index] === 'VERB' &&
      tokens.itemAt(index).out(lemma) === token &&
      !PLURAL.test(words[index - 1]);
    own.push(isModifier || isHead || (isCompound && tags[index] === 'ADP') ? 'NOUN' : tags[index]);
  });
  if (!NOUN_PHRASE.test(own.join(' '))) return 0;
  // "Federal" in "Federal aid" and "European Indoor" in "European Indoor title" only lead up to a noun.
  if (own.at(-1) === 'PROPN' && /\p{Ll}$/u.test(sentence[to - 1]) && (next === 'PROPN' || next === 'NOUN')) return 0.4;
  return 1;
}
