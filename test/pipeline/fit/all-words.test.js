import { expect, test } from 'vitest';
import { resolveFitConfig } from '../../../pipeline/fit/fit-config.js';
import { prepareCorpus } from '../../../pipeline/fit/prepare-corpus.js';
import { sideInputsFor } from '../../../pipeline/fit/side-inputs.js';
import { findTopics } from '../../../pipeline/index.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { matrixFromTermLists } from '../../../pipeline/text/term-lists.js';
import { buildTermMatrix } from '../../../pipeline/text/term-matrix.js';
import { countWordsAndPairs } from '../../../pipeline/text/words-and-pairs.js';
import { seeded } from '../../support/corpora.js';

const context = { threads: 1, progress() {} };
const THINGS = ['card', 'transfer', 'refund', 'account', 'invoice', 'parcel'];
const short = THINGS.flatMap((thing) => [`where is my ${thing}`, `my ${thing} is not here`, `is my ${thing} late`]);

async function allWordsFor(texts, { options, config, rules, terms } = {}) {
  terms ??= await buildTermMatrix(texts, resolveTextOptions({ language: 'en', ...options }), context, { rules });
  const columns = { roles: { text: ['text'] }, read: () => texts };
  const inputs = await sideInputsFor(
    resolveFitConfig({ k: 2, ...config }),
    prepareCorpus(terms.counts),
    terms,
    columns,
    1,
  );
  return inputs.allWords;
}

test('words and pairs are counted within documents, where enough documents have them', () => {
  const sequences = { size: 4, starts: Uint32Array.of(0, 4, 7, 9), words: Int32Array.of(0, 1, 0, 1, 0, 1, 2, 1, 0) };
  const { words, pairs } = countWordsAndPairs(sequences, { fewest: 2, most: 3 });
  const plain = ({ terms, starts, indices, values }) => [terms, [...starts], [...indices], [...values]];
  expect(plain(words)).toEqual([2, [0, 2, 4, 6], [0, 1, 0, 1, 1, 0], [2, 2, 1, 1, 1, 1]]);
  expect(plain(pairs)).toEqual([2, [0, 2, 3, 4], [0, 1, 0, 1], [2, 1, 1, 1]]);
});

test('only documents with terms have a row', async () => {
  const allWords = await allWordsFor(['no comment', '', 'where is it', ...short]);
  expect(allWords).toEqual(await allWordsFor(short));
  expect(allWords.documents).toBe(short.length);
});

test("the user's stop words are as if unwritten, in any form, and function words too", async () => {
  const noisy = short.map((text, at) => text.replace('my ', at % 2 ? 'my Newsletters ' : 'my very '));
  expect(await allWordsFor(noisy)).not.toEqual(await allWordsFor(short));
  expect(await allWordsFor(noisy, { options: { stopWords: ['newsletter', 'very'] } })).toEqual(
    await allWordsFor(short),
  );
});

test('boilerplate is left out', async () => {
  const signed = short.map((text) => `${text}\nSent from my phone, so please excuse it`);
  expect(await allWordsFor(signed)).toEqual(await allWordsFor(short));
});

test('a script without spaces has words and pairs', async () => {
  const texts = ['银行', '手机', '电脑'].flatMap((thing) => Array(3).fill(`我 的 ${thing} 在 哪里`));
  const options = { language: 'zh', keepBoilerplate: true };
  const unspaced = await allWordsFor(
    texts.map((text) => text.replace(/(?<!我) /g, '')),
    { options },
  );
  expect(unspaced.terms).toBeGreaterThan(10);
  expect(unspaced).toEqual(await allWordsFor(texts, { options }));
});

test.each([
  ['long texts', short.map((text) => `${text} `.repeat(12)), {}],
  ['text rules 1', short, { rules: 1 }],
  ['allWords=false', short, { config: { options: { allWords: false } } }],
  ['refine=false', short, { config: { options: { refine: false } } }],
  ['another method', short, { config: { method: 'r2-nmf-hier' } }],
])('there are none with %s', async (_, texts, settings) => {
  expect(await allWordsFor(texts, settings)).toBeUndefined();
});

test('a corpus that came as a matrix has none', async () => {
  const lists = short.map((text) => text.replace(/(\w+) ?/g, '$1 1\n'));
  expect(await allWordsFor(lists, { terms: await matrixFromTermLists(lists, resolveTextOptions()) })).toBeUndefined();
});

test('function words decide between terms that could go either way, and are never terms', async () => {
  const random = seeded(1);
  // Each thing is a term of one class, and only the function words show which things belong together.
  const documents = Array.from({ length: 360 }, (_, at) => {
    const opening = at % 2 ? 'how do i' : 'why was my';
    const thing = THINGS[2 * Math.floor(3 * random()) + (at % 2)];
    return { text: `${opening} ${thing}`, label: at % 2 };
  });
  const fit = (options) => findTopics(documents, { k: 2, language: 'en', threads: 1, options });
  const [withWords, without] = [await fit({}), await fit({ allWords: false })];
  expect(withWords.scores.nmi).toBeCloseTo(1);
  expect(without.scores.nmi).toBeLessThan(0.6);
  expect(JSON.stringify(withWords.nodes.map(({ terms }) => terms))).not.toMatch(/"(how|why|my)\b/);
});
