/// <reference types="vite/types/importMeta.d.ts" />
import { withoutAccents } from '../../pipeline/search/tokens.js';
import type { WordKeys } from '../../pipeline/search/word-keys.js';
import { TEXT_RULES } from '../../pipeline/text/rules.js';
import type { WordTable } from './word-table.js';

// The analyser loads these through Node, so here they are bundled.
const PORTER = import.meta.glob<{ stem(word: string): string }>(
  '../../node_modules/natural/lib/natural/stemmers/porter_stemmer{,_de,_es,_fr,_it,_nl,_no,_pt,_ru,_sv,_uk}.js',
  { eager: true, import: 'default', exhaustive: true },
);
const stemmers = new Map(
  Object.entries(PORTER).map(([path, stemmer]) => [/_(..)\.js$/.exec(path)?.[1] ?? 'en', stemmer]),
);

/** Search keys from a table of the texts' words. A word that is typed may be in no text, and is then stemmed here. */
export function tableKeys(table: WordTable, languages: string[], rules = TEXT_RULES): WordKeys {
  const known = new Map(table.map(([word, ...keys]) => [word, [withoutAccents(word), ...keys]]));
  const stemmed = (word: string) => {
    // Clitics are shorter than what they lean on.
    const form = word.split("'").reduce((longest, part) => (part.length > longest.length ? part : longest));
    const stems = languages.flatMap((code) =>
      [form, withoutAccents(form)].map((spelling) => `${code} ${stemmers.get(code)?.stem(spelling) || spelling}`),
    );
    return [...new Set([word, form, ...(/\d/.test(form) ? [] : stems)].map(withoutAccents))];
  };
  return {
    rules,
    written: (word) => known.get(word) ?? [withoutAccents(word)],
    typed: (word, exact) => (exact ? [withoutAccents(word)] : (known.get(word) ?? stemmed(word))),
  };
}
