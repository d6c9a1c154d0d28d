import type { TextOptions } from './options.js';
import { rulesOf, type Ruled } from './rules.js';
import { compoundJoiner, withCapitalNames, withSignedNames } from './stand-ins.js';
import { splitKeepingKatakana, splitWords } from './words.js';

export interface WordSettings extends Ruled {
  options: TextOptions;
}

/** How a run finds the words of a text: `split(respell(text))`. */
export interface WordRules {
  /** Puts in the stand-ins that keep a word whole. Every character keeps its place. */
  respell: (text: string) => string;
  /** The two steps of `respell`, in order. */
  withCompounds: (text: string) => string;
  withNames?: (text: string) => string;
  split: (text: string) => string[];
}

const splitterOf = (settings: Ruled) => (rulesOf(settings) >= 2 ? splitKeepingKatakana : splitWords);

/** The kept words that splitting would take apart, such as "covid-19". */
export const compoundsOf = (settings: WordSettings): string[] =>
  (settings.options.keepWords ?? []).filter((word) => splitterOf(settings)(word)[0] !== word);

export function wordRules(settings: WordSettings): WordRules {
  const withCompounds = compoundJoiner(compoundsOf(settings));
  const withNames = rulesOf(settings) >= 2 ? (text: string) => withCapitalNames(withSignedNames(text)) : undefined;
  return {
    respell: withNames ? (text) => withNames(withCompounds(text)) : withCompounds,
    withCompounds,
    withNames,
    split: splitterOf(settings),
  };
}
