import { sum } from '../core/lists.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import { textsWithinBudget } from './budget.js';
import type { MeaningChoice } from './choice.js';
import { encodedPart, hashOf } from './encode-texts.js';
import type { Encoder } from './source.js';

const TEXTS_FOR_LENGTH = 200;
/** A text with no terms has nothing to predict a vector from, so such texts come first, up to this share. */
const TERMLESS_SHARE = 0.25;

/** The different texts of a corpus that are to be encoded. */
export interface TextSample {
  parts: string[];
  meanTokens: number;
  /** How many different texts there are in all. */
  different: number;
  /** The documents that have one of these texts, rising, and the place of each one's in `parts`. */
  encoded: Uint32Array;
  places: Uint32Array;
  /** The documents that have any other text. Blank ones and non-answers are in neither list. */
  unencoded: Uint32Array;
}

/** Texts are drawn in the order of their hashes: at random, but alike for every seed, and much alike as a corpus grows. */
export function sampleTexts(
  texts: Texts,
  { counts: { starts }, nonAnswers }: TermMatrix,
  encoder: Encoder,
  most: MeaningChoice['maxEncoded'],
): TextSample {
  const declined = new Set(nonAnswers);
  /** By hash, the first document with that text; and that document for each. */
  const firsts = new Map<string, number>();
  const firstOf = new Int32Array(texts.length).fill(-1);
  let document = -1;
  for (const text of texts) {
    const part = declined.has(++document) ? '' : encodedPart(text, encoder);
    if (part === '') continue;
    const hash = hashOf(part);
    if (!firsts.has(hash)) firsts.set(hash, document);
    firstOf[document] = firsts.get(hash)!;
  }

  const drawn = [...firsts.keys()].sort().map((hash) => firsts.get(hash)!);
  // Copied, since a slice would keep its whole document in memory.
  const partOf = (first: number) => Buffer.from(encodedPart(texts.at(first)!, encoder)).toString();
  const tokens = drawn.slice(0, TEXTS_FOR_LENGTH).map((first) => encoder.countTokens(partOf(first)));
  const meanTokens = sum(tokens.map((count) => Math.min(count, encoder.maxTokens))) / Math.max(1, tokens.length);
  const size = most === 'all' ? drawn.length : (most ?? textsWithinBudget(drawn.length, meanTokens));

  const termless = drawn.filter((first) => starts[first] === starts[first + 1]).slice(0, TERMLESS_SHARE * size);
  const placeOf = new Map<number, number>();
  for (const first of termless.concat(drawn)) {
    if (placeOf.size < size && !placeOf.has(first)) placeOf.set(first, placeOf.size);
  }
  const documents = Uint32Array.from(firstOf.keys());
  const encoded = documents.filter((at) => placeOf.has(firstOf[at]));
  return {
    parts: [...placeOf.keys()].map(partOf),
    meanTokens,
    different: drawn.length,
    encoded,
    places: encoded.map((at) => placeOf.get(firstOf[at])!),
    unencoded: documents.filter((at) => firstOf[at] >= 0 && !placeOf.has(firstOf[at])),
  };
}
