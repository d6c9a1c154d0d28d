import { describe, expect, test } from 'vitest';
import { Marker } from '../../../pipeline/browse/marks.js';
import { findTopics } from '../../../pipeline/index.js';
import { buildIndex } from '../../../pipeline/search/build-index.js';
import { findDocuments } from '../../../pipeline/search/find.js';
import { parseQuery } from '../../../pipeline/search/query.js';
import { wordKeys } from '../../../pipeline/search/word-keys.js';
import { createAnalyser } from '../../../pipeline/text/analyser.js';
import { ShardCounter } from '../../../pipeline/text/count-shard.js';
import { inferAnalysis } from '../../../pipeline/text/infer-analysis.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { buildTermMatrix } from '../../../pipeline/text/term-matrix.js';

const analysisOf = (options, rules) =>
  inferAnalysis([], resolveTextOptions({ language: 'en', ...options }), undefined, rules);
const matrixOf = (texts, options) => buildTermMatrix(texts, resolveTextOptions(options), { threads: 1, progress() {} });

/** A text's different terms, on which the analyser and the kernel must agree. */
async function termsOf(text, options, rules) {
  const analysis = await analysisOf(options, rules);
  const analyser = createAnalyser(analysis);
  const terms = analyser.termsOf(analyser.clean(text), analysis.languages[0]).filter((term) => term.key);
  expect(new ShardCounter(analysis).count([text]).keys).toEqual([...new Set(terms.map(({ key }) => key))]);
  return [...new Set(terms.map(({ form }) => form))].join(' ');
}

describe('names', () => {
  test.each([
    ['Teach C++, c# and F#.', 'teach c++ c# f#'],
    ["C++11, C#'s and Notepad++", 'c++ c# notepad++'],
    ['R', 'R'],
    ["A course called 'Statistics in R'", 'course called statistics R'],
    ['C/C++ or R. Thanks', 'C c++ thanks'],
    ['Training in R. Thanks (in R)', 'training R thanks'],
    ['I like IT, and it helps', 'IT helps'],
    ['FIX IT NOW', 'fix'],
    ['R. Smith of R&D, Acme (R), at 20 °C', 'smith acme'],
    ['issue #4, a+b', 'issue'],
  ])('in %s', async (text, terms) => expect(await termsOf(text)).toBe(terms));

  test('are found wherever they stand in a block of the kernel', async () => {
    for (let at = 0; at < 34; at++)
      for (const name of ['R', 'IT', 'c++', 'c#']) expect(await termsOf(' '.repeat(at) + name)).toBe(name);
  });

  test('are found in text without spaces', async () =>
    expect(await termsOf('C++とRの研修', { language: 'ja' })).toBe('c++ R 研修'));

  test('can be stop words', async () =>
    expect(await termsOf('C++, C#, R and IT', { stopWords: ['C++', 'it'] })).toBe('c# R'));

  test('are spelled out in a phrase', async () => {
    const texts = ['tea', 'rain', 'bus', 'desk'].flatMap((word) => [`C++ compiler, ${word}`, `${word}, lunch, wifi`]);
    expect((await matrixOf(texts, { phrases: true })).words).toContain('c++ compiler');
  });

  test('are searched for and marked by the rules of the run', async () => {
    const texts = ['C++ is it', 'C# in IT', 'c++11'];
    const found = async (query, rules) => {
      const keys = wordKeys(await analysisOf({}, rules));
      const index = buildIndex(
        texts.map((text) => [text]),
        keys,
      );
      return [...findDocuments(index, parseQuery(query, keys.rules), keys)];
    };
    expect(await found('c++', 2)).toEqual([1, 0, 1]);
    expect(await found('c++', 1)).toEqual([1, 1, 1]);
    expect(await found('IT', 2)).toEqual([1, 1, 0]);
    const { text, marks } = new Marker(wordKeys(await analysisOf()), ['IT', 'c#']).mark(texts.join(' '));
    expect(marks.map(({ from, to }) => text.slice(from, to))).toEqual(['C#', 'IT']);
  });
});

describe('kept words', () => {
  test('pass every filter', async () => {
    const keepWords = ['Will', '5', 'D', '.NET', 'A/B', 'covid-19', 'it'];
    expect(await termsOf('will 5 6 d .Net a/b COVID-19 covid-190 IT it', { keepWords })).toBe(
      'will 5 d .net a/b covid-19 covid it',
    );
  });

  test('stay whole in text without spaces', async () =>
    expect(await termsOf('立体駐車場の料金', { language: 'ja', keepWords: ['駐車場', '立体駐'] })).toMatch(/^立体駐 /));

  test('pass the cut-offs', async () => {
    const texts = ['tea and rain', 'tea and rain', 'tea for a zebra'];
    expect((await matrixOf(texts)).words).not.toContain('zebra');
    expect((await matrixOf(texts, { keepWords: ['zebra'] })).words).toContain('zebra');
  });
});

test('a katakana word is whole, as a term and as a stop word', async () => {
  const text = '学校のパーソナライズ';
  expect(await termsOf(text, { language: 'ja' })).toBe('学校 パーソナライズ');
  for (const rules of [1, 2])
    expect(await termsOf(text, { language: 'ja', stopWords: ['パーソナライズ'] }, rules)).toBe('学校');
});

test('kanji numerals are left out, but not words that hold one', async () =>
  expect(await termsOf('三十五 十一 二百 統一', { language: 'ja' })).toBe('統一'));

test('Turkish parts by subject, with and without diacritics', async () => {
  const subjects = [
    ['kumaşı çok güzel', 'kumasi cok guzel'],
    ['ödeme için şifre', 'odeme icin sifre'],
    ['küçük ölçüsü yanlış', 'kucuk olcusu yanlis'],
  ];
  const texts = Array.from({ length: 36 }, (_, at) => subjects[at % 3][at % 2]);
  const { assignments } = await findTopics(texts, { language: 'tr', threads: 1 });
  expect(new Set(assignments.map(({ topic }) => topic)).size).toBe(3);
  assignments.forEach(({ topic }, at) => expect(topic).toBe(assignments[at % 3].topic));
  expect(await termsOf('cok icin şu su', { language: 'tr' })).toBe('su');
});

test('a non-answer has no terms, alone or beside an answer', async () => {
  const texts = ['No complaints', 'No complaints\nParking', '', 'n/a\nNo comment', 'parking'];
  expect(await matrixOf(texts)).toMatchObject({ words: ['parking'], nonAnswers: [0, 3] });
  expect(await matrixOf(texts, { keepNonAnswers: true })).toMatchObject({
    words: expect.arrayContaining(['complaints']),
    nonAnswers: [],
  });
  await expect(matrixOf(['No comment', 'n/a'])).rejects.toThrow(/2 non-answers.*--keep-non-answers/);
});

test('rules 1 stay as they were', async () => {
  expect(await termsOf('C++, C#, R and IT', {}, 1)).toBe('');
  expect(await termsOf('No complaints', {}, 1)).toBe('complaints');
  expect(await termsOf('十一', { language: 'ja' }, 1)).toBe('十一');
  expect(await termsOf('パーソナライズ', { language: 'ja' }, 1)).not.toBe('パーソナライズ');
  expect(await termsOf('cok', { language: 'tr' }, 1)).toBe('cok');
});
