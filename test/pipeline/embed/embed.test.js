import { expect, test } from 'vitest';
import { timeLeftGauge } from '../../../pipeline/core/progress.js';
import { textsWithinBudget } from '../../../pipeline/embed/budget.js';
import { meaningChoiceOf } from '../../../pipeline/embed/choice.js';
import { encodeTexts } from '../../../pipeline/embed/encode-texts.js';
import { offerMeaning } from '../../../pipeline/embed/offer.js';
import { findTopics } from '../../../pipeline/index.js';
import { corpusWithOddTexts, writeThemedEncoder } from '../../support/meaning.js';
import { scratch } from '../../support/scratch.js';

test.each([
  [{ encoder: 'a', vectors: 'b' }, /only one/],
  [{ meaning: false, encoder: 'a' }, /turned off/],
  [{ maxEncoded: 5 }, /Give that too/],
  [{ vectors: 'b', maxEncoded: 5 }, /nothing is encoded/],
  [{ meaning: true, maxEncoded: 1 }, /at least 2/],
  [{ meaning: true, maxEncoded: 'most' }, /at least 2/],
])('%j is refused', (options, message) => expect(() => meaningChoiceOf(options)).toThrow(message));

test('the offer follows the languages and lengths', () => {
  const offer = (text, counts) =>
    offerMeaning(
      [text, '', text],
      Object.entries(counts).map(([code, documents]) => ({ code, documents })),
      1,
    );
  const [english, multilingual] = [/all-MiniLM/, /multilingual/].map((name) => expect.stringMatching(name));
  const long = 'word '.repeat(200);
  expect(offer('late again', { en: 99, fr: 1 })).toMatchObject({ reason: 'short', encoder: english });
  expect(offer(long, { en: 80, fr: 20 })).toMatchObject({ reason: 'languages', encoder: multilingual });
  expect(offer(long, { de: 100 })).toMatchObject({ reason: null, encoder: multilingual });
});

test('only a corpus well over the budget is sampled', () => {
  expect([2200, 100_000].map((texts) => textsWithinBudget(texts, 256))).toEqual([2200, 2000]);
});

test('work that was stopped goes on from the vectors that it had made', async () => {
  const [asked, kept] = [[], new Map()];
  const store = { get: (_, hash) => kept.get(hash), add: (_, vectors) => vectors.forEach((pair) => kept.set(...pair)) };
  async function* encode(texts) {
    for (const [from, text] of texts.entries()) {
      asked.push(text);
      yield { from, dimensions: 1, values: Float32Array.of(text.length) };
    }
  }
  const texts = ['a', 'bb', 'ccc', 'dddd'];
  const onProgress = (fraction) => {
    if (fraction === 0.5) throw new Error('Stopped');
  };
  await expect(encodeTexts({ encode }, texts, { store, onProgress })).rejects.toThrow('Stopped');
  expect((await encodeTexts({ encode }, texts, { store })).map(([value]) => value)).toEqual([1, 2, 3, 4]);
  expect(asked).toEqual(texts);
});

test('the time left leaves out the time to start', () => {
  const times = [0, 9000, 11_000];
  const gauge = timeLeftGauge(() => times[0]);
  const left = [0, 0.1, 0.2].map((fraction) => [gauge('encoding', fraction), times.shift()][0]);
  expect(left).toEqual([null, null, 16]);
});

test('the library groups and classifies by meaning', async () => {
  const encoder = writeThemedEncoder(scratch().path('tiny'));
  const topics = await findTopics([...corpusWithOddTexts(), ' '], { k: 3, encoder, minDocuments: 2, threads: 1 });
  const leaves = topics.assignments.map(({ topic }) => topic);
  expect([topics.encoder, ...leaves.slice(60)]).toEqual([encoder, leaves[0], leaves[0], null, null]);
  expect((await topics.classify(['dinghy', ''])).map(({ topic }) => topic)).toEqual([leaves[1], null]);
});
