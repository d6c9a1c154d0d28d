import { sum } from '../core/lists.js';
import { roughTime } from '../layout/rough-time.js';
import { DEFAULT_ENCODERS, expectedSeconds, isAtHand } from '../encoder/encoders.js';
import { samplePositions, type Texts } from '../text/infer-analysis.js';
import type { LanguageCount } from '../text/languages/catalogue.js';
import { textsWithinBudget } from './budget.js';

/** Other languages with more than this share of the documents count. */
const NOTABLE_SHARE = 0.05;
const SAMPLE = 200;
/** About forty words. */
const SHORT_CHARACTERS = 240;
const CHARACTERS_PER_TOKEN = 4;
/** Where the default encoders cut a text. */
const MAX_TOKENS = { english: 256, multilingual: 128 };

/** What grouping a corpus by meaning would cost, and whether it is worth it. */
export interface MeaningOffer {
  /** Why it is recommended, if it is. */
  reason: 'short' | 'languages' | null;
  encoder: string;
  /** 0 if the encoder is on this machine. */
  downloadBytes: number;
  /** To encode the texts, if none has been. */
  seconds: number;
}

const isMostly = (languages: LanguageCount[], code: string) =>
  (languages.find((language) => language.code === code)?.documents ?? 0) >=
  (1 - NOTABLE_SHARE) * sum(languages.map(({ documents }) => documents));

const kindFor = (languages: LanguageCount[]) => (isMostly(languages, 'en') ? 'english' : 'multilingual');

export const defaultEncoderFor = (languages: LanguageCount[]): string => DEFAULT_ENCODERS[kindFor(languages)].name;

/** Judged by the lengths of a few texts, so it needs no encoder. */
export function offerMeaning(
  texts: Pick<Texts, 'at' | 'length'>,
  languages: LanguageCount[],
  threads: number,
): MeaningOffer {
  const sampled = samplePositions(texts.length, SAMPLE).map((position) => texts.at(position)?.trim().length ?? 0);
  const lengths = sampled.filter(Boolean).sort((a, b) => a - b);
  const kind = kindFor(languages);
  const { name, bytes } = DEFAULT_ENCODERS[kind];
  const tokens = lengths.map((length) => Math.min(MAX_TOKENS[kind], 2 + length / CHARACTERS_PER_TOKEN));
  const meanTokens = sum(tokens) / Math.max(1, tokens.length);
  const encoded = textsWithinBudget((texts.length * lengths.length) / Math.max(1, sampled.length), meanTokens);
  const isMixed = languages.length > 1 && !isMostly(languages, languages[0].code);
  return {
    reason: isMixed ? 'languages' : lengths[lengths.length >> 1] <= SHORT_CHARACTERS ? 'short' : null,
    encoder: name,
    downloadBytes: isAtHand(name) ? 0 : bytes,
    seconds: Math.ceil(expectedSeconds(name, encoded * meanTokens, threads)),
  };
}

/** The offer as one line for the command, if it is recommended. */
export function hintOf({ reason, downloadBytes, seconds }: MeaningOffer): string | undefined {
  if (!reason) return undefined;
  const why = reason === 'short' ? 'are short' : 'are in several languages';
  const download = downloadBytes ? `, after one download of ${Math.round(downloadBytes / 1e6)} MB` : '';
  return `These texts ${why}, so --meaning should group them better. It takes ${roughTime(seconds)}${download}.`;
}
