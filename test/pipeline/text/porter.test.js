import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { porterStem } from '../../../pipeline/text/languages/porter.js';
import { Lexicon } from '../../../pipeline/text/lexicon.js';

const require = createRequire(import.meta.url);
const natural = require('natural/lib/natural/stemmers/porter_stemmer.js');

const ENDINGS =
  `s ss sses ies ed eed ing y at bl iz e ll ational tional enci ency anci ancy izer abli ably bli alli ally
  entli ently eli ely ousli ously ization ation ator alism iveness fulness ousness aliti ality iviti ivity biliti bility
  logi logy icate ative alize iciti icity ical ful ness al ance ence er ic able ible ant ement ment ent ou ism ate iti
  ous ive ize ion sion tion`.split(/\s+/);

/** The kernel leaves some words to the host. */
function kernelStems(words) {
  const lexicon = new Lexicon();
  const found = lexicon.numbersAndKeysOf(words.map((word) => `${word}\n`).join(''));
  const known = lexicon.takeNewWords().split('\n');
  const stems = words.map((word, at) => (/\d/.test(word) ? undefined : known[found[2 * at + 1]]));
  expect(stems.filter(Boolean).length).toBeGreaterThan(words.length / 2);
  return stems;
}

function differing(words) {
  const stems = kernelStems(words);
  return words.filter((word, at) =>
    [porterStem(word), stems[at]].some((stem) => stem !== undefined && stem !== natural.stem(word)),
  );
}

test("real words, and roots with each ending, get natural's stems", () => {
  const inflected = ['', 'r', 'hop', 'relat', 'controll'].flatMap((root) => ENDINGS.map((ending) => root + ending));
  expect(differing([...inflected, ...require('stopwords-iso').en])).toEqual([]);
});

test('so do made-up words with up to three endings', () => {
  // Few letters, so that doubled ones and "y" in every position are common.
  const root = fc.string({ unit: fc.constantFrom(..."aeiouyybcglnrstwxzé'"), maxLength: 7 });
  const endings = fc.array(fc.constantFrom(...ENDINGS), { maxLength: 3 });
  const words = fc.sample(fc.tuple(root, endings), { numRuns: 20_000, seed: 1 });
  expect(differing(words.map((parts) => parts.flat().join('')))).toEqual([]);
});
