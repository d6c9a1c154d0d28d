import { resolveTextOptions } from '../../pipeline/text/options.js';
import { buildTermMatrix } from '../../pipeline/text/term-matrix.js';
import { documentFrequencies } from '../../pipeline/vectors/tf-idf.js';

export const matrixOf = (texts, options, threads = 1) =>
  buildTermMatrix(texts, resolveTextOptions(options), { threads, progress() {} });

/** Each term as it is shown, and the number of documents that hold it. */
export async function termsOf(texts, options) {
  const { words, counts } = await matrixOf(texts, options);
  const frequencies = documentFrequencies(counts);
  return Object.fromEntries(words.map((word, term) => [word, frequencies[term]]));
}
