import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WordScanner } from '../../../pipeline/text/word-scanner.js';
import { splitWords } from '../../../pipeline/text/words.js';

test.each([
  ['Crème BRÛLÉE, cre\u0300me', ['crème', 'brûlée', 'crème']],
  ['don’t re-use snake_case', ["don't", 're', 'use', 'snake', 'case']],
  ['ﬁne Ｗｉｄｅ hy\u00adphen Acme™', ['fine', 'wide', 'hyphen', 'acme']],
  ['हिन्दी भाषा', ['हिन्दी', 'भाषा']],
  ['İstanbul ΟΔΟΣ 👍', ['istanbul', 'οδος']],
])('%s is split into its words', (text, words) => {
  expect(splitWords(text)).toEqual(words);
});

test('a long unspaced run loses nothing at the seams', () => {
  const words = splitWords('我们喜欢火车'.repeat(500));
  expect(new Set(words)).toEqual(new Set(['我们', '喜欢', '火车']));
  expect(words).toHaveLength(1500);
});

test('the scanner finds the words that the plain splitter does', () => {
  const unit = fc.constantFrom(..."abAB19 .,-'’\n\0éÉж茶ー😀", 'e\u0301', 'x'.repeat(20));
  const scanner = new WordScanner();
  const agrees = (text) => {
    const words = Array.from(scanner.scan(text), (word) => scanner.words[word]);
    expect(words).toEqual(splitWords(text));
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 200, size: 'max' }), agrees), { seed: 1, numRuns: 1000 });
});
