import { stopWordsOf } from './stop-words.js';

const KOREAN_PARTICLE =
  /(?<=[가-힣]{2}|[a-z\d])(?:(?:에서|에게|으로|부터|까지|보다|처럼|에|와|과)[는도의]?|입니다|합니다|했습니다|이다|한다|했다|하는|하고|[은는이가을를의로도])$|(?<=.)(?:[을를]|에서|으로)$/;

/** What attaches to a word without being part of it. All but the Korean need an apostrophe. */
const CLITICS: Record<string, RegExp | undefined> = {
  en: /^.*n't$|'(?:s|d|m|ll|re|ve)$/,
  fr: /^(?:(?:[cdjlmnst]|qu|jusqu|lorsqu|puisqu|quoiqu|quelqu)')+|'s$/,
  it: /^(?:[cdlmnstv]|un|gl|(?:a|da|de|ne|su|co|que|be)ll|quest|nessun|tutt|anch|senz|com|dov|cos)'|'s$/,
  ca: /^[dlmnst]'|'(?:[lmnst]|ls|ns|hi|ho)$/,
  ga: /^[bdm]'/,
  tr: /'.*/,
  az: /'.*/,
  ko: KOREAN_PARTICLE,
};

/** Function words that no list could hold: the pieces of inflections, and particles that the segmenter joins. */
const PARTICLES: Record<string, RegExp | undefined> = {
  ja: /^(?:\p{sc=Hiragana}{1,2}|\p{sc=Hiragana}*(?:ます|ました|ません|です|でした|ている|てい|った|って|ない|れる))$/u,
  zh: /^[的了是在我你他她它们們这這那也都就很不有和一个個还還又要会會]+$/,
};

/** The word less its clitics; '' when nothing of substance is left. */
export const withoutClitics = (word: string, code: string): string =>
  code === 'ko' || word.includes("'") ? word.replace(CLITICS[code] ?? /'s$/, '') : word;

export const isFunctionWord = (word: string, code: string): boolean =>
  stopWordsOf(code).has(word) || (PARTICLES[code]?.test(word) ?? false);
