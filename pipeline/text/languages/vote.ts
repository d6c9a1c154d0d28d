import { scriptOf, scriptOfLanguage } from './catalogue.js';
import { isFunctionWord } from './function-words.js';

/** Lone Latin letters are as often initials or symbols as words. */
export const canTellLanguage = (word: string): boolean => word.length > 1 || word > '\u036f';

/**
 * Chooses among the few languages of a corpus, at the cost of one look-up a word. A word votes for the languages of
 * its script, and more strongly for those in which it is a function word. The earlier language wins a tie.
 */
export class LanguageVote {
  constructor(private readonly codes: string[]) {}

  /** A language's number for each vote that the word casts. */
  ballotOf(word: string): number[] {
    const script = scriptOf(word);
    return this.codes.flatMap((code, language) => {
      if (scriptOfLanguage(code) !== script) return [];
      if (canTellLanguage(word) && isFunctionWord(word, code)) return [language, language, language];
      // Names and numbers are in Latin script in every language.
      return script === 'Latin' && (scriptOfLanguage(this.codes[0]) !== 'Latin' || word < 'a') ? [] : [language];
    });
  }

  winner<Word>(words: Iterable<Word>, ballotOf: (word: Word) => number[]): number {
    const votes = this.codes.map(() => 0);
    for (const word of words) for (const language of ballotOf(word)) votes[language]++;
    return votes.indexOf(Math.max(...votes));
  }
}
