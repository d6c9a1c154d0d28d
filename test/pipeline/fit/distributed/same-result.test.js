import { expect, test } from 'vitest';
import { resolveFitConfig } from '../../../../pipeline/fit/fit-config.js';
import { runMethod } from '../../../../pipeline/fit/run-method.js';
import { JOBS } from '../../../../pipeline/fit/distributed/jobs.js';
import { fitDistributed } from '../../../../pipeline/fit/distributed/fit-distributed.js';
import { resolveTextOptions } from '../../../../pipeline/text/options.js';
import { buildTermMatrix } from '../../../../pipeline/text/term-matrix.js';
import { themedCorpus } from '../../../support/corpora.js';
import { matrixOf } from '../../../support/terms.js';
import { drawCorpus, matrixOfWords } from '../../matrix/generate.js';

const context = { threads: 1, progress() {} };

/** Does each job twice, on copies and out of turn, and notes what it was given. */
function carelessExecutor() {
  const orders = [];
  const run = async (kind, input) => {
    for (let turn = orders.push({ kind, input }) % 5; turn > 0; turn--) await null;
    await JOBS[kind](structuredClone(input), context);
    return structuredClone(await JOBS[kind](structuredClone(input), context));
  };
  return { orders, capacity: 3, keep: () => () => {}, run };
}

const noisy = drawCorpus({ groups: 12, each: 150, vocabulary: 60, length: 20, noise: 0.6 }).matrix;

test.each([
  { k: 12 },
  { k: 2, seed: 0 },
  { k: null, seed: 7 },
  { k: 9, options: { ncw: true } },
  { k: 200, options: { refine: false } },
])('a tree that is shared out is the local one: %j', async (given) => {
  const [executor, config] = [carelessExecutor(), resolveFitConfig(given)];
  const distributed = await fitDistributed(executor, { matrix: noisy }, config, context);
  expect(distributed.fit).toEqual((await runMethod({ matrix: noisy }, config, context)).fit);
  expect(executor.orders.length).toBeGreaterThan(8);
});

test.each([{}, { ncw: true }])('so is one with function words and pairs: %j', async (options) => {
  const allWords = drawCorpus({ groups: 6, each: 300, vocabulary: 20, length: 8, noise: 0.5 }).matrix;
  const config = resolveFitConfig({ k: 12, options });
  const { fit } = await fitDistributed(carelessExecutor(), { matrix: noisy, allWords }, config, context);
  expect(fit).toEqual((await runMethod({ matrix: noisy, allWords }, config, context)).fit);
  expect(fit).not.toEqual((await runMethod({ matrix: noisy }, config, context)).fit);
});

test('the top, the subtrees and the refinement all go out, and no job has over a quarter of the matrix', async () => {
  const executor = carelessExecutor();
  await fitDistributed(executor, { matrix: noisy }, resolveFitConfig({ k: 12 }), context);
  expect(new Set(executor.orders.map(({ kind }) => kind))).toEqual(new Set(['sides', 'subtree', 'leaves']));
  const largest = Math.max(...executor.orders.map(({ input }) => (input.shard ?? input.part).indices.length));
  expect(largest).toBeLessThanOrEqual(noisy.indices.length / 4);
});

test.each([
  ['two documents', [['a'], ['b']]],
  ['documents that are nearly all alike', [...Array(30).fill(['a', 'b']), ['c']]],
  ['one very long document', [Array.from({ length: 500 }, (_, at) => `w${at}`), ['w1'], ['w2', 'w3'], ['w3']]],
])('a tree of %s is the local one too', async (_, documents) => {
  const [methodInput, config] = [{ matrix: matrixOfWords(documents) }, resolveFitConfig({ k: documents.length })];
  const distributed = await fitDistributed(carelessExecutor(), methodInput, config, context);
  expect(distributed.fit).toEqual((await runMethod(methodInput, config, context)).fit);
});

const distributedMatrix = (executor, texts, options) =>
  buildTermMatrix(texts, resolveTextOptions(options), { ...context, executor });

test.each([{}, { phrases: true }])('terms that are counted in shards are the local ones: %j', async (options) => {
  const themes = themedCorpus({ each: 30 }).map(({ text }) => text);
  // Spaces make each copy a shard of its own, and the later ones prefer another form of a word.
  const texts = ['sailing', 'sails', 'sails'].flatMap((form) => [
    ...themes
      .slice(0, 40)
      .map((text) => `Nous avons vu que les bateaux sont dans le port, et ils y restent avec ${text.split(' ')[0]}.`),
    ...themes.map(
      (text, at) => `It was one of the ${text}, and then there were ${at % 3 ? 'none' : `${form} 1999 x`}.`,
    ),
    ...Array(40).fill(' '.repeat(100_000)),
  ]);
  const executor = carelessExecutor();
  const distributed = await distributedMatrix(executor, texts, options);
  expect(distributed).toEqual(await matrixOf(texts, options));
  expect(executor.orders.length).toBeGreaterThan(2);
  expect(distributed.languages.length).toBeGreaterThan(1);
  expect(distributed.words).toContain('sails');
});

test('a corpus with no terms is explained as it is locally', async () => {
  const texts = ['the and of 12', 'it was the 7'];
  const local = await matrixOf(texts, { language: 'en' }).catch((error) => error.message);
  expect(local).toMatch(/stop words \(6\)/);
  await expect(distributedMatrix(carelessExecutor(), texts, { language: 'en' })).rejects.toThrow(local);
});
