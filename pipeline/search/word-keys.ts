import { createAnalyser, type Analysis } from '../text/analyser.js';
import { rulesOf } from '../text/rules.js';
import { withoutAccents } from './tokens.js';

const MAX_REMEMBERED = 100_000;

/** A word that was typed finds a word in a text if they have a key in common. */
export interface WordKeys {
  /** The version of the run's text rules, by which its texts and queries are split. */
  rules: number;
  /** With `exact`, only the keys that leave out accents and clitics; otherwise the stems as well. */
  typed(word: string, exact: boolean): string[];
  written(word: string): string[];
}

export function wordKeys(analysis: Analysis): WordKeys {
  // Whatever the run was fitted with, a search knows a word's forms and ignores none.
  const stemming: Analysis = {
    ...analysis,
    options: { ...analysis.options, forms: 'stems', stopWords: [], keepWords: [] },
  };
  let analyser = createAnalyser(stemming);
  const known = new Map<string, string[]>();

  const written = (word: string) => {
    let keys = known.get(word);
    if (keys) return keys;
    if (known.size === MAX_REMEMBERED) {
      known.clear();
      analyser = createAnalyser(stemming);
    }
    const plain = withoutAccents(word);
    const found = new Set([plain]);
    for (const language of analysis.languages) {
      for (const spelling of plain === word ? [word] : [word, plain]) {
        const term = analyser.termOf(spelling, language);
        if (typeof term === 'object')
          found.add(withoutAccents(term.form)).add(`${language} ${withoutAccents(term.key)}`);
      }
    }
    known.set(word, (keys = [...found]));
    return keys;
  };
  return {
    rules: rulesOf(analysis),
    written,
    typed: (word, exact) => (exact ? [withoutAccents(word)] : written(word)),
  };
}
