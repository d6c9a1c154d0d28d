import { expect, test } from 'vitest';
import { findTopics, InputError } from '../../../pipeline/index.js';
import { lda } from '../../../pipeline/methods/lda.js';
import { resolveOptions } from '../../../pipeline/core/options.js';
import { deriveSeed } from '../../../pipeline/matrix/random.js';
import { smallCorpus } from '../../support/corpora.js';
import { countsOf, plantedCounts } from '../algorithms/lda/support.js';

const fit = (counts, input, options) =>
  lda.fit(
    { matrix: counts, counts, k: 2, seed: 1, threads: 1, progress() {}, ...input },
    resolveOptions('lda', lda.options, options),
  );

const planted = plantedCounts({ alpha: [0.1, 0.2, 0.6], beta: 0.05, documents: 900, length: 100, terms: 300 });
const withCounts = (...values) => ({ ...countsOf(values.map((_, term) => [term])), values: Float32Array.from(values) });

test('the small corpus gives its three themes', async () => {
  expect((await findTopics(smallCorpus(), { method: 'lda', k: 3 })).scores.nmi).toBeCloseTo(1);
});

test('with 25 topics on the small corpus, the empty ones are dropped and reported, and nothing is NaN', async () => {
  const topics = await findTopics(smallCorpus(), { method: 'lda', k: 25 });
  expect(topics.warnings.join()).toMatch(/Dropped \d+ topics/);
  JSON.stringify(topics, (key, value) => {
    if (typeof value === 'number') expect(Number.isFinite(value), key).toBe(true);
    return value;
  });
});

test("a document's weight is its topic's expected share, and a term's is its share of the topic", () => {
  const counts = { ...countsOf([[0, 1], [2]]), values: Float32Array.of(100, 300, 200) };
  const { nodes, homes, weights } = fit(counts, {}, { tune: false, alpha: 0.002, beta: 0.0001 });
  expect(nodes[homes[0]].terms).toEqual({ indices: [1, 0], weights: [0.75, 0.25] });
  expect(nodes[homes[1]].terms).toEqual({ indices: [2], weights: [1] });
  for (const weight of weights) expect(weight).toBeCloseTo(1, 3);
  // So strong a prior outweighs the words: at most 5,400 of 10,400.
  expect(fit(counts, {}, { tune: false, alpha: 10_000 }).weights[0]).toBeLessThan(0.52);
});

test('the seed decides the result, and the number of threads does not', () => {
  const [alone, shared, other] = [{}, { threads: 2 }, { seed: 0 }].map((input) => fit(planted, input, { sweeps: 60 }));
  expect(shared).toEqual(alone);
  expect(other.objective).not.toEqual(alone.objective);
});

test('the objective falls, and further when the priors are tuned', () => {
  const [fixed, tuned] = [false, true].map((tune) => fit(planted, { k: 3 }, { sweeps: 60, tune }).objective);
  expect(fixed.at(-1)).toBeLessThan(fixed[0]);
  expect(tuned.at(-1)).toBeLessThan(fixed.at(-1));
});

test('fractions are scaled and rounded to counts, and the form says how', () => {
  const { form, objective } = fit(withCounts(2.04, 0.3), {}, { sweeps: 20 });
  expect(form).toMatch(/multiplied by 100, rounded/);
  expect(objective).toEqual(fit(withCounts(204, 30), {}, { sweeps: 20 }).objective);
});

test('of several starts, the likeliest goes on as it would have alone', () => {
  const counts = plantedCounts({ alpha: [0.1, 0.2, 0.6], beta: 0.05, documents: 60, length: 30, terms: 60 });
  const winners = [1, 2, 3].map((seed) => {
    // Trials take 30 of 500 sweeps, and the objective is noted every 10.
    const alone = [seed, deriveSeed(seed, -1), deriveSeed(seed, -2)].map((seed) =>
      fit(counts, { k: 3, seed }, { sweeps: 500, starts: 1 }),
    );
    const best = alone.reduce((best, other) => (other.objective[2] < best.objective[2] ? other : best));
    expect(fit(counts, { k: 3, seed }, { sweeps: 500, starts: 3 })).toEqual(best);
    return alone.indexOf(best);
  });
  expect(new Set(winners).size).toBeGreaterThan(1);
});

test('progress that throws stops the fit', () => {
  const progress = (fraction) => {
    if (fraction > 0) throw new Error('cancelled');
  };
  expect(() => fit(planted, { progress }, { sweeps: 1e9 })).toThrow('cancelled');
});

test('one sweep, a huge document and many topics still give shares', () => {
  const { weights, objective } = fit(withCounts(300_000, ...new Array(299).fill(1)), { k: 300 }, { sweeps: 1 });
  expect(weights.every((weight) => weight > 0 && weight <= 1)).toBe(true);
  expect(objective[0]).toBeGreaterThan(0);
});

test.each([
  ['negative numbers', () => fit(withCounts(2, -0.3)), /as counts.*holds -0\.3\..*kmeans-flat/],
  ['too many words', () => fit(withCounts(2, 1e10)), /can hold 250,000,000 words.*sample/],
  ['too many topics', () => fit(countsOf(new Array(40_000).fill([0])), { k: 40_000 }), /GB.*fewer topics/],
])('it refuses %s, and names the cure', (_, attempt, message) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
