import { isQuotable } from '../describe/sentences.js';
import type { Topic } from '../core/topic-tree.js';
import type { LeafWords } from './candidates.js';
import { isInCapitals } from './read-sample.js';
import type { WrittenWord } from './written-words.js';

const LONGEST_QUOTE = { short: 140, long: 180 };
/** Added to a sentence's number of words, so that a few strong words do not beat a full statement. */
const LENGTH_DAMPING = 14;

/** The short sentence that has most of a leaf's telling words. */
export function quoteOf({ sample, values }: LeafWords, isShort: boolean): Topic['quote'] {
  let best: Topic['quote'];
  let most = 0;
  for (const sentence of sample.sentences) {
    const { text, words, document } = sentence;
    if (text.length > LONGEST_QUOTE[isShort ? 'short' : 'long'] || words.some(({ is }) => is.kind === 'barred'))
      continue;
    const value = valueOf(words, values);
    if (value / (words.length + LENGTH_DAMPING) <= most) continue;
    const isPlain = words.length >= 4 && !isInCapitals(sentence) && !/\p{Ll}\p{Lu}/u.test(text);
    const score = (value / (words.length + LENGTH_DAMPING)) * (isPlain ? 1 : 0.5);
    if (score > most && (isShort || isQuotable(text))) [best, most] = [{ text, document }, score];
  }
  return best;
}

/** Each telling word counts once. */
function valueOf(words: WrittenWord[], values: LeafWords['values']): number {
  const met: string[] = [];
  let sum = 0;
  for (const { is } of words) {
    for (const key of is.keys) {
      const value = values.get(key);
      if (value === undefined || met.includes(key)) continue;
      met.push(key);
      sum += value;
    }
  }
  return sum;
}
