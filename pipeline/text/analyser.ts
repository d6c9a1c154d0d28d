import { answerFinder } from './clean/answers.js';
import { createCleaner, type Cleaning } from './clean/clean.js';
import { scriptOf, scriptOfLanguage } from './languages/catalogue.js';
import type { FoundLanguages } from './languages/detect.js';
import { LanguageVote } from './languages/vote.js';
import { CLAUSE_END, joinPhrases, tokensOf, type Token } from './phrases.js';
import { hasStandIn } from './stand-ins.js';
import { termFinder, type Term, type WordFilter } from './terms.js';
import { wordRules, type WordRules } from './word-rules.js';

/** All that decides a document's terms besides its own text. Plain data, to be stored and sent to threads. */
export interface Analysis extends Cleaning, FoundLanguages {
  /** The keys of the phrases that count as terms. */
  phrases: string[];
}

export interface Analyser extends Pick<WordRules, 'respell' | 'split'> {
  /** The text less non-answers, markup, addresses and boilerplate, with its case and punctuation. */
  clean(text: string): string;
  /** A text's folded words, as `termOf` takes them. */
  wordsOf(text: string): string[];
  /** The code of a cleaned text's language. */
  languageOf(text: string): string;
  /** The term that a folded word counts as in a document of that language, or the filter that takes it. */
  termOf(word: string, language: string): Term | WordFilter;
  /** A cleaned text's words, clause by clause. */
  clausesOf(text: string, language: string): Token[][];
  /** What a cleaned text's words and phrases count as, in order. */
  termsOf(text: string, language: string): (Term | WordFilter)[];
}

export function createAnalyser(analysis: Analysis): Analyser {
  const { languages, phrases } = analysis;
  const { respell, split } = wordRules(analysis);
  const wordsOf = (text: string) => split(respell(text));
  const [answerIn, clean] = [answerFinder(analysis), createCleaner(analysis)];
  const vote = new LanguageVote(analysis);
  const ballotOf = remembered((word) => vote.ballotOf(word));
  const finderFor = remembered((code) => termFinder(code, analysis));
  const phraseKeys = new Set(phrases);

  // A word in another script than its document's is read in the corpus's language for that script.
  const termOf = (word: string, language: string) => {
    const script = scriptOf(word);
    if (script === scriptOfLanguage(language)) return finderFor(language)(word);
    const fitting = [...languages, 'en'].find((code) => scriptOfLanguage(code) === script);
    return finderFor(fitting ?? language)(word);
  };
  const rememberedTerms = remembered((language) => remembered((word) => termOf(word, language)));
  const clausesOf = (text: string, language: string) =>
    respell(text)
      .split(CLAUSE_END)
      .map((clause) => tokensOf(split(clause), rememberedTerms(language)).map(asWritten));

  return {
    respell,
    split,
    wordsOf,
    clean: (text) => clean(answerIn(text) ?? ''),
    languageOf: (text) => languages[languages.length > 1 ? vote.winner(wordsOf(text).map(ballotOf)) : 0],
    termOf,
    clausesOf,
    termsOf: (text, language) =>
      phrases.length > 0
        ? clausesOf(text, language).flatMap((tokens) => joinPhrases(tokens, phraseKeys))
        : wordsOf(text).map(rememberedTerms(language)),
  };
}

/** A phrase is spelled from its tokens' words. */
const asWritten = (token: Token): Token =>
  typeof token.term === 'object' && hasStandIn(token.word) ? { ...token, word: token.term.form } : token;

function remembered<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}
