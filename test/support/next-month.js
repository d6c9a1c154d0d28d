import { THEMES, themedCorpus } from './corpora.js';

export const NEW_THEMES = {
  music: ['violin', 'cello', 'trumpet', 'piano', 'drum', 'flute'],
  walrus: ['walrus', 'tusk', 'blubber', 'floe', 'whisker', 'flipper'],
};

export const earlierMonths = () => themedCorpus({ each: 60, words: 5 });

/** Twelve documents on each theme, the old ones included, with ids that start with `prefix`. */
export const nextMonth = (prefix, themes = {}) =>
  themedCorpus({ themes: { ...THEMES, ...themes }, each: 12, words: 5, seed: prefix.charCodeAt(0) }).map((record) => ({
    ...record,
    id: prefix + record.id,
  }));
