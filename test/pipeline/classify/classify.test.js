import { describe, expect, test } from 'vitest';
import { classifyShards, classifyTexts } from '../../../pipeline/classify/classify.js';
import { makeModel } from '../../../pipeline/classify/make-model.js';
import { Matcher } from '../../../pipeline/vectors/leaf-matcher.js';
import { Summariser } from '../../../pipeline/classify/summary.js';
import { TextCounter } from '../../../pipeline/classify/text-counter.js';
import { fitTopics } from '../../../pipeline/fit/fit-topics.js';
import { resolveFitConfig } from '../../../pipeline/fit/fit-config.js';
import { findTopics } from '../../../pipeline/index.js';
import { resolveTextOptions } from '../../../pipeline/text/options.js';
import { buildTermMatrix } from '../../../pipeline/text/term-matrix.js';
import { tfIdf } from '../../../pipeline/vectors/tf-idf.js';
import { ShardScorer } from '../../../pipeline/classify/shard-scorer.js';
import { commonTermsOf, leafScores, sumLeaves, weighLeaves } from '../../../pipeline/vectors/leaf-model.js';
import { seeded, smallCorpus } from '../../support/corpora.js';

const context = { threads: 1, progress() {} };
const word = (theme, rank) =>
  `z${[theme, rank % 20, Math.floor(rank / 20)].map((at) => 'bcdfghjklmnpqrtvwxzb'[at]).join('o')}x`;

/** Texts of uneven length on the given themes. Half their words are shared by all themes, and many are rare. */
function textsOn(themes, count, seed) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, at) => {
    const draw = () => word(random() < 0.5 ? 9 : themes[at % themes.length], Math.floor(380 * random() ** 3));
    return `Report: ${Array.from({ length: 10 + Math.floor(60 * random()) }, draw).join(' ')}`;
  });
}

async function fitted(texts, k, options) {
  const terms = await buildTermMatrix(texts, resolveTextOptions({ language: 'en', ...options }), context);
  const { tree } = await fitTopics(terms, { texts }, resolveFitConfig({ k }), context);
  return { terms, tree, model: makeModel(tree, terms, texts) };
}

async function summaryOf(model, texts) {
  const summariser = new Summariser(model);
  for await (const shard of classifyShards(model, texts, 1)) summariser.add(shard);
  return summariser.summary;
}

const training = textsOn([0, 1, 2, 3], 600, 1);
const { terms, tree, model } = await fitted(training, 8);

describe('classifying', () => {
  test("agrees with the fit on the run's own documents, weights included", async () => {
    const classified = await classifyTexts(model, training, 1);
    const assigned = [...training.keys()].filter((at) => tree.homes[at] === tree.nearest[at]);
    const agreeing = assigned.filter((at) => classified[at].topic === `t${tree.homes[at]}`);
    expect(agreeing.length / assigned.length).toBeGreaterThanOrEqual(0.99);
    for (const at of agreeing) expect(classified[at].weight).toBeCloseTo(tree.weights[at], 4);
  });

  test.each([{}, { phrases: true }, { forms: 'words', stopWords: [word(0, 0)] }])(
    "gives a text the very row that it has in the run's matrix, with %j",
    async (options) => {
      const texts = training.slice(0, 120).map((text, at) => `<p>${text}</p> ${at % 5 ? '' : 'interest rates'}`);
      const { terms, model } = await fitted(texts, 4, options);
      expect(new TextCounter(model).count(texts).vectors.tfIdf).toEqual(tfIdf(terms.counts));
    },
  );

  test('gives the same answer after so many different words that it has forgotten them', async () => {
    const texts = textsOn([0, 1, 5], 20, 2);
    const letters = (number) => [...`${number}`].map((digit) => 'bcdfghjklm'[digit] + 'oo').join('');
    const noise = Array.from({ length: 2500 }, (_, text) =>
      Array.from({ length: 100 }, (_, at) => letters(1e5 + 100 * text + at)).join(' '),
    );
    const classified = await classifyTexts(model, [...texts, ...noise, ...texts], 1);
    expect(classified.slice(-texts.length)).toEqual(classified.slice(0, texts.length));
    expect(classified.at(-1).status).toBe('assigned');
  });

  test.each([1, 3, 600])('scores a shard for %i leaves as it does one document at a time', (leaves) => {
    const matrix = tfIdf(terms.counts);
    const leafOf = training.map((_, at) => at % leaves);
    const weighed = weighLeaves(sumLeaves(matrix, leafOf, leaves));
    expect(commonTermsOf(weighed) < matrix.terms).toBe(leaves === 600);
    const errors = [];
    new ShardScorer(weighed).score(matrix, (document, scores) => {
      const expected = leafScores(weighed, matrix, document);
      errors[document] = Math.max(...scores.map((score, leaf) => Math.abs(score - expected[leaf])));
    });
    expect(errors.filter((error) => error < 1e-12)).toHaveLength(training.length);
  });

  test('gives the same answer alone, in a batch and on several threads', async () => {
    const texts = [...textsOn([0, 1, 5], 40, 2), 'Le chat est sur la table et il dort', ''];
    const alone = [];
    for (const text of texts) alone.push(...(await classifyTexts(model, [text], 1)));
    const many = (list) => Array.from({ length: 400 }, () => list).flat();
    expect(await classifyTexts(model, many(texts), 3)).toEqual(many(alone));
  });

  test('marks a text with no known terms as empty', async () => {
    const empty = { status: 'empty', topic: null, weight: null, fit: null };
    expect(await classifyTexts(model, ['', 'the and 42', 'walrus', 'Report'], 1)).toEqual(Array(4).fill(empty));
  });

  test('follows an edited tree, whatever its ids and shape', async () => {
    const topic = (id, parent) => ({ id, parent, label: `topic ${id}` });
    const homes = Int32Array.from(training, (_, at) => (at === 0 ? 3 : [90, 90, 7, 41][at % 4]));
    const topics = [topic(0, null), topic(90, 0), topic(55, 0), topic(7, 55), topic(41, 0), topic(3, 0), topic(8, 0)];
    const edited = makeModel({ topics, homes, nearest: homes }, terms, training);
    const classified = await classifyTexts(edited, [...textsOn([0, 1, 2, 3], 4, 5), training[0]], 1);
    expect(classified.map(({ topic }) => topic)).toEqual(['t90', 't90', 't7', 't41', 't3']);
  });

  test('the library classifies at any cut', async () => {
    const topics = await findTopics(smallCorpus(), { k: 3 });
    for (const at of [topics, topics.cut(2)]) {
      const classified = await at.classify(['flour and dough', { title: 'Anchor', text: 'walrus' }, 'a comet']);
      expect(classified.map(({ topic }) => topic)).toEqual(at.assignments.slice(0, 3).map(({ topic }) => topic));
    }
    await expect(topics.classify('flour')).rejects.toThrow('not one string');
  });
});

describe('poor fits', () => {
  test('a document is left out as if the model had been made without it', () => {
    const matrix = tfIdf(terms.counts);
    const leafOf = Int32Array.from(training, (_, at) => (at === 7 ? 4 : at % 4));
    const matcher = new Matcher(sumLeaves(matrix, leafOf, 5));
    for (const document of [0, 7, 33]) {
      const without = new Matcher(sumLeaves(matrix, leafOf.with(document, -1), 5)).match({ tfIdf: matrix }, document);
      const leftOut = matcher.matchLeftOut({ tfIdf: matrix }, document, leafOf[document]);
      expect(leftOut).toEqual({ leaf: without.leaf, byMeaning: 0, cosine: expect.closeTo(without.cosine, 4) });
    }
  });

  test('are about as rare as expected among new documents on known themes', async () => {
    const { poor } = await summaryOf(model, textsOn([0, 1, 2, 3], 1000, 3));
    expect(poor.expected).toBeCloseTo(0.05, 2);
    expect(poor.share).toBeGreaterThan(0.02);
    expect(poor.share).toBeLessThan(0.09);
    expect(poor.notable).toBe(false);
  });

  test('show a new theme, by words that the run never saw', async () => {
    const { poor, topics } = await summaryOf(model, textsOn([0, 1, 2, 3, 5], 500, 4));
    expect(poor.notable).toBe(true);
    expect(poor.share).toBeGreaterThan(0.18);
    expect(poor.words[0]).toBe(word(5, 0));
    expect(poor.words).not.toContain('report');
    expect(topics.reduce((sum, topic) => sum + topic.poor, 0)).toBe(poor.documents);
  });
});
