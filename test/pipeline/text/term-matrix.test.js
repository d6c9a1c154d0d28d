import { expect, test } from 'vitest';
import { tfIdf } from '../../../pipeline/vectors/tf-idf.js';
import { seeded, themedCorpus } from '../../support/corpora.js';
import { matrixOf, termsOf } from '../../support/terms.js';

test('composed and decomposed accents are the same terms', async () => {
  const texts = ['NFC', 'NFD'].flatMap((form) => Array(3).fill('crème brûlée'.normalize(form)));
  expect(await termsOf(texts)).toEqual({ crème: 6, brûlée: 6 });
});

test('the forms of a word are one term, shown as its commonest real form', async () => {
  expect(await termsOf(['anchor', 'anchors', 'anchored'])).toEqual({ anchor: 3 });
  expect(await termsOf(['studies', 'studies', 'studying'])).toEqual({ studies: 3 });
  expect(await termsOf(['anchor anchors', 'anchors anchor'], { forms: 'words' })).toEqual({ anchor: 2, anchors: 2 });
});

test("bare numbers, addresses and the user's stop words in any case are not terms", async () => {
  const text = "ref 48213 2019 3rd NEWSLETTER newsletters mp3 ann.lee@example.org https://example.org/a?b=c it's Bob's";
  expect(await termsOf([text, text], { stopWords: ['Newsletter'] })).toEqual({ ref: 2, mp3: 2, bob: 2 });
});

test('when no terms are left, the message names the filters and the cure', async () => {
  await expect(matrixOf(['7 8', 'x y', 'the of'])).rejects.toThrow(
    /No terms are left.*bare numbers \(2\).*single letters.*\(2\).*stop words \(2\).*--text/,
  );
  await expect(matrixOf(['mast', 'keel'], { minDocuments: 2 })).rejects.toThrow(/fewer than 2.*--min-documents/);
});

test('a large corpus drops its rare and its ubiquitous terms', async () => {
  const texts = themedCorpus({ each: 200 }).map(({ text }, at) => `${text} everywhere ${at < 2 ? 'rarity' : ''}`);
  const terms = await termsOf(texts.map((text, at) => (at % 4 ? `${text} banner` : text)));
  expect(Object.keys(terms)).toHaveLength(18);
});

test('the cut-offs give way rather than empty many documents', async () => {
  expect(await termsOf(['mast', 'mast', 'keel', 'oven'])).toEqual({ mast: 2, keel: 1, oven: 1 });
  const lopsided = [...Array(400).fill('rye'), ...Array(200).fill('spelt')];
  expect(await termsOf(lopsided)).toEqual({ rye: 400, spelt: 200 });
});

test('weights are (1 + ln tf) · ln(n / df), at unit length', async () => {
  const { counts } = await matrixOf(['mast mast mast keel', 'keel', 'oven', 'oven'], { minDocuments: 1 });
  const [mast, keel] = [(1 + Math.log(3)) * Math.log(4), Math.log(2)];
  const [first, second] = tfIdf(counts).values;
  expect(first).toBeCloseTo(mast / Math.hypot(mast, keel), 6);
  expect(second).toBeCloseTo(keel / Math.hypot(mast, keel), 6);
});

test('several threads find the same languages and phrases as one', async () => {
  const random = seeded(2);
  const word = () => `w${Math.floor(random() * 900).toString(26)}${'x'.repeat(20)}`;
  const frames = ['the interest rate of this', 'elle est dans une maison avec'];
  const texts = Array.from({ length: 3600 }, (_, at) =>
    Array.from({ length: 20 }, () => `${frames[at % 2]} ${word()}`).join(' '),
  );
  const options = { phrases: true, maxShare: 1 };
  const [one, two] = [await matrixOf(texts, options, 1), await matrixOf(texts, options, 2)];
  expect(two.languages.map(({ code }) => code).sort()).toEqual(['en', 'fr']);
  expect(two.words).toContain('interest rate');
  expect([two.words, two.languages]).toEqual([one.words, one.languages]);
  expect(Buffer.from(two.counts.indices.buffer).equals(Buffer.from(one.counts.indices.buffer))).toBe(true);
}, 30_000);

test('several threads build the same matrix as one', async () => {
  const random = seeded(1);
  const word = () => `w${Math.floor(random() ** 3 * 5000).toString(26)}${random() < 0.5 ? 's' : ''}`;
  const texts = Array.from({ length: 9000 }, () => Array.from({ length: 150 }, word).join(' '));
  const [one, three] = [await matrixOf(texts, {}, 1), await matrixOf(texts, {}, 3)];
  expect(three.words).toEqual(one.words);
  for (const array of ['starts', 'indices', 'values']) {
    expect(Buffer.from(three.counts[array].buffer).equals(Buffer.from(one.counts[array].buffer))).toBe(true);
  }
});
