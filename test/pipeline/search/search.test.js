import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Marker } from '../../../pipeline/browse/marks.js';
import { buildIndex } from '../../../pipeline/search/build-index.js';
import { findDocuments } from '../../../pipeline/search/find.js';
import { parseQuery } from '../../../pipeline/search/query.js';
import { wordKeys } from '../../../pipeline/search/word-keys.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { inferAnalysis } from '../../../pipeline/text/infer-analysis.js';

const keysIn = async (language) => wordKeys(await inferAnalysis([], resolveTextOptions({ language })));
const keys = await keysIn('en');
const found = (index, query, using = keys) =>
  [...findDocuments(index, parseQuery(query), using)].flatMap((hit, at) => (hit ? at : []));
const marked = ({ text, marks }) => marks.map(({ from, to, kind }) => `${kind}:${text.slice(from, to)}`);

test.each([
  ['en', 'LAUNCH', 'They launched it', 'launched'],
  ['en', 'zurich', 'In ZÜRICH today', 'ZÜRICH'],
  ['en', 'café', 'İİİ 😀 cafe\u0301s.', 'cafe\u0301s'],
  ['en', 'strasse', 'Die Straße', 'Straße'],
  ['en', 'office', 'the ｏﬃce', 'ｏﬃce'],
  ['en', '“new york”', 'New\nYork’s mayor', 'New\nYork’s'],
  ['en', '"to be or', 'To be, or not', 'To be, or'],
  ['en', 'covid-19', 'COVID 19 cases', 'COVID 19'],
  ['en', 'NEAR(', 'near: * AND', 'near'],
  ['fr', 'etat', "Le chef de l'État", "l'État"],
  ['ru', 'книга', 'Много КНИГИ', 'КНИГИ'],
  ['zh', '大学', '我在北京大学学习', '大学'],
  ['ja', 'データ', 'このﾃﾞｰﾀベース', 'ﾃﾞｰﾀ'],
  ['th', 'น้ำ', 'ฉันดื่มน้ำเย็น', 'น้ำ'],
  ['ko', '학교', '학교에서 공부', '학교'],
])('in %s, %s finds and marks "%s"', async (language, query, text, mark) => {
  const keys = await keysIn(language);
  expect(found(buildIndex([['19 学大 york new covid'], [text]], keys), query, keys)).toEqual([1]);
  expect(marked(new Marker(keys, [], parseQuery(query)).mark(text))).toEqual([`match:${mark}`]);
});

test('the index agrees with a plain scan, across segments and long gaps', () => {
  const forms = { cat: 'cat', Cats: 'cat', the: 'the', OF: 'of', 42: '42', naïve: 'naive', naive: 'naive', x: 'x' };
  const word = fc.constantFrom(...Object.keys(forms));
  const text = fc.array(fc.oneof({ arbitrary: word, weight: 20 }, fc.constant('pad '.repeat(200))), { maxLength: 8 });
  const phrase = fc.array(word, { minLength: 1, maxLength: 3 });
  const spelt = (words) => ` ${words.join(' ').toLowerCase().replaceAll('ï', 'i')} `;
  const documents = fc.array(fc.tuple(text, text), { maxLength: 30, size: 'max' });
  const property = fc.property(documents, fc.array(word, { maxLength: 2 }), phrase, (documents, words, phrase) => {
    const texts = documents.map((parts) => parts.map((part) => part.join(', ')));
    const holds = (parts) =>
      words.every((word) => parts.flat().some((other) => forms[other] === forms[word])) &&
      parts.some((part) => spelt(part).includes(spelt(phrase)));
    expect(found(buildIndex(texts, keys, { segmentWords: 500 }), `${words.join(' ')} "${phrase.join(' ')}"`)).toEqual(
      documents.flatMap((parts, at) => (holds(parts) ? at : [])),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('any text finds itself, and its marks are in order, apart and inside it', () => {
  const unit = fc.oneof(fc.constantFrom(...'ab é\'"-大学น้ำ'), fc.string({ unit: 'grapheme', maxLength: 1 }));
  const anyText = fc.string({ unit, maxLength: 30 });
  const property = fc.property(anyText, anyText, (text, query) => {
    const phrase = `"${text.replace(/["“”„‟«»「」『』＂'‘’]/g, ' ')}"`;
    if (parseQuery(phrase).length > 0) expect(found(buildIndex([[phrase]], keys), phrase)).toEqual([0]);
    const marker = new Marker(keys, text.split(' '), parseQuery(query));
    for (const shown of [marker.mark(text + query), marker.excerpt(`${text} `.repeat(30) + query)]) {
      const edges = [...shown.marks.flatMap(({ from, to }) => [from, to]), shown.text.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      expect(shown.text.isWellFormed()).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([0, 500, 500_000])('an excerpt shows a match after %i other words, ahead of the terms', (words) => {
  const marker = new Marker(keys, ['comet', 'space probe'], parseQuery('comet'));
  const excerpt = marker.excerpt(`${'word '.repeat(words)}Space probes saw a Comet ${'word '.repeat(500)}`);
  expect(marked(excerpt)).toEqual(['term:Space probes', 'match:Comet']);
  expect(excerpt.text.length).toBeLessThan(400);
});
