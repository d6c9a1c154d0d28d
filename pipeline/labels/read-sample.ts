import type { TextSample } from './samples.js';
import type { WordReader, WrittenWord } from './written-words.js';

export interface ReadSentence {
  text: string;
  language: string;
  words: WrittenWord[];
  /** The place of its text in the sample, and in the corpus. */
  place: number;
  document: number;
}

export interface ReadSample {
  sentences: ReadSentence[];
  /** For each text: the keys that it has. */
  keys: Set<string>[];
}

export function readSample(sample: TextSample, readWords: WordReader): ReadSample {
  const sentences: ReadSentence[] = [];
  const keys = sample.map(({ sentences: own, language, document }, place) => {
    const keys = new Set<string>();
    for (const text of own) {
      const words = readWords(text, language);
      sentences.push({ text, language, words, place, document });
      for (const { is } of words) for (const key of is.keys) keys.add(key);
    }
    return keys;
  });
  return { sentences, keys };
}

/** The share of a sample's texts that have all of these keys. */
export const shareWith = ({ keys }: ReadSample, wanted: string[]): number =>
  keys.filter((own) => wanted.every((key) => own.has(key))).length / (keys.length || 1);

/** Whether only a space, or in some scripts nothing, lies between a word and the next. */
export function touchesNext({ text, words }: ReadSentence, at: number): boolean {
  if (at < 0 || at + 1 >= words.length) return false;
  const gap = words[at + 1].from - words[at].to;
  return gap === 0 || (gap === 1 && text[words[at].to] === ' ');
}

/** Whether a sentence is in capitals or in Title Case. */
export function isInCapitals({ text, words }: ReadSentence): boolean {
  let [content, small] = [0, 0];
  for (const { from, is } of words) {
    if (is.kind !== 'content') continue;
    content++;
    if (text[from] === text[from].toLowerCase()) small++;
  }
  return content > 1 && small < content / 4;
}
