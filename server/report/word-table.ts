import { withoutAccents } from '../../pipeline/search/tokens.js';
import type { WordKeys } from '../../pipeline/search/word-keys.js';

/** Words, each with its search keys other than its own spelling. */
export type WordTable = [word: string, ...keys: string[]][];

export const wordTable = (words: Iterable<string>, keys: WordKeys): WordTable =>
  Array.from(words, (word) => [word, ...keys.written(word).filter((key) => key !== withoutAccents(word))]);
