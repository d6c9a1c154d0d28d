import { createRequire } from 'node:module';
import { fold } from '../words.js';
import { ENGLISH_STOP_WORDS } from './english-stop-words.js';
import { BORROWED_LISTS, MISSING, TOPICAL } from './stop-word-changes.js';

const require = createRequire(import.meta.url);
const loaded = new Map<string, Set<string>>([['en', new Set(ENGLISH_STOP_WORDS)]]);

const folded = (list = '') => fold(list).match(/[^ \n]+/g) ?? [];

/** A language's folded stop words; none where no list exists. */
export function stopWordsOf(code: string): Set<string> {
  let words = loaded.get(code);
  if (!words) {
    const lists = require('stopwords-iso') as Record<string, string[] | undefined>;
    // The parts of an entry of several words may well be topical.
    const singles = lists[BORROWED_LISTS[code] ?? code]?.filter((entry) => !entry.includes(' ')) ?? [];
    words = new Set([...folded(singles.join(' ')), ...folded(MISSING[code])]);
    for (const word of folded(TOPICAL[code])) words.delete(word);
    loaded.set(code, words);
  }
  return words;
}
