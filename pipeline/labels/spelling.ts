import { addTo, commonest } from '../core/lists.js';
import type { Span } from './phrase-patterns.js';
import { isInCapitals, type ReadSample } from './read-sample.js';

export type Speller = (span: Span) => string;

/** Spells each word of a span as most members do inside a sentence, where its capitals are its own. */
export function speller({ sentences }: ReadSample): Speller {
  let spellings: Map<string, string[]> | undefined;
  const gather = () => {
    const found = new Map<string, string[]>();
    for (const sentence of sentences.filter((sentence) => !isInCapitals(sentence))) {
      for (const { from, to } of sentence.words.slice(1)) {
        addTo(found, sentence.text.slice(from, to).toLowerCase(), sentence.text.slice(from, to));
      }
    }
    return found;
  };
  const spell = (word: string, language: string) => {
    const small = word.toLowerCase();
    const used = (spellings ??= gather()).get(small);
    // German gives every noun a capital, and an acronym keeps its own.
    if (!used) return language === 'de' || /^\p{Lu}{2,3}s?$/u.test(word) ? word : small;
    const usual = commonest(used)!;
    // One person's "servIce" is a slip, where everyone's "iPhone" is not.
    return /\p{Ll}\p{Lu}/u.test(usual) && used.filter((other) => other === usual).length < 0.8 * (used.length + 1)
      ? small
      : usual;
  };
  return ({ sentence: { text, words, language }, first, last }) =>
    words
      .slice(first, last + 1)
      .map(
        ({ from, to }, at) =>
          text.slice(at > 0 ? words[first + at - 1].to : from, from) + spell(text.slice(from, to), language),
      )
      .join('');
}
