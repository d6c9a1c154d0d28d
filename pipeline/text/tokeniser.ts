import { createAnalyser, type Analysis } from './analyser.js';
import { answerFinder } from './clean/answers.js';
import { boilerplateRemover } from './clean/boilerplate.js';
import { withoutNoise, type Cleaning } from './clean/clean.js';
import { Lexicon } from './lexicon.js';
import { checkRoomForPhrases } from './size-limit.js';
import type { Term, WordFilter } from './terms.js';
import { wordRules } from './word-rules.js';

/** Some documents as numbered words. */
export interface Tokens {
  /** Which tokeniser's numbers these are. */
  source: number;
  /** The words that it had not met before, in the order of their numbers, each with a line end. */
  newWords: string;
  words: Uint32Array;
  starts: Uint32Array;
  /** The documents that only decline to answer, and so have no words. */
  nonAnswers: number[];
  hadBoilerplate?: boolean;
  /** With phrases only: each document's language. The words are then whole readings, as `spell` writes them. */
  languages?: Uint8Array;
}

/** All that tokenising needs. Without phrases, it can start before the languages are known. */
export type TokenSettings = Cleaning | Analysis;

const spell = (term: Term | WordFilter) => (typeof term === 'string' ? term : `${term.key}\t${term.form}`);

export function unspell(reading: string): Term | WordFilter {
  const [key, form] = reading.split('\t') as [string, string?];
  return form === undefined ? (key as WordFilter) : { key, form };
}

export const lexiconFor = (settings: TokenSettings): Lexicon => new Lexicon(wordRules(settings).split);

/** Cleans texts and numbers their words: the part of counting that any thread can do. */
export function createTokeniser(
  settings: TokenSettings,
  source: number,
  lexicon = lexiconFor(settings),
): (texts: string[]) => Tokens {
  const { withCompounds, withNames } = wordRules(settings);
  const answerIn = answerFinder(settings);
  const withoutBoilerplate = boilerplateRemover(settings.boilerplate, lexicon.survey);
  const withPhrases = 'phrases' in settings && settings.phrases.length > 0 ? settings : undefined;
  const analyser = withPhrases && createAnalyser(withPhrases);

  return (texts) => {
    const starts = new Uint32Array(texts.length + 1);
    const languages = analyser && new Uint8Array(texts.length);
    const nonAnswers: number[] = [];
    let hadBoilerplate = false;
    texts.forEach((raw, document) => {
      const answer = answerIn(raw);
      if (answer === undefined) nonAnswers.push(document);
      const whole = withoutNoise(answer ?? '', settings.options, lexicon.survey);
      const text = withoutBoilerplate(whole);
      hadBoilerplate ||= text !== whole;
      if (!languages) {
        starts[document + 1] = lexicon.scan(withCompounds(text), withNames);
        return;
      }
      checkRoomForPhrases([text]);
      const code = analyser.languageOf(text);
      const terms = analyser.termsOf(text, code);
      for (const term of terms) lexicon.put(spell(term));
      languages[document] = withPhrases.languages.indexOf(code);
      starts[document + 1] = starts[document] + terms.length;
    });
    return {
      source,
      newWords: lexicon.takeNewWords(),
      words: lexicon.takeFound(),
      starts,
      nonAnswers,
      hadBoilerplate,
      languages,
    };
  };
}
