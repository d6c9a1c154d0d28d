import { createRequire } from 'node:module';
import { ENGLISH_STOP_WORDS } from './english-stop-words.js';

export interface Language {
  stopWords: Set<string>;
  /** The word less what an apostrophe attaches to it; '' when nothing of substance is left. */
  withoutClitics: (word: string) => string;
  stem: (word: string) => string;
}

const require = createRequire(import.meta.url);

export function loadLanguage(): Language {
  // By path: natural's root takes seconds to load and brings database drivers with it.
  const stemmer = require('natural/lib/natural/stemmers/porter_stemmer.js') as { stem(word: string): string };
  return {
    stopWords: new Set(ENGLISH_STOP_WORDS),
    withoutClitics: (word) => (word.endsWith("n't") ? '' : word.replace(/'(s|d|m|ll|re|ve)$/, '')),
    stem: (word) => stemmer.stem(word),
  };
}
