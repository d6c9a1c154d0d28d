// Turkish is often typed without its diacritics, and both spellings must be one term.
import { stopWordsOf } from './stop-words.js';

const [MARKED, PLAIN] = ['çğıöşüâîû', 'cgiosuaiu'];
const MARKED_LETTERS = new RegExp(`[${MARKED}]`, 'g');
/** A shorter word is too often another one without its marks: "şu" is "that", and "su" is "water". */
const SHORTEST_STOP_WORD = 3;

let plainStopWords: Set<string> | undefined;

export const plainTurkish = (word: string): string =>
  word.replace(MARKED_LETTERS, (letter) => PLAIN[MARKED.indexOf(letter)]);

export function isPlainTurkishStopWord(word: string): boolean {
  plainStopWords ??= new Set([...stopWordsOf('tr')].map(plainTurkish));
  return word.length >= SHORTEST_STOP_WORD && plainStopWords.has(word);
}
