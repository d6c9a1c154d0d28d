import { setImmediate } from 'node:timers/promises';
import type { Analysis } from './analyser.js';
import { withoutClitics } from './languages/function-words.js';
import { withoutStandIns } from './stand-ins.js';
import { withRoom } from './term-index.js';
import { termFinder } from './terms.js';
import { cutIntoShards } from './text-shards.js';
import { createTokeniser } from './tokeniser.js';

/** Some documents' words in the order written, as numbers below `size`. */
export interface WordSequences {
  size: number;
  starts: Uint32Array;
  words: Int32Array;
}

const SHARD_CHARACTERS = 1_000_000;

/**
 * The first `longest` words of each cleaned text, function words and numbers included. The user's own stop words are
 * left out, as if they had not been written.
 */
export async function wordSequences(texts: string[], analysis: Analysis, longest: number): Promise<WordSequences> {
  const tokenise = createTokeniser({ ...analysis, phrases: [] }, 0);
  const isUnwanted = ownStopWordTest(analysis);
  const unwanted: boolean[] = [];
  const starts = new Uint32Array(texts.length + 1);
  let words: Int32Array = new Int32Array(0);
  let [documents, end] = [0, 0];
  for (const shard of cutIntoShards(texts, SHARD_CHARACTERS)) {
    const tokens = tokenise(shard);
    for (const word of tokens.newWords.split('\n').slice(0, -1)) unwanted.push(isUnwanted(word));
    words = withRoom(words, end + tokens.words.length);
    for (let row = 0; row < shard.length; row++) {
      const full = end + longest;
      for (let at = tokens.starts[row]; at < tokens.starts[row + 1] && end < full; at++) {
        if (!unwanted[tokens.words[at]]) words[end++] = tokens.words[at];
      }
      starts[++documents] = end;
    }
    await setImmediate();
  }
  return { size: unwanted.length, starts, words: words.subarray(0, end) };
}

/** Whether a word is a form of one of the user's stop words, in any of the corpus's languages. */
function ownStopWordTest(analysis: Analysis): (word: string) => boolean {
  const { options, languages } = analysis;
  if (options.stopWords.length === 0) return () => false;
  const listed = new Set(options.stopWords.filter((word) => !options.keepWords?.includes(word)));
  const tests = [...new Set([...languages, 'en'])].map((code) => {
    const withList = termFinder(code, analysis);
    const withoutList = termFinder(code, { ...analysis, options: { ...options, stopWords: [] } });
    return (word: string) =>
      listed.has(withoutClitics(word, code)) || (withList(word) === 'stopWords' && withoutList(word) !== 'stopWords');
  });
  return (word) => listed.has(withoutStandIns(word)) || tests.some((test) => test(word));
}
