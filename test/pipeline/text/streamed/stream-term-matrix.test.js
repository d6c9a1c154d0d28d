import { expect, onTestFinished, test } from 'vitest';
import { stack } from '../../../../pipeline/core/sharded-matrix.js';
import { streamLimits } from '../../../../pipeline/core/stream-limits.js';
import { countForDisk } from '../../../../pipeline/text/streamed/count-job.js';
import { streamTermMatrix } from '../../../../pipeline/text/streamed/stream-term-matrix.js';
import { listWords, wordAt, WordNumbers } from '../../../../pipeline/text/streamed/word-list.js';
import { documentFrequencies } from '../../../../pipeline/vectors/tf-idf.js';
import { seeded } from '../../../support/corpora.js';
import { matrixOf } from '../../../support/terms.js';
import { NO_ROOM } from '../../../support/workspace.js';

const executor = { capacity: 2, keep: () => () => {}, run: async (_, job) => countForDisk(job) };
const spell = (number) => [...`${number}`].map((digit) => 'bdfgklmnpr'[digit] + 'o').join('');

/** A few common words and ever more rare ones, some of them with two forms. */
function longTail(documents = 1500) {
  const random = seeded(3);
  const word = () => spell(10 + Math.floor(30_000 ** random())) + (random() < 0.3 ? 's' : '');
  return Array.from({ length: documents }, () => Array.from({ length: 30 }, word).join(' '));
}

async function streamed(texts, { analysis }, limits) {
  const small = { ...streamLimits(NO_ROOM), jobCharacters: 20_000, wordsPerThread: 1000, ...limits };
  const { counts, ...rest } = await streamTermMatrix(texts, analysis, { executor, limits: small, progress() {} });
  onTestFinished(() => counts.close());
  const shards = [...counts.shards()].map((shard) => shard.counts);
  return { ...rest, counts: stack(shards, counts.terms) };
}

const ENGLISH = { language: 'en' };

test.each([
  ['plain', longTail(), ENGLISH],
  [
    'with phrases',
    longTail(300).map((text, at) => (at % 3 ? text : `${text}. Fire brigade`)),
    { ...ENGLISH, phrases: true },
  ],
  [
    'in two languages',
    longTail(300).map((text, at) => (at % 2 ? `the horses and their ${text}` : `die Häuser und ihre 🙂 ${text}`)),
    {},
  ],
  ['where the usual cut-offs would leave most empty', Array.from({ length: 900 }, (_, at) => spell(at >> 1)), ENGLISH],
])('the matrix is the one made in memory: %s', async (_, texts, options) => {
  const whole = await matrixOf(texts, options);
  expect(await streamed(texts, whole, { terms: 50_000 })).toEqual(whole);
});

test.each([
  ['many counters', 1 << 16],
  ['so few counters that rare terms pass with the common ones', 2048],
])('past the limit the rarest terms go, and the rest are counted exactly, with %s', async (_, counters) => {
  const texts = longTail();
  const { counts, keys, words, warnings } = await streamed(texts, await matrixOf(texts, ENGLISH), {
    terms: 1000,
    counters,
  });
  const minDocuments = Number(
    /room for 1,000 terms, so those in fewer than ([\d,]+) documents/.exec(warnings.at(-1))[1].replace(',', ''),
  );
  expect(keys.length).toBeLessThanOrEqual(1000);
  expect(Math.min(...documentFrequencies(counts))).toBeGreaterThanOrEqual(minDocuments);
  expect({ counts, keys, words }).toEqual(
    (({ counts, keys, words }) => ({ counts, keys, words }))(await matrixOf(texts, { ...ENGLISH, minDocuments })),
  );
});

test('a word that the user keeps stays, however rare', async () => {
  const texts = [...longTail(), 'one aardvark'];
  const whole = await matrixOf(texts, { ...ENGLISH, keepWords: ['aardvark'] });
  expect((await streamed(texts, whole, { terms: 300 })).words).toContain('aardvark');
});

test('words keep their spelling, and different words get different numbers', () => {
  const words = [
    '',
    'a',
    'ab',
    'ba',
    '日本',
    '🙂',
    ...Array.from({ length: 200_000 }, (_, at) => `w${at.toString(36)}`),
  ];
  const [list, numbers] = [listWords([...words, ...words]), new WordNumbers()];
  expect(words.slice(0, 7).map((_, at) => wordAt(list, at))).toEqual(words.slice(0, 7));
  expect(Array.from(list.ends).every((_, at) => numbers.numberOf(list, at) === at % words.length)).toBe(true);
});
