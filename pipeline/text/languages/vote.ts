import { scriptOf, scriptOfLanguage } from './catalogue.js';
import type { FoundLanguages } from './detect.js';
import { isFunctionWord } from './function-words.js';

/** Lone Latin letters are as often initials or symbols as words. */
export const canTellLanguage = (word: string): boolean => word.length > 1 || word > '\u036f';

/** What a function word adds to the one vote that any word gives the languages of its script. */
const FUNCTION_WORD_VOTES = 2;

/**
 * Chooses among the few languages of a corpus, at the cost of one look-up a word. A word votes for the languages of
 * its script, and more strongly for those in which it is a function word. The earlier language wins a tie.
 */
export class LanguageVote {
  readonly #codes: string[];
  readonly #scripts: (string | undefined)[];
  readonly #doubted: boolean[];
  /** The few ways in which words vote: for each, the votes per language. */
  readonly #ballots: number[][] = [];
  /** Scratch. */
  readonly #votes: number[];
  #cast = new Int32Array(0);

  constructor({ languages, rareLanguages }: FoundLanguages) {
    this.#codes = languages;
    this.#votes = languages.map(() => 0);
    this.#scripts = languages.map(scriptOfLanguage);
    this.#doubted = languages.map((code, at) => rareLanguages.includes(code) && this.#scripts[at] === this.#scripts[0]);
  }

  /** The number of the ballot that a word casts. */
  ballotOf(word: string): number {
    const script = scriptOf(word);
    // Names and numbers are in Latin script in every language.
    const plain = script === 'Latin' && (this.#scripts[0] !== 'Latin' || word < 'a') ? 0 : 1;
    const telling = canTellLanguage(word);
    const votes = this.#votes;
    for (let language = 0; language < votes.length; language++) {
      const strong = telling && this.#scripts[language] === script && isFunctionWord(word, this.#codes[language]);
      votes[language] = this.#scripts[language] !== script ? 0 : strong ? plain + FUNCTION_WORD_VOTES : plain;
    }
    return this.#numberOf(votes);
  }

  #numberOf(votes: number[]): number {
    const ballots = this.#ballots;
    for (let ballot = 0; ballot < ballots.length; ballot++) {
      let same = 0;
      while (same < votes.length && ballots[ballot][same] === votes[same]) same++;
      if (same === votes.length) return ballot;
    }
    return ballots.push([...votes]) - 1;
  }

  /** The number of the language that wins these ballots. */
  winner(ballots: number[]): number {
    const cast = this.#emptyBox();
    for (const ballot of ballots) cast[ballot]++;
    return this.#tell(cast, ballots.length);
  }

  /** The same for a stretch of numbered words, given each word's ballot. */
  winnerOf(words: Uint32Array, ballots: Int32Array, from: number, to: number): number {
    const cast = this.#emptyBox();
    for (let at = from; at < to; at++) cast[ballots[words[at]]]++;
    return this.#tell(cast, to - from);
  }

  #emptyBox(): Int32Array {
    if (this.#cast.length < this.#ballots.length) this.#cast = new Int32Array(this.#ballots.length);
    return this.#cast.fill(0);
  }

  #tell(cast: Int32Array, count: number): number {
    // One chance word, or a few in a long table, must not hand a document to a rare language.
    const doubt = FUNCTION_WORD_VOTES + count / 10;
    let [winner, most] = [0, -Infinity];
    for (let language = 0; language < this.#codes.length; language++) {
      let votes = this.#doubted[language] ? -doubt : 0;
      for (let ballot = 0; ballot < cast.length; ballot++) votes += cast[ballot] * this.#ballots[ballot][language];
      if (votes <= most) continue;
      winner = language;
      most = votes;
    }
    return winner;
  }
}
