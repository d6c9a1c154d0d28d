import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Model, WinkMethods } from 'wink-nlp';
import { builtFile } from '../../core/built-file.js';
import { porterStem } from './porter.js';

export type Stemmer = (word: string) => string;

const require = createRequire(import.meta.url);
// The build copies these, since the whole of natural brings a dictionary and database drivers with it.
const natural = (file: string) =>
  require(fileURLToPath(builtFile(`vendor/natural/stemmers/${file}.js`))) as { stem: Stemmer };

const PORTER_LANGUAGES = ['de', 'es', 'fr', 'it', 'nl', 'no', 'pt', 'ru', 'sv', 'uk'];

/** Keeps words as they are in a language that has no stemmer. */
export function loadStemmer(code: string): Stemmer {
  if (code === 'en') return porterStem;
  if (code === 'ar') return (word) => word.replace(/^(?:[وبفك]?ال|و?لل)(?=...)/, '').replace(/[أإآ]/g, 'ا');
  // Folding cannot know that the capital of a dotless "ı" is "I".
  if (code === 'tr') return (word) => word.replaceAll('ı', 'i');
  if (code !== 'id' && !PORTER_LANGUAGES.includes(code)) return (word) => word;
  const stemmer = natural(code === 'id' ? 'indonesian/stemmer_id' : `porter_stemmer_${code}`);
  return (word) => stemmer.stem(word) || word;
}

/** Nobody would look for these under "datum" and "medium". */
const MASS_NOUNS = new Set(['data', 'media']);
let english: WinkMethods | undefined;

/** The dictionary form of an English word, taken out of context so that a word is always the same term. */
export function lemmaOf(word: string): string {
  english ??= (require('wink-nlp') as (model: Model, pipe: string[]) => WinkMethods)(
    require('wink-eng-lite-web-model') as Model,
    ['pos'],
  );
  const tokens = english.readDoc(word).tokens();
  if (tokens.length() !== 1 || MASS_NOUNS.has(word)) return word;
  // wink-nlp knows its helpers by identity, and its types do not let this one be passed.
  const { lemma } = english.its as unknown as { lemma: () => string };
  return tokens.itemAt(0).out(lemma);
}
