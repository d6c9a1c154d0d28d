import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import type { Counts } from '../core/sparse-matrix.js';
import type { TextOptions } from './options.js';
import { inferAnalysis, type Texts } from './infer-analysis.js';
import type { TermMatrix } from './term-matrix.js';
import { fold } from './words.js';

/**
 * The matrix of documents that came as one: each lists its terms, a term and its value to a line. The terms are
 * taken as they are, less the user's own stop words.
 */
export async function matrixFromTermLists(texts: Texts, options: TextOptions, rules?: number): Promise<TermMatrix> {
  const stopWords = new Set(options.stopWords.filter((word) => !options.keepWords?.includes(word)));
  const frequencies = new Map<string, number>();
  for (const text of texts) {
    for (const term of termsIn(text).keys()) frequencies.set(term, (frequencies.get(term) ?? 0) + 1);
  }
  const kept = [...frequencies].filter(([term]) => !stopWords.has(fold(term))).sort((a, b) => b[1] - a[1]);
  if (kept.length === 0)
    throw new InputError('No terms are left: the matrix has no entries.', cure`Check it and ${flag('stop-words')}.`);

  const places = new Map(kept.map(([term], place) => [term, place]));
  const starts = new Uint32Array(texts.length + 1);
  const indices = new Uint32Array(kept.reduce((entries, [, frequency]) => entries + frequency, 0));
  const values = new Float32Array(indices.length);
  let documents = 0;
  let entries = 0;
  for (const text of texts) {
    for (const [term, value] of termsIn(text)) {
      if (!places.has(term)) continue;
      indices[entries] = places.get(term)!;
      values[entries++] = value;
    }
    starts[++documents] = entries;
  }
  const words = [...places.keys()];
  return readyMade({ documents, terms: words.length, starts, indices, values }, words, options, rules);
}

/** A matrix that came with its terms, and from no text. */
export async function readyMade(
  counts: Counts,
  words: string[],
  options: TextOptions,
  rules?: number,
): Promise<TermMatrix> {
  const analysis = await inferAnalysis(
    [],
    { ...options, language: 'en', forms: 'words', phrases: false },
    undefined,
    rules,
  );
  return { options, analysis, languages: [], warnings: [], keys: words.map(fold), words, counts };
}

function termsIn(list: string): Map<string, number> {
  const terms = new Map<string, number>();
  for (const line of list.split('\n')) {
    const space = line.lastIndexOf(' ');
    const [term, value] = [line.slice(0, space), Math.fround(Number(line.slice(space + 1)))];
    if (space > 0 && value) terms.set(term, (terms.get(term) ?? 0) + value);
  }
  return terms;
}
