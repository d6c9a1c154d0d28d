import type { Analyser } from '../text/analyser.js';
import { UNSPACED } from '../text/words.js';
import { sentencesOf } from '../text/prose.js';

/** How much of each text is read. */
const OPENING = 1200;
const [MIN_LENGTH, MAX_LENGTH] = [40, 250];
const MIN_UNSPACED_LENGTH = 12;
const WHOLE = /^["'“‘«¿¡]?[\p{Lu}\p{Lo}].*[.!?。！？؟।]["'”’»」』]?$/u;
const DEBRIS = /[<>|{}\\_=*^~@#[\]]|\( ?\)| [,.]/;
const MIN_LETTERS = 0.7;
/** Added to a sentence's number of words, so that a few strong words do not beat a full statement. */
const LENGTH_DAMPING = 20;
/** A sentence with this share of its terms in a chosen one, or the reverse, repeats it. */
const REPEAT_SHARE = 0.7;
/** What is left of a term's weight each time a chosen sentence has it. */
const FADING = 0.5;

interface Choice {
  document: number;
  text: string;
  keys: Set<string>;
  words: number;
}

/**
 * Up to `count` whole sentences that are rich in a topic's terms, best first, each from another of `texts` and
 * none repeating another. `document` indexes `texts`.
 */
export function typicalSentences(
  texts: string[],
  weightOf: (termKey: string) => number,
  analyser: Analyser,
  count: number,
): { document: number; text: string }[] {
  let choices = texts.flatMap((text, document) => choicesIn(text, document, analyser));
  const faded = new Map<string, number>();
  const weightNow = (key: string) => faded.get(key) ?? weightOf(key);
  const scoreOf = ({ keys, words }: Choice) =>
    [...keys].reduce((sum, key) => sum + weightNow(key), 0) / (words + LENGTH_DAMPING);

  const chosen: Choice[] = [];
  while (chosen.length < count) {
    const scores = choices.map(scoreOf);
    const top = scores.reduce((top, score) => Math.max(top, score), 0);
    if (top === 0) break;
    const best = choices[scores.indexOf(top)];
    chosen.push(best);
    for (const key of best.keys) faded.set(key, weightNow(key) * FADING);
    choices = choices.filter((choice) => choice.document !== best.document && !repeats(choice.keys, best.keys));
  }
  return chosen.map(({ document, text }) => ({ document, text }));
}

function choicesIn(body: string, document: number, analyser: Analyser): Choice[] {
  const sentences = sentencesOf(body, analyser, OPENING);
  const whole = sentences.join(' ');
  const language = analyser.languageOf(whole);
  const isShort = whole.length <= MAX_LENGTH && body.length <= MAX_LENGTH * 2;
  return (isShort ? [whole].filter(isMostlyLetters) : sentences.filter(isQuotable)).map((text) => {
    const terms = analyser.termsOf(text, language);
    const keys = new Set(terms.filter((term) => typeof term === 'object').map(({ key }) => key));
    return { document, text, keys, words: terms.length };
  });
}

export function isQuotable(sentence: string): boolean {
  if (sentence.length > MAX_LENGTH || sentence.length < (UNSPACED.test(sentence) ? MIN_UNSPACED_LENGTH : MIN_LENGTH)) {
    return false;
  }
  const isBalanced = [/["“”]/g, /[()]/g].every((marks) => (sentence.match(marks)?.length ?? 0) % 2 === 0);
  return isBalanced && WHOLE.test(sentence) && !DEBRIS.test(sentence) && isMostlyLetters(sentence);
}

const isMostlyLetters = (text: string) => text.replace(/[^\p{L}\p{M}]+/gu, '').length > text.length * MIN_LETTERS;

function repeats(one: Set<string>, other: Set<string>): boolean {
  const shared = [...one].filter((key) => other.has(key)).length;
  return shared >= REPEAT_SHARE * Math.max(Math.min(one.size, other.size), Math.max(one.size, other.size) / 2);
}
