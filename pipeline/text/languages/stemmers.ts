import { createRequire } from 'node:module';
import type { Model, WinkMethods } from 'wink-nlp';

export type Stemmer = (word: string) => string;

const require = createRequire(import.meta.url);
// By path: natural's root takes seconds to load and brings database drivers with it.
const natural = <Step extends string = 'stem'>(file: string) =>
  require(`natural/lib/natural/stemmers/${file}.js`) as Record<Step, Stemmer>;

const PORTER_LANGUAGES = ['de', 'es', 'fr', 'it', 'nl', 'no', 'pt', 'ru', 'sv', 'uk'];

/**
 * The last letters and the endings that each of Porter's steps acts on. Skipping the other words saves most of the
 * stemmer's time.
 */
const ENGLISH_STEPS = [
  ['step1a', 's', /s$/],
  ['step1b', 'dg', /(?:ed|ing)$/],
  ['step1c', 'y', /y$/],
  ['step2', 'lirnms', /(?:tional|[cltg]i|izer|ation|ator|alism|ness)$/],
  ['step3', 'eils', /(?:icate|ative|alize|iciti|ical|ful|ness)$/],
  ['step4', 'lerctumisn', /(?:al|nce|er|ic|ble|nt|ou|ism|ate|iti|ous|ive|ize|ion)$/],
  ['step5a', 'e', /e$/],
  ['step5b', 'l', /ll$/],
] as const;

function englishStemmer(): Stemmer {
  const porter = natural<(typeof ENGLISH_STEPS)[number][0]>('porter_stemmer');
  const steps = ENGLISH_STEPS.map(([name, letters, ending]) => {
    const acts = Array.from({ length: 128 }, (_, code) => letters.includes(String.fromCharCode(code)));
    return { acts, ending, step: porter[name] };
  });
  return (word) => {
    if (word.length < 3) return word;
    for (const { acts, ending, step } of steps) {
      if (acts[word.charCodeAt(word.length - 1) & 127] && ending.test(word)) word = step(word);
    }
    return word;
  };
}

/** Keeps words as they are in a language that has no stemmer. */
export function loadStemmer(code: string): Stemmer {
  if (code === 'en') return englishStemmer();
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
